/** @import {Settings} from "./types.js" */
import { Problem } from "./api.js";
import { button, byId, html, typed } from "./dom.js";
import { examples } from "./examples.js";

const form = typed("query", HTMLFormElement);
const text = typed("text", HTMLTextAreaElement);
const goal = /** @type {RadioNodeList} */ (form.elements.namedItem("goal"));
const algorithm = typed("algorithm", HTMLSelectElement);
const [k, rows, seconds] = ["k", "rows", "seconds"].map((id) => typed(id, HTMLInputElement));

// A text area lays out all of its text at once, so a large file is sent without being shown.
const longestShown = 300_000;
/** @type {string | null} */
let unshown = null;

/** @param {() => void} submit */
export function setUpForm(submit) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  form.addEventListener("change", showFieldsOfGoal);
  text.addEventListener("input", () => setUnshown(null));
  text.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });
  setUpExamples();
  setUpFiles();
  showFieldsOfGoal();
}

/** @returns {{isPlan: boolean, hypergraph: string, settings: Settings}} */
export function readForm() {
  const isPlan = goal.value === "plan";
  const limit = seconds.value ? { timeLimitSeconds: seconds.valueAsNumber } : {};
  const width = k.value.trim();
  const settings = isPlan
    ? { rows: readRows() }
    : { measure: goal.value, algorithm: algorithm.value, k: /^\d+(\.\d+)?$/.test(width) ? Number(width) : width || undefined };
  return { isPlan, hypergraph: unshown ?? text.value, settings: { ...settings, ...limit } };
}

/**
 * Shows a stored job's query, unless that would overwrite what the user has entered.
 * @param {string} hypergraph
 * @param {Settings} settings
 */
export function restoreForm(hypergraph, settings) {
  if (unshown !== null || (text.value !== "" && text.value !== text.dataset.restored)) return;
  setText(hypergraph, "The job's hypergraph");
  text.dataset.restored = text.value;
  setSettings(settings.measure ?? "ghw", settings);
}

export function clearProblem() {
  byId("problem").replaceChildren();
  text.removeAttribute("aria-invalid");
}

/** @param {unknown} error */
export function showProblem(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  const message = error instanceof Problem ? error.message : `The request failed. Is the service running? (${error})`;
  byId("problem").replaceChildren(html("p", {}, message));
  if (error instanceof Problem && error.line) pointAt(error.line, error.column ?? 1);
  byId("problem").scrollIntoView({ block: "nearest" });
}

/** @type {(line: number, column: number) => void} */
function pointAt(line, column) {
  const lines = (unshown ?? text.value).split("\n", line);
  const faulty = lines.pop() ?? "";
  const before = faulty.slice(Math.max(0, column - 41), column - 1);
  const mark = html("mark", {}, faulty[column - 1] ?? " ");
  byId("problem").append(html("pre", {}, `${line} │ ${column > 41 ? "…" : ""}${before}`, mark, faulty.slice(column, column + 40)));
  const start = lines.reduce((length, earlier) => length + earlier.length + 1, 0);
  text.setAttribute("aria-invalid", "true");
  text.focus();
  text.setSelectionRange(start, start + faulty.length);
  text.scrollTop = (line - 3) * Number.parseFloat(getComputedStyle(text).lineHeight);
}

function readRows() {
  const entries = rows.value.split(",").filter((entry) => entry.trim() !== "");
  const counts = entries.map((entry) => {
    const [, name, count] = /^\s*(.+?)\s*=\s*(\S+)\s*$/.exec(entry) ?? [];
    if (!Number.isFinite(Number(count))) throw new Problem({ detail: `Row counts are written as R=1000, S=50, but one is "${entry.trim()}".` });
    return [name, Number(count)];
  });
  return counts.length > 0 ? Object.fromEntries(counts) : undefined;
}

function showFieldsOfGoal() {
  const isPlan = goal.value === "plan";
  byId("algorithm-field").hidden = byId("k-field").hidden = isPlan;
  byId("rows-field").hidden = !isPlan;
  byId("submit").textContent = isPlan ? "Plan" : "Solve";
  seconds.placeholder = isPlan ? "1" : "60";
}

/** @type {(goalName: string, settings: Settings) => void} */
function setSettings(goalName, settings) {
  goal.value = goalName;
  algorithm.value = settings.algorithm ?? "auto";
  k.value = String(settings.k ?? "");
  seconds.value = String(settings.timeLimitSeconds ?? "");
  showFieldsOfGoal();
}

/** @type {(content: string, name: string) => void} */
function setText(content, name) {
  const fits = content.length <= longestShown;
  text.value = fits ? content : "";
  setUnshown(fits ? null : content, `${name} is ready,\nbut too long to show here.`);
  clearProblem();
}

/** @param {string | null} content */
function setUnshown(content, note = "") {
  unshown = content;
  text.required = content === null;
  text.placeholder = content === null ? "R(a,b), S(b,c), T(c,a)." : note;
}

function setUpExamples() {
  const menu = typed("example", HTMLSelectElement);
  const load = (/** @type {import("./examples.js").Example} */ example) => {
    setText(example.text(), example.name);
    rows.value = example.rows ?? "";
    setSettings(example.goal, {});
  };
  for (const example of examples) {
    menu.append(new Option(example.name));
    const start = () => {
      load(example);
      form.requestSubmit();
      byId("submit").focus();
    };
    byId("starters").append(button(example.name, start));
  }
  menu.addEventListener("change", () => menu.selectedIndex > 0 && load(examples[menu.selectedIndex - 1]));
  text.addEventListener("input", () => {
    menu.selectedIndex = 0;
  });
}

function setUpFiles() {
  const picker = typed("file", HTMLInputElement);
  const open = (/** @type {File | undefined} */ file) =>
    file?.text().then(
      (content) => setText(content, file.name),
      () => showProblem(new Problem({ detail: `${file.name} could not be read.` })),
    );
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
}
