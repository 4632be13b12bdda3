// An error, and its position in the input.
import { Problem } from "./api.js";
import { byId, html, typed } from "./dom.js";
import { inputText } from "./input.js";

const box = typed("text", HTMLTextAreaElement);
const charactersAround = 40;
const linesAbove = 2;

export function clearProblem() {
  byId("problem").replaceChildren();
  box.removeAttribute("aria-invalid");
}

/** @param {unknown} error */
export function showProblem(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  const message = error instanceof Problem ? error.message : `The request failed. Is the service running? (${error})`;
  byId("problem").replaceChildren(html("p", {}, message));
  const text = inputText();
  if (error instanceof Problem && error.line && text !== null) pointAt(text, error.line, error.column ?? 1);
  byId("problem").scrollIntoView({ block: "nearest" });
}

/** @type {(text: string, line: number, column: number) => void} */
function pointAt(text, line, column) {
  const lines = text.split(/\r\n?|\n/, line);
  const faulty = lines.pop() ?? "";
  const from = Math.max(0, column - 1 - charactersAround);
  const before = `${line} │ ${from > 0 ? "…" : ""}${faulty.slice(from, column - 1)}`;
  const mark = html("mark", {}, faulty[column - 1] ?? " ");
  byId("problem").append(html("pre", {}, before, mark, faulty.slice(column, column + charactersAround)));
  const start = lines.reduce((length, earlier) => length + earlier.length + 1, 0);
  box.setAttribute("aria-invalid", "true");
  box.focus();
  box.setSelectionRange(start, start + faulty.length);
  box.scrollTop = (line - 1 - linesAbove) * Number.parseFloat(getComputedStyle(box).lineHeight);
}
