/** @import {Edge} from "./types.js" */
/** @import {Point} from "./layout-worker.js" */
import { polygonHull, select, zoom, zoomIdentity } from "../vendor/d3.js";
import { byId, enableKeys, fill, pictureButton, svg } from "./dom.js";
import { count, number, shorten } from "./words.js";

const mostMemberships = 4000;
const mostLabelledNodes = 110;
const mostEdgesOfPart = 200;
const mostMembershipsOfPart = 2000;

/** The picture of the hypergraph. One that is too large to draw shows only what is selected. */
export class HypergraphView {
  /** @type {Map<string, SVGElement>} */
  #vertices = new Map();
  /** @type {Map<string, SVGElement>} */
  #edges = new Map();
  #lit = { vertices: new Set(), edges: new Set() };
  /** @type {Worker | undefined} */
  #worker;

  /**
   * @param {Edge[]} edges
   * @param {(vertex: string) => void} onVertex
   */
  constructor(edges, onVertex) {
    this.edges = edges;
    this.onVertex = onVertex;
    this.isFolded = edges.reduce((sum, edge) => sum + edge.vertices.length, 0) > mostMemberships;
    byId("hypergraph").replaceChildren();
    byId("hypergraph-note").textContent = "Select a vertex to light the bags that hold it.";
    if (!this.isFolded) this.#layOut(edges);
  }

  /** @type {(vertices: string[], cover: string[]) => void} */
  lightBag(vertices, cover) {
    this.#lit = { vertices: new Set(vertices), edges: new Set(cover) };
    if (this.isFolded) this.#layOutPart((edge) => this.#lit.edges.has(edge.name), "the selected bag and its cover");
    this.#paint();
  }

