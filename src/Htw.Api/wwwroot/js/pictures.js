// The hypergraph beside its tree, and the selection that they share.
/** @import {Bag, Edge} from "./types.js" */
import { byId, html } from "./dom.js";
import { HypergraphView } from "./hypergraph-view.js";
import { TreeView } from "./tree-view.js";
import { count, number, rowCount, weightOf } from "./words.js";

const mostChips = 60;

/** @type {HypergraphView | null} */
let hypergraph = null;

/**
 * @param {Bag[]} bags
 * @param {Edge[]} [edges] Without them, the tree stands alone.
 */
export function showPictures(bags, edges) {
  byId("pictures").hidden = false;
  byId("hypergraph-pane").hidden = !edges;
  hypergraph?.close();
  hypergraph = edges ? new HypergraphView(edges, selectVertex) : null;
  const tree = new TreeView(bags, selectBag);
  const heaviest = bags.reduce((best, bag) => (weightOf(bag) > weightOf(best) + 1e-9 ? bag : best));
  byId("to-root").onclick = () => selectBag(bags[0]);
  byId("to-heaviest").onclick = () => selectBag(heaviest);
  selectBag(heaviest);

  /** @param {Bag} bag */
  function selectBag(bag) {
    tree.light([bag]);
    hypergraph?.light(
      bag.vertices,
      bag.cover.map((share) => share.edge),
      true,
    );
    const cover = bag.cover.map((share) => (share.weight === 1 ? share.edge : `${share.exact} × ${share.edge}`));
    const weight = bag.rowBound === undefined ? `width ${number(weightOf(bag))}` : `at most ${rowCount(bag.rowBound)}`;
    describe(
      ...chips(bag.variableOrder ? `Bag ${bag.id}, in join order` : `Bag ${bag.id}`, bag.variableOrder ?? bag.vertices),
      ...(bag.relations ? chips("Joins", bag.relations, "edges") : []),
      ...chips(`Cover, ${weight}`, cover, "edges"),
    );
  }

  /** @param {string} vertex */
  function selectVertex(vertex) {
    const holders = bags.filter((bag) => bag.vertices.includes(vertex));
    tree.light(holders);
    hypergraph?.light([vertex], [], false);
    describe(
      ...chips("Vertex", [vertex]),
      ...chips(
        `In ${count(holders.length, "bag")}`,
        holders.map((bag) => String(bag.id)),
      ),
    );
  }
}

const describe = (/** @type {HTMLElement[]} */ ...rows) => byId("selection").replaceChildren(html("dl", {}, ...rows));

/** @type {(term: string, names: string[], className?: string) => HTMLElement[]} */
function chips(term, names, className = "") {
  const rest = names.length > mostChips ? [`and ${number(names.length - mostChips)} more`] : [];
  return [html("dt", {}, term), html("dd", { class: className }, ...names.slice(0, mostChips).map((name) => html("code", {}, name)), ...rest)];
}
