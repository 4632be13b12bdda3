/** @import {LowerBoundCheck} from "./types.js" */
import { button, byId, html } from "./dom.js";
import { count } from "./words.js";

const warningsAtFirst = 5;
const warningsPerRequest = 200;
const sections = ["welcome", "summary", "batch", "pictures", "plan", "blocks", "phases", "take-away", "cancel", "delete-job"];
const filledParts = [
  ...["explanation", "witness", "check", "warnings", "facts", "batch-rows", "phase-rows", "hypergraph", "tree", "selection"],
  ...["steps", "given", "sql", "assumes", "block-list", "downloads", "curl"],
];

/**
 * @typedef {object} Summary
 * @property {string} state
 * @property {string} headline
 * @property {string} [explanation]
 * @property {string} [witness]
 * @property {LowerBoundCheck | null} [check]
 * @property {string[]} [warnings]
 * @property {string[]} [facts]
 */

/** @param {Summary} summary */
export function showSummary({ state, headline, explanation = "", witness = "", check, warnings = [], facts = [] }) {
  byId("summary").hidden = false;
  byId("badge").textContent = byId("badge").dataset.state = state;
  byId("headline").textContent = headline;
  byId("explanation").textContent = explanation;
  byId("witness").textContent = witness;
  byId("check").replaceChildren(...(check ? describeCheck(check) : []));
  showWarnings(warnings, warningsAtFirst);
  byId("facts").textContent = facts.join(" · ");
}

/** @param {LowerBoundCheck} check */
function describeCheck({ status, reason }) {
  const meaning = { unchecked: " That says nothing against the bound.", rejected: " Do not rely on this bound." }[status] ?? "";
  return [html("span", { class: "badge", "data-state": status }, `lower bound ${status}`), ` ${reason}${meaning}`];
}

/** @type {(warnings: string[], shown: number) => void} */
function showWarnings(warnings, shown) {
  const items = warnings.slice(0, shown).map((warning) => html("li", {}, warning));
  if (warnings.length > shown) {
    const showMore = () => showWarnings(warnings, shown + warningsPerRequest);
    items.push(html("li", {}, button(count(warnings.length - shown, "more warning"), showMore, "small")));
  }
  byId("warnings").replaceChildren(...items);
}

/** Makes room for a new result. The old one is removed and not only hidden, as it may be that of another key. */
export function clearResults() {
  for (const id of sections) byId(id).hidden = true;
  for (const id of filledParts) byId(id).replaceChildren();
}
