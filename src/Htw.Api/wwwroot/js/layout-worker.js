// Lays a hypergraph out, off the page's thread: a node for each vertex and edge, and a spring for each membership.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "../vendor/d3.js";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{vertexCount: number, edges: number[][], radii: number[]}} LayoutRequest */
/** @typedef {{source: number, target: number}} Link */

const mostLinksRetried = 150;
// Summed over the attempts at one picture.
const mostNodesRetried = 700;

self.onmessage = (/** @type {MessageEvent<LayoutRequest>} */ { data: { vertexCount, edges, radii } }) => {
  const links = edges.flatMap((members, edge) => members.map((vertex) => ({ source: vertex, target: vertexCount + edge })));
  const start = startingPoints(radii.length, links);
  let best = relax(start, links, radii);

  // A small picture is read line by line, so it is worth a few shaken starts to get rid of crossings.
  for (
    let attempt = 1;
    attempt * radii.length <= mostNodesRetried && links.length <= mostLinksRetried && crossings(best, links) > 0;
    attempt++
  ) {
    const shaken = start.map(({ x, y }, node) => ({
      x: x + 90 * Math.sin(attempt * node * node),
      y: y + 90 * Math.cos(attempt * attempt * node),
    }));
    const other = relax(shaken, links, radii);
    if (crossings(other, links) < crossings(best, links)) best = other;
  }
  self.postMessage(best);
};

/** @type {(start: Point[], links: Link[], radii: number[]) => Point[]} */
function relax(start, links, radii) {
  const nodes = structuredClone(start);
  const ticks = nodes.length > 500 ? 100 : 200;
  const springs = forceLink(structuredClone(links)).distance(32).strength(0.8).iterations(2);
  const room = forceCollide((_, index) => radii[index]);
  forceSimulation(nodes)
    .alpha(0.5)
    .alphaDecay(1 - 0.004 ** (1 / ticks))
    .force("link", springs)
    .force("charge", forceManyBody().strength(-110).distanceMax(400))
    .force("collide", room)
    .force("x", forceX().strength(0.01))
    .force("y", forceY().strength(0.014))
    .stop()
    .tick(ticks);
  return nodes.map(({ x, y }) => ({ x, y }));
}

/** @type {(points: Point[], links: Link[]) => number} */
function crossings(points, links) {
  /** @type {(link: Link, node: number) => number} */
  const side = ({ source, target }, node) => {
    const [a, b, c] = [points[source], points[target], points[node]];
    return Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  };
  /** @type {(link: Link, other: Link) => boolean} */
  const parts = (link, other) => side(link, other.source) * side(link, other.target) < 0;
  return links.reduce((sum, link) => sum + links.filter((other) => parts(link, other) && parts(other, link)).length, 0) / 2;
}

/**
 * Springs rarely undo a tangle, so the nodes start untangled: each axis is the difference of the distances to two
 * nodes that lie far apart. A long thin hypergraph would be a hairline that way, and is wound into a spiral.
 * @param {number} count
 * @param {Link[]} links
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