  /** @param {string} vertex */
  lightVertex(vertex) {
    this.#lit = { vertices: new Set([vertex]), edges: new Set() };
    if (this.isFolded && !this.#vertices.has(vertex)) this.#layOutPart((edge) => edge.vertices.includes(vertex), "those at the vertex");
    this.#paint();
  }

  close() {
    this.#worker?.terminate();
  }

  /**
   * Draws some of the edges. Where they have too many vertices, the lit ones come first.
   * @type {(isWanted: (edge: Edge) => boolean, description: string) => void}
   */
  #layOutPart(isWanted, description) {
    const isLit = (/** @type {string} */ vertex) => Number(this.#lit.vertices.has(vertex));
    const wanted = this.edges.filter(isWanted);
    const drawn = wanted.slice(0, mostEdgesOfPart);
    const room = Math.floor(mostMembershipsOfPart / drawn.length);
    const cuts = [
      ...(drawn.length < wanted.length ? [`${number(drawn.length)} of the ${count(wanted.length, "edge")}`] : []),
      ...(drawn.some((edge) => edge.vertices.length > room) ? [`${number(room)} vertices of each edge`] : []),
    ];
    const shown = cuts.length > 0 ? `${description}, cut to ${cuts.join(" and to ")}` : description;
    byId("hypergraph-note").textContent = `${count(this.edges.length, "edge")} are too many to draw. Shown: ${shown}.`;
    this.#layOut(drawn.map(({ name, vertices }) => ({ name, vertices: vertices.toSorted((a, b) => isLit(b) - isLit(a)).slice(0, room) })));
  }

  #paint() {
    for (const [name, element] of this.#vertices) element.classList.toggle("lit", this.#lit.vertices.has(name));
    for (const [name, element] of this.#edges) element.classList.toggle("lit", this.#lit.edges.has(name));
    byId("hypergraph").firstElementChild?.classList.toggle("has-selection", this.#lit.vertices.size > 0);
  }

  /** @param {Edge[]} allEdges */
  #layOut(allEdges) {
    const edges = allEdges.filter((edge) => edge.vertices.length > 0);
    const names = [...new Set(edges.flatMap((edge) => edge.vertices))];
    const numbers = new Map(names.map((name, index) => [name, index]));
    const members = edges.map((edge) => edge.vertices.map((name) => numbers.get(name) ?? 0));
    const isCrowded = names.length + edges.length > mostLabelledNodes;
    const radii = [...names, ...edges.map((edge) => edge.name)].map((name) => (isCrowded ? 9 : widthOf(name) / 2 + 6));
    this.close();
    byId("hypergraph").ariaBusy = "true";
    this.#worker = new Worker(new URL("layout-worker.js", import.meta.url), { type: "module" });
    this.#worker.onmessage = (/** @type {MessageEvent<Point[]>} */ { data: points }) => {
      const corners = (/** @type {number} */ edge) => members[edge].map((vertex) => points[vertex]);
      this.#edges = new Map(edges.map(({ name }, i) => [name, drawEdge(name, points[names.length + i], corners(i), isCrowded)]));
      this.#vertices = new Map(names.map((name, i) => [name, drawVertex(name, points[i], isCrowded, () => this.onVertex(name))]));
      show(svg("g", {}, svg("g", {}, ...this.#edges.values()), ...this.#vertices.values()), points, isCrowded);
      this.#paint();
      this.close();
    };
    this.#worker.postMessage({ vertexCount: names.length, edges: members, radii });
  }
}

const labelOf = (/** @type {string} */ name) => shorten(name, 12);
const widthOf = (/** @type {string} */ name) => Math.max(26, 7.3 * labelOf(name).length + 12);

/** @type {(name: string, at: Point, isCrowded: boolean, action: () => void) => SVGElement} */
function drawVertex(name, { x, y }, isCrowded, action) {
  const [width, height] = isCrowded ? [16, 16] : [widthOf(name), 26];
  const shape = svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: height / 2 });
  const label = isCrowded ? [] : [svg("text", {}, labelOf(name))];
  return fill(pictureButton("vertex", `Vertex ${name}`, action), { transform: `translate(${x},${y})` }, shape, ...label);
}

/** @type {(name: string, centre: Point, corners: Point[], isCrowded: boolean) => SVGElement} */
function drawEdge(name, centre, corners, isCrowded) {
  const spoke = (/** @type {Point} */ { x, y }) => {
    const gap = isCrowded ? 0 : Math.min(1, 11 / Math.hypot(x - centre.x, y - centre.y));
    return `M${centre.x + gap * (x - centre.x)},${centre.y + gap * (y - centre.y)}L${x},${y}`;
  };
  const edge = svg("g", { class: "edge" }, svg("title", {}, name), svg("path", { class: "spokes", d: corners.map(spoke).join("") }));
  if (isCrowded) return edge;
  const points = [centre, ...corners].map(({ x, y }) => /** @type {[number, number]} */ ([x, y]));
  const hull = svg("path", { class: "hull", d: `M${(polygonHull(points) ?? points).join("L")}Z` });
  return fill(edge, {}, hull, svg("text", centre, labelOf(name)));
}

/** @type {(scene: SVGElement, points: Point[], isCrowded: boolean) => void} */
function show(scene, points, isCrowded) {
  const [[left, width], [top, height]] = [points.map(({ x }) => x), points.map(({ y }) => y)].map((values) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const size = Math.max(high - low + 90, 300);
    return [(low + high - size) / 2, size];
  });
  const picture = svg("svg", { viewBox: `${left} ${top} ${width} ${height}`, role: "group", "aria-label": "Vertices" }, scene);
  picture.classList.toggle("crowded", isCrowded);
  byId("hypergraph").replaceChildren(picture);
  byId("hypergraph").ariaBusy = "false";
  enableKeys(picture);

  // The wheel alone, and one finger, go on scrolling the page.
  const target = select(/** @type {Element} */ (picture));
  const zooming = zoom()
    .scaleExtent([0.5, 40])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey : event.type === "touchstart" ? event.touches.length > 1 : !event.button))
    .on("zoom", ({ transform }) => scene.setAttribute("transform", transform));
  target.call(zooming);
  byId("zoom-in").onclick = () => zooming.scaleBy(target, 1.5);
  byId("zoom-out").onclick = () => zooming.scaleBy(target, 1 / 1.5);
  byId("zoom-fit").onclick = () => zooming.transform(target, zoomIdentity);
}
