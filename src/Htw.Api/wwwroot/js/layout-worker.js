// Lays a hypergraph out, off the page's thread: a node for each vertex and edge, and a spring for each membership.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "/vendor/d3.js";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{vertexCount: number, edges: number[][], radii: number[]}} LayoutRequest */

self.onmessage = (/** @type {MessageEvent<LayoutRequest>} */ { data: { vertexCount, edges, radii } }) => {
  const links = edges.flatMap((members, edge) => members.map((vertex) => ({ source: vertex, target: vertexCount + edge })));
  const nodes = startingPoints(radii.length, links);
  const ticks = nodes.length > 500 ? 100 : 300;
  forceSimulation(nodes)
    .alpha(0.5)
    .alphaDecay(1 - 0.004 ** (1 / ticks))
    .force("link", forceLink(links).distance(32).strength(0.8).iterations(2))
    .force("charge", forceManyBody().strength(-110).distanceMax(400))
    .force(
      "collide",
      forceCollide((_, index) => radii[index]),
    )
    .force("x", forceX().strength(0.01))
    .force("y", forceY().strength(0.014))
    .stop()
    .tick(ticks);
  self.postMessage(nodes.map(({ x, y }) => ({ x, y })));
};

/**
 * Springs rarely undo a tangle, so the nodes start untangled: each axis is the difference of the distances to two
 * nodes that lie far apart. A long thin hypergraph would be a hairline that way, and is wound into a spiral.
 * @param {number} count
 * @param {{source: number, target: number}[]} links
 * @returns {Point[]}
 */
function startingPoints(count, links) {
  const neighbours = Array.from({ length: count }, () => /** @type {number[]} */ ([]));
  for (const { source, target } of links) {
    neighbours[source].push(target);
    neighbours[target].push(source);
  }
  const farthest = (/** @type {number[]} */ distances) => distances.indexOf(Math.max(...distances));
  const from = (/** @type {number} */ start) => distancesFrom(start, neighbours);
  const west = from(farthest(from(0)));
  const east = from(farthest(west));
  const north = from(farthest(west.map((distance, node) => Math.min(distance, east[node]))));
  const south = from(farthest(north.map((distance, node) => Math.min(distance, west[node], east[node]))));
  const isLong = Math.max(...west) > 4 * Math.sqrt(count);
  return west.map((distance, node) => {
    const angle = Math.sqrt(1.2 * distance + 30);
    const [x, y] = isLong
      ? [60 * angle * Math.cos(angle), 60 * angle * Math.sin(angle)]
      : [22 * (distance - east[node]), 22 * (north[node] - south[node])];
    return { x: x + 9 * Math.cos(node * 2.4), y: y + 9 * Math.sin(node * 2.4) };
  });
}

/** @type {(start: number, neighbours: number[][]) => number[]} */
function distancesFrom(start, neighbours) {
  const distances = neighbours.map(() => -1);
  const queue = [start];
  distances[start] = 0;
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (distances[next] >= 0) continue;
      distances[next] = distances[node] + 1;
      queue.push(next);
    }
  }
  return distances;
}
