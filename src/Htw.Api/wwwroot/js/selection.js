// The selected bag or vertex, in words.
/** @import {Bag} from "./types.js" */
import { button, byId, html } from "./dom.js";
import { count, number, rowCount, weightOf } from "./words.js";

const mostChips = 60;

/** @param {Bag} bag */
export function describeBag(bag) {
  const cover = bag.cover.map((share) => (share.weight === 1 ? share.edge : `${share.exact} × ${share.edge}`));
  const weight = bag.rowBound === undefined ? `width ${number(weightOf(bag))}` : `at most ${rowCount(bag.rowBound)}`;
  const joins = bag.joinOrder?.map((join) => `${join.relation ?? `bag ${join.bag}`} → ${rowCount(join.estimatedRows)}`);
  describe(
    ...chips(bag.variableOrder ? `Bag ${bag.id}, in join order` : `Bag ${bag.id}`, bag.variableOrder ?? bag.vertices),
    ...(bag.relations ? chips("Joins", bag.relations, "edges") : []),
    ...(joins?.length ? chips("Pairwise, estimated", joins, "edges") : []),
    ...(bag.conditions?.length ? chips("Conditions", bag.conditions) : []),
    ...(bag.width === undefined ? chips(`Cover, ${weight}`, cover, "edges") : chips("Width", [number(bag.width)])),
  );
}

/** @type {(vertex: string, holders: Bag[]) => void} */
export function describeVertex(vertex, holders) {
  const ids = holders.map((bag) => String(bag.id));
  describe(...chips("Vertex", [vertex]), ...chips(`In ${count(holders.length, "bag")}`, ids));
}

/** @param {string} name */
export const describeMissing = (name) => describe(...chips("No vertex or bag is called", [name]));

const describe = (/** @type {HTMLElement[]} */ ...rows) => byId("selection").replaceChildren(html("dl", {}, ...rows));

/**
 * A long list is cut short. On request all of it comes as one text, as thousands of chips would be slow.
 * @type {(term: string, names: string[], className?: string) => HTMLElement[]}
 */
function chips(term, names, className = "") {
  const definition = html("dd", { class: className }, ...names.slice(0, mostChips).map((name) => html("code", {}, name)));
  const showAll = () => {
    const all = html("pre", { class: "wraps", tabindex: 0 }, names.join(", "));
    definition.replaceChildren(all);
    all.focus();
  };
  if (names.length > mostChips) definition.append(button(`Show all ${number(names.length)}`, showAll, "small"));
  return [html("dt", {}, term), definition];
}
