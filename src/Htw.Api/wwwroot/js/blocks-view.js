// For each SELECT of a statement: what was done with it, and its plan as a tree of joins and groupings.
/** @import {Block, Plan, PlanNode} from "./types.js" */
import { byId, html } from "./dom.js";
import { describeGain, number, rowCount } from "./words.js";

/** @type {Record<string, string>} */
const operations = { table: "Read", join: "Join", leftJoin: "Left join", group: "Group", merge: "Merge" };

/** @param {Plan} plan */
export function showBlocks({ blocks = [], assumes = [] }) {
  byId("blocks").hidden = blocks.length + assumes.length === 0;
  byId("assumes-part").hidden = assumes.length === 0;
  byId("assumes").replaceChildren(...assumes.map((sentence) => html("li", {}, sentence)));
  byId("block-list").replaceChildren(...blocks.map(describeBlock));
}

/** @param {Block} block */
function describeBlock({ line, column, reasonCode, reason, width, estimatedGain, plan }) {
  const facts = [...(width === null ? [] : [`width ${number(width)}`]), ...describeGain(estimatedGain)];
  return html(
    "li",
    {},
    html(
      "div",
      { class: "row" },
      html("h3", {}, `Line ${line}, column ${column}`),
      html("span", { class: "badge", "data-state": reasonCode }, reasonCode),
      html("span", { class: "hint" }, facts.join(" · ")),
    ),
    html("p", {}, reason),
    ...(plan ? [operationList([plan])] : []),
  );
}

/** @type {(nodes: PlanNode[]) => HTMLElement} An operation stands above those whose rows it takes. */
function operationList(nodes) {
  const item = (/** @type {PlanNode} */ { kind, label, rows, inputs }) =>
    html(
      "li",
      {},
      html("b", {}, operations[kind] ?? kind),
      " ",
      html("code", {}, label),
      " ",
      html("span", { class: "hint" }, rows === null ? "" : `about ${rowCount(Math.max(1, rows))}`),
      ...(inputs.length > 0 ? [operationList(inputs)] : []),
    );
  return html("ul", { class: "operations" }, ...nodes.map(item));
}
