// The hypergraph beside its tree, and the selection that they share.
/** @import {Bag, Edge} from "./types.js" */
import { button, byId, typed } from "./dom.js";
import { HypergraphView } from "./hypergraph-view.js";
import { describeBag, describeMissing, describeVertex } from "./selection.js";
import { TreeView } from "./tree-view.js";
import { number, weightOf } from "./words.js";

const mostBagsWithoutOverview = 24;
const mostWidthsListed = 5;
const roundingError = 1e-9;

/** @type {HypergraphView | null} */
let hypergraph = null;

/**
 * Shows both pictures, with the heaviest bag selected.
 * @param {Bag[]} bags
 * @param {Edge[]} [edges] Without them, the tree stands alone.
 */
export function showPictures(bags, edges) {
  byId("pictures").hidden = false;
  byId("hypergraph-pane").hidden = !edges;
  hypergraph?.close();
  hypergraph = edges ? new HypergraphView(edges, selectVertex) : null;
  const tree = new TreeView(bags, selectBag);
  const heaviest = bags.reduce((best, bag) => (weightOf(bag) > weightOf(best) + roundingError ? bag : best));
  byId("to-root").onclick = () => selectBag(bags[0]);
  byId("to-heaviest").onclick = () => selectBag(heaviest);
  byId("overview").hidden = bags.length <= mostBagsWithoutOverview;
  byId("widths").replaceChildren(...(heaviest.rowBound === undefined ? widthButtons(bags, selectBag) : []));
  const wanted = typed("find", HTMLInputElement);
  wanted.value = "";
  wanted.onkeydown = (event) => (event.key === "Enter" && wanted.value !== "" ? find(wanted.value) : undefined);
  selectBag(heaviest);

  /** @param {Bag} bag */
  function selectBag(bag) {
    const cover = bag.cover.map((share) => share.edge);
    tree.light([bag]);
    hypergraph?.lightBag(bag.vertices, cover);
    describeBag(bag);
  }

  /** @param {string} vertex */
  function selectVertex(vertex) {
    const holders = bags.filter((bag) => bag.vertices.includes(vertex));
    tree.light(holders);
    hypergraph?.lightVertex(vertex);
    describeVertex(vertex, holders);
  }

  /** Vertices are often called by numbers, so "#7" asks for the bag. */
  function find(/** @type {string} */ name) {
    const id = name.trim().replace(/^#/, "");
    const bag = bags.find((candidate) => String(candidate.id) === id);
    const vertex = [name, name.trim()].find((candidate) => bags.some(({ vertices }) => vertices.includes(candidate)));
    if (vertex !== undefined) selectVertex(vertex);
    else if (bag) selectBag(bag);
    else describeMissing(name);
  }
}

/**
 * How many bags have each of the largest widths. A button goes through the bags of its width.
 * @type {(bags: Bag[], select: (bag: Bag) => void) => (Node | string)[]}
 */
function widthButtons(bags, select) {
  const byWidth = Map.groupBy(bags, (bag) => Number(weightOf(bag).toFixed(3)));
  const widest = [...byWidth].sort(([a], [b]) => b - a).slice(0, mostWidthsListed);
  const buttons = widest.map(([width, members], rank) => {
    // The first of the widest is on show already.
    let next = rank === 0 ? 1 : 0;
    return button(`${number(members.length)} of width ${number(width)}`, () => select(members[next++ % members.length]), "small");
  });
  const narrower = widest.reduce((rest, [, members]) => rest - members.length, bags.length);
  return ["Bags:", ...buttons, narrower > 0 ? `and ${number(narrower)} narrower` : ""];
}
