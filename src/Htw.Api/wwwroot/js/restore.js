// Keeps the form in step with the result on show: opening a job or a plan brings back the query that made it.
/** @import {Fields} from "./form.js" */
/** @import {Input} from "./input.js" */
/** @import {Job, PlanRequest, StoredHypergraph} from "./types.js" */
import { getSource, untilAnswered } from "./api.js";
import { byId } from "./dom.js";
import { fieldsOf, readFields, writeFields } from "./form.js";
import { currentInput, inputText, longestShown, setInput } from "./input.js";

/** @typedef {{text: string | null, fields: Fields, plan?: PlanRequest}} Remembered What was in the form when a request was sent. */

const prefix = "htw-query:";
const mostEdgesRestored = 20_000;

/** @type {Input} The input of the result on show. Any other input in the form is a draft. */
let shown = "";
/** @type {{input: Input, fields: Fields} | null} */
let draft = null;

byId("restore-draft").addEventListener("click", () => {
  if (draft) fillForm(draft.input, draft.fields);
  shown = "";
  setDraft(null);
  byId("text").focus();
});

/**
 * Notes what the form holds now. The function that it returns stores that, under the address of the result, until the tab is closed.
 * @returns {(hash: string, plan?: PlanRequest) => void}
 */
export function snapshot() {
  const [input, text, fields] = [currentInput(), inputText(), readFields()];
  return (hash, plan) => {
    shown = input;
    const entry = JSON.stringify({ text: text !== null && (plan || text.length <= longestShown) ? text : null, fields, plan });
    if (!tryStore(hash, entry)) {
      forgetQueries();
      tryStore(hash, entry);
    }
  };
}

/** @type {(hash: string) => Remembered | null} */
export const recall = (hash) => JSON.parse(sessionStorage.getItem(prefix + hash) ?? "null");

/** Shows a query. What the user had entered and not sent can be brought back. */
export function restore(/** @type {Input} */ input, /** @type {Fields} */ fields) {
  const before = currentInput();
  if (before !== shown && before !== "" && before !== input) setDraft({ input: before, fields: readFields() });
  fillForm(input, fields);
}

/** @type {(id: string | undefined, text: string | null) => Input} */
export const inputOf = (id, text) =>
  text !== null && text.length <= longestShown ? text : { id, text, note: "The hypergraph is ready,\nbut too long to show here." };

/**
 * Shows a job's query: as it was typed in this tab, or else as the service has stored it.
 * @type {(job: Job, hypergraph: StoredHypergraph, signal: AbortSignal) => Promise<void>}
 */
export async function restoreJob(job, hypergraph, signal) {
  const remembered = recall(`#job=${job.id}`);
  if (typeof remembered?.text === "string") return restore(remembered.text, remembered.fields);

  // Until the text has come, the id stands in for it.
  const stored = inputOf(hypergraph.id, null);
  restore(stored, fieldsOf(job.request));
  if (hypergraph.edgeCount > mostEdgesRestored) return;
  const text = await untilAnswered(() => getSource(hypergraph.id, signal), signal);
  if (currentInput() === stored && text.length <= longestShown) {
    fillForm(text, { ...readFields(), format: hypergraph.inputFormatDetected ? "" : (hypergraph.inputFormat ?? "") });
  }
}

/** Leaves no trace of the queries so far, for another key. */
export function clearQueries() {
  forgetQueries();
  setDraft(null);
  fillForm("", {});
}

/** @type {(input: Input, fields: Fields) => void} */
function fillForm(input, fields) {
  setInput(input);
  writeFields(fields);
  shown = currentInput();
}

/** @param {typeof draft} value */
function setDraft(value) {
  draft = value;
  byId("restore-draft").hidden = value === null;
}

function forgetQueries() {
  for (const key of Object.keys(sessionStorage)) if (key.startsWith(prefix)) sessionStorage.removeItem(key);
}

/** @type {(hash: string, entry: string) => boolean} False where the browser has no room. */
function tryStore(hash, entry) {
  try {
    sessionStorage.setItem(prefix + hash, entry);
    return true;
  } catch {
    return false;
  }
}
