// The query's fields, and the requests that they make.
/** @import {Example} from "./examples.js" */
/** @import {PlanRequest, Settings} from "./types.js" */
import { Problem } from "./api.js";
import { button, byId, typed } from "./dom.js";
import { examples } from "./examples.js";
import { hypergraphFields, inputFiles, inputReady, inputText, setFiles, setInput } from "./input.js";
import { clearProblem, showProblem } from "./problem.js";
import { shorten } from "./words.js";

/**
 * @typedef {object} Fields All that the form holds beside its input. A field that is left out has its default.
 * @property {string} [goal]
 * @property {string} [format]
 * @property {string} [algorithm]
 * @property {string} [k]
 * @property {string} [seconds]
 * @property {string} [name]
 * @property {string} [rows]
 * @property {string} [catalog]
 * @property {boolean} [certify]
 * @property {boolean} [statistics]
 * @property {boolean} [allowTies]
 */

const form = typed("query", HTMLFormElement);
const goal = /** @type {RadioNodeList} */ (form.elements.namedItem("goal"));
const [text, catalog] = ["text", "catalog"].map((id) => typed(id, HTMLTextAreaElement));
const [algorithm, format, menu] = ["algorithm", "input-format", "example"].map((id) => typed(id, HTMLSelectElement));
const [k, rows, seconds, name] = ["k", "rows", "seconds", "name"].map((id) => typed(id, HTMLInputElement));
const [certify, statistics, allowTies] = ["certify", "statistics", "allow-ties"].map((id) => typed(id, HTMLInputElement));
const longestDefaultName = 40;
const defaultJobSeconds = 60;

// A job's time limit that the page has filled in is dropped for a plan, which allows much less.
let secondsAreOfJob = false;

export const asksForPlan = () => goal.value === "plan";
const timeLimit = () => (seconds.value ? seconds.valueAsNumber : undefined);

/** @param {() => void} submit */
export function setUpForm(submit) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  byId("submit").addEventListener("click", (event) => event.detail > 1 && event.preventDefault());
  seconds.addEventListener("input", () => {
    secondsAreOfJob = false;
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

/** @returns {Fields} */
export const readFields = () => ({
  goal: goal.value,
  format: format.value,
  algorithm: algorithm.value,
  k: k.value,
  seconds: seconds.value,
  name: name.value,
  rows: rows.value,
  catalog: catalog.value,
  certify: certify.checked,
  statistics: statistics.checked,
  allowTies: allowTies.checked,
});

/** @param {Fields} fields */
export function writeFields(fields) {
  goal.value = fields.goal ?? "ghw";
  format.value = fields.format ?? "";
  algorithm.value = fields.algorithm ?? "auto";
  k.value = fields.k ?? "";
  seconds.value = fields.seconds ?? "";
  name.value = fields.name ?? "";
  rows.value = fields.rows ?? "";
  catalog.value = fields.catalog ?? "";
  certify.checked = fields.certify ?? false;
  statistics.checked = fields.statistics ?? false;
  allowTies.checked = fields.allowTies ?? false;
  menu.selectedIndex = 0;
  secondsAreOfJob = !asksForPlan();
  clearProblem();
  showFieldsOfGoal();
}

/** @type {(settings: Settings) => Fields} The fields that would ask a stored question again. */
export const fieldsOf = (settings) => ({
  goal: settings.measure,
  algorithm: settings.algorithm,
  k: String(settings.k ?? ""),
  seconds: settings.timeLimitSeconds === defaultJobSeconds ? "" : String(settings.timeLimitSeconds ?? ""),
  certify: settings.certify,
  statistics: settings.statistics,
});

/** The fields of a job or a batch, but for its hypergraphs. */
export function question() {
  const width = k.value.trim();
  return {
    name: name.value.trim() || defaultName(),
    measure: goal.value,
    algorithm: algorithm.value,
    k: /^\d+(\.\d+)?$/.test(width) ? Number(width) : width || undefined,
    timeLimitSeconds: timeLimit(),
    certify: certify.checked || undefined,
    statistics: statistics.checked || undefined,
  };
}

export const inputFormat = () => format.value || undefined;

/** @type {(signal: AbortSignal) => Promise<object>} */
export async function jobRequest(signal) {
  const settings = question();
  return { ...(await hypergraphFields(inputFormat(), signal)), ...settings };
}

/**
 * A plan stores nothing, so a file that the page can read goes as its text. The service finds out whether that is SQL.
 * @type {(signal: AbortSignal) => Promise<PlanRequest>}
 */
export async function planRequest(signal) {
  if (inputFiles().length > 1) throw new Problem({ detail: "A plan is for one query. Open one file, or choose a width." });
  await inputReady();
  const hypergraph = inputText();
  const settings = {
    rows: format.value === "sql" ? undefined : readRows(),
    catalog: readCatalog(),
    allowTies: allowTies.checked || undefined,
    timeLimitSeconds: timeLimit(),
  };
  const input = hypergraph === null ? await hypergraphFields(inputFormat(), signal) : { hypergraph, inputFormat: inputFormat() };
  return { ...input, ...settings };
}

/** The file's name, the example's, or else how the text begins. */
function defaultName() {
  const files = inputFiles();
  if (files.length > 0) return files.length > 1 ? `${files[0].name} and ${files.length - 1} more` : files[0].name;
  if (menu.selectedIndex > 0) return menu.value;
  const opening = text.value.slice(0, 4 * longestDefaultName).replace(/[\s\0]+/g, " ");
  return shorten(opening.trim(), longestDefaultName).toWellFormed() || undefined;
}

function readRows() {
  const entries = rows.value.split(",").filter((entry) => entry.trim() !== "");
  const counts = entries.map((entry) => {
    const [, relation, count] = /^\s*(.+?)\s*=\s*(\S+)\s*$/.exec(entry) ?? [];
    if (Number.isFinite(Number(count))) return [relation, Number(count)];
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
  for (const id of ["algorithm-field", "k-field", "name-field", "certify-field", "statistics-field"]) byId(id).hidden = isPlan;
  for (const id of ["catalog-field", "allow-ties-field"]) byId(id).hidden = !isPlan;
  byId("rows-field").hidden = !isPlan || format.value === "sql";
  byId("submit").textContent = isPlan ? "Plan" : "Solve";
  seconds.placeholder = isPlan ? "1" : String(defaultJobSeconds);
  if (isPlan && secondsAreOfJob) seconds.value = "";
}

/** @param {Example} example */
function loadExample(example) {
  setInput(example.text());
  writeFields({
    goal: example.goal,
    rows: example.rows,
    catalog: example.catalog,
    certify: certify.checked,
    statistics: statistics.checked,
  });
  menu.value = example.name;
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

/** @type {(files: File[], isCatalog: boolean) => Promise<void>} */
async function open(files, isCatalog) {
  if (files.length === 0) return;
  clearProblem();
  try {
    if (isCatalog) {
      catalog.value = await files[0].text();
    } else {
      menu.selectedIndex = 0;
      await setFiles(files);
    }
  } catch {
    showProblem(new Problem({ detail: `${files[0].name} could not be read.` }));
  }
}

function setUpFiles() {
  for (const [opener, id] of Object.entries({ open: "file", "open-catalog": "catalog-file" })) {
    const picker = typed(id, HTMLInputElement);
    byId(opener).addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      open([...(picker.files ?? [])], id === "catalog-file");
      picker.value = "";
    });
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open([...event.dataTransfer.files], event.target === catalog);
    });
  }
}
