/** @import {Edge} from "./types.js" */
/** @import {Point} from "./layout-worker.js" */
import { polygonHull, select, zoom, zoomIdentity } from "../vendor/d3.js";
import { byId, enableKeys, fill, pictureButton, svg } from "./dom.js";
import { count, number } from "./words.js";

const mostMemberships = 4000;
const longestLabel = 20;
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
    if (this.isFolded && cover.length > 0) {
      this.#layOutPart((edge) => this.#lit.edges.has(edge.name), "the selected bag and its cover");
    } else if (this.isFolded) {
      this.#layOutPart((edge) => edge.vertices.some((vertex) => this.#lit.vertices.has(vertex)), "those that meet the selected bag");
    }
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
    const allNames = [...names, ...edges.map((edge) => edge.name)];
    const labelOf = isCrowded ? () => null : labelsOf(allNames);
    const radii = allNames.map(labelOf).map((label) => (label === null ? 9 : widthOf(label) / 2 + 6));
    this.close();
    byId("hypergraph").ariaBusy = "true";
    this.#worker = new Worker(new URL("layout-worker.js", import.meta.url), { type: "module" });
    this.#worker.onmessage = (/** @type {MessageEvent<Point[]>} */ { data: points }) => {
      const corners = (/** @type {number} */ edge) => members[edge].map((vertex) => points[vertex]);
      this.#edges = new Map(edges.map(({ name }, i) => [name, drawEdge(name, points[names.length + i], corners(i), labelOf(name))]));
      this.#vertices = new Map(names.map((name, i) => [name, drawVertex(name, points[i], labelOf(name), () => this.onVertex(name))]));
      show(svg("g", {}, svg("g", {}, ...this.#edges.values()), ...this.#vertices.values()), points, isCrowded);
      this.#paint();
      this.close();
    };
    this.#worker.postMessage({ vertexCount: names.length, edges: members, radii });
  }
}

/** Long names lose their middles, except where two would then read alike. */
function labelsOf(/** @type {string[]} */ names) {
  const cut = (/** @type {string} */ name) =>
    name.length > longestLabel ? `${name.slice(0, longestLabel / 2)}…${name.slice(1 - longestLabel / 2)}` : name;
  const namesByLabel = Map.groupBy(new Set(names), cut);
  return (/** @type {string} */ name) => (namesByLabel.get(cut(name))?.length === 1 ? cut(name) : name);
}

const widthOf = (/** @type {string} */ label) => Math.max(26, 7.3 * label.length + 12);

/** @type {(name: string, at: Point, label: string | null, action: () => void) => SVGElement} */
function drawVertex(name, { x, y }, label, action) {
  const [width, height] = label === null ? [16, 16] : [widthOf(label), 26];
  const shape = svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: height / 2 });
  const text = label === null ? [] : [svg("text", {}, label)];
  return fill(pictureButton("vertex", `Vertex ${name}`, action), { transform: `translate(${x},${y})` }, shape, ...text);
}

/** @type {(name: string, centre: Point, corners: Point[], label: string | null) => SVGElement} */
function drawEdge(name, centre, corners, label) {
  const spoke = (/** @type {Point} */ { x, y }) => {
    const gap = label === null ? 0 : Math.min(1, 11 / Math.hypot(x - centre.x, y - centre.y));
    return `M${centre.x + gap * (x - centre.x)},${centre.y + gap * (y - centre.y)}L${x},${y}`;
  };
  const edge = svg("g", { class: "edge" }, svg("title", {}, name), svg("path", { class: "spokes", d: corners.map(spoke).join("") }));
  if (label === null) return edge;
  const points = [centre, ...corners].map(({ x, y }) => /** @type {[number, number]} */ ([x, y]));
  const hull = svg("path", { class: "hull", d: `M${(polygonHull(points) ?? points).join("L")}Z` });
  return fill(edge, {}, hull, svg("text", centre, label));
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
