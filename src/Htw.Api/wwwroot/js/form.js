// The query's fields, and the requests that they make.
/** @import {Example} from "./examples.js" */
/** @import {PlanRequest, Settings} from "./types.js" */
import { Problem } from "./api.js";
import { button, byId, typed } from "./dom.js";
import { examples } from "./examples.js";
import { hypergraphFields, inputReady, inputText, looksLikeSql, setFile, setStored, setText } from "./input.js";
import { clearProblem, showProblem } from "./problem.js";

const form = typed("query", HTMLFormElement);
const goal = /** @type {RadioNodeList} */ (form.elements.namedItem("goal"));
const [text, catalog] = ["text", "catalog"].map((id) => typed(id, HTMLTextAreaElement));
const [algorithm, format, menu] = ["algorithm", "input-format", "example"].map((id) => typed(id, HTMLSelectElement));
const [k, rows, seconds, certify] = ["k", "rows", "seconds", "certify"].map((id) => typed(id, HTMLInputElement));

export const asksForPlan = () => goal.value === "plan";
const isSql = () => (format.value ? format.value === "sql" : looksLikeSql());
const timeLimit = () => (seconds.value ? seconds.valueAsNumber : undefined);

/** @param {() => void} submit */
export function setUpForm(submit) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  form.addEventListener("input", showFieldsOfGoal);
  for (const area of [text, catalog]) {
    area.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    });
  }
  setUpExamples();
  setUpFiles();
  showFieldsOfGoal();
}

/** @type {(signal: AbortSignal) => Promise<object>} */
export async function jobRequest(signal) {
  const width = k.value.trim();
  const settings = {
    measure: goal.value,
    algorithm: algorithm.value,
    k: /^\d+(\.\d+)?$/.test(width) ? Number(width) : width || undefined,
    timeLimitSeconds: timeLimit(),
    certify: certify.checked || undefined,
  };
  return { ...(await hypergraphFields(format.value || undefined, signal)), ...settings };
}

/**
 * A plan stores nothing, so a file that the page can read goes as its text.
 * @type {(signal: AbortSignal) => Promise<PlanRequest>}
 */
export async function planRequest(signal) {
  await inputReady();
  const [query, inputFormat] = [inputText(), format.value || undefined];
  const settings = { rows: isSql() ? undefined : readRows(), catalog: readCatalog(), timeLimitSeconds: timeLimit() };
  if (query === null) return { ...(await hypergraphFields(inputFormat, signal)), ...settings };
  return isSql() ? { sql: query, ...settings } : { hypergraph: query, inputFormat, ...settings };
}

/**
 * Shows a stored job's query, unless that would overwrite what the user has entered.
 * @type {(hypergraphId: string, content: string | null, settings: Settings) => void}
 */
export function restoreForm(hypergraphId, content, settings) {
  if (setStored(hypergraphId, content)) setSettings(settings.measure ?? "ghw", settings);
}

function readRows() {
  const entries = rows.value.split(",").filter((entry) => entry.trim() !== "");
  const counts = entries.map((entry) => {
    const [, name, count] = /^\s*(.+?)\s*=\s*(\S+)\s*$/.exec(entry) ?? [];
    if (Number.isFinite(Number(count))) return [name, Number(count)];
    throw new Problem({ detail: `Row counts are written as R=1000, S=50, but one is "${entry.trim()}".` });
  });
  return counts.length > 0 ? Object.fromEntries(counts) : undefined;
}

/** @returns {unknown} */
function readCatalog() {
  try {
    return catalog.value.trim() === "" ? undefined : JSON.parse(catalog.value);
  } catch (error) {
    catalog.focus();
    throw new Problem({ detail: `The catalog is not JSON. ${error instanceof Error ? error.message : ""}` });
  }
}

function showFieldsOfGoal() {
  const isPlan = asksForPlan();
  for (const id of ["algorithm-field", "k-field", "certify-field"]) byId(id).hidden = isPlan;
  byId("catalog-field").hidden = !isPlan;
  byId("rows-field").hidden = !isPlan || isSql();
  byId("submit").textContent = isPlan ? "Plan" : "Solve";
  seconds.placeholder = isPlan ? "1" : "60";
}

/** @type {(goalName: string, settings: Settings) => void} */
function setSettings(goalName, settings) {
  goal.value = goalName;
  format.value = "";
  algorithm.value = settings.algorithm ?? "auto";
  k.value = String(settings.k ?? "");
  seconds.value = String(settings.timeLimitSeconds ?? "");
  certify.checked = settings.certify ?? false;
  clearProblem();
  showFieldsOfGoal();
}

/** @param {Example} example */
function loadExample(example) {
  setText(example.text());
  rows.value = example.rows ?? "";
  catalog.value = example.catalog ?? "";
  setSettings(example.goal, { certify: certify.checked });
}

function setUpExamples() {
  for (const example of examples) {
    menu.append(new Option(example.name));
    const start = () => {
      loadExample(example);
      form.requestSubmit();
      byId("submit").focus();
    };
    byId("starters").append(button(example.name, start));
  }
  menu.addEventListener("change", () => menu.selectedIndex > 0 && loadExample(examples[menu.selectedIndex - 1]));
  text.addEventListener("input", () => {
    menu.selectedIndex = 0;
  });
}

/** @type {(file: File | undefined, isCatalog: boolean) => Promise<void>} */
async function open(file, isCatalog) {
  if (!file) return;
  clearProblem();
  try {
    if (isCatalog) {
      catalog.value = await file.text();
    } else {
      menu.selectedIndex = 0;
      await setFile(file);
    }
  } catch {
    showProblem(new Problem({ detail: `${file.name} could not be read.` }));
  }
  showFieldsOfGoal();
}

function setUpFiles() {
  for (const [opener, id] of Object.entries({ open: "file", "open-catalog": "catalog-file" })) {
    const picker = typed(id, HTMLInputElement);
    byId(opener).addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      open(picker.files?.[0], id === "catalog-file");
      picker.value = "";
    });
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0], event.target === catalog);
    });
  }
}
