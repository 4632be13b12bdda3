import { byId, html } from "./dom.js";
import { number } from "./words.js";

const mostWarnings = 5;

/** @param {{state: string, headline: string, explanation?: string, witness?: string, warnings?: string[], facts?: string[]}} summary */
export function showSummary({ state, headline, explanation = "", witness = "", warnings = [], facts = [] }) {
  byId("summary").hidden = false;
  byId("badge").textContent = byId("badge").dataset.state = state;
  byId("headline").textContent = headline;
  byId("explanation").textContent = explanation;
  byId("witness").textContent = witness;
  const rest = warnings.length > mostWarnings ? [`And ${number(warnings.length - mostWarnings)} more.`] : [];
  byId("warnings").replaceChildren(...[...warnings.slice(0, mostWarnings), ...rest].map((warning) => html("li", {}, warning)));
  byId("facts").textContent = facts.join(" · ");
}

/** Makes room for a new result. */
export function clearResults() {
  for (const id of ["welcome", "summary", "pictures", "plan", "take-away", "cancel"]) byId(id).hidden = true;
}
