// The table of a batch's items. A click on a column's heading sorts by it.
/** @import {BatchResult} from "./types.js" */
import { button, byId, html } from "./dom.js";
import { duration, number } from "./words.js";

const rowsAtFirst = 200;
const rowsPerRequest = 1000;
const collator = new Intl.Collator("en", { numeric: true });

const outcomeOf = (/** @type {BatchResult} */ { status, verdict }) =>
  status === "queued" || status === "running" ? "open" : (status === "succeeded" && verdict) || status;

/** @type {Record<string, (result: BatchResult) => string | number | null>} The value by which each column sorts. */
const columns = {
  File: (result) => result.name,
  Verdict: outcomeOf,
  Lower: (result) => result.lowerBound,
  Upper: (result) => result.upperBound,
  Time: (result) => result.seconds,
};

export class BatchTable {
  /** @type {string | null} Null for the order in which the files were given. */
  #sortedBy = null;
  #direction = 1;
  #shown = rowsAtFirst;

  /** @param {Map<number, BatchResult>} results It may change between two drawings. */
  constructor(results) {
    this.results = results;
    const heading = (/** @type {string} */ label) =>
      html(
        "th",
        { scope: "col" },
        button(label, () => this.#sortBy(label)),
      );
    byId("batch-headings").replaceChildren(...Object.keys(columns).map(heading));
    byId("batch-more").onclick = () => {
      this.#shown += rowsPerRequest;
      this.draw();
    };
    byId("batch").hidden = false;
  }

  draw() {
    const results = [...this.results.values()].sort((a, b) => this.#compare(a, b));
    byId("batch-rows").replaceChildren(...results.slice(0, this.#shown).map(row));
    byId("batch-more").hidden = results.length <= this.#shown;
    byId("batch-more").textContent = `Show more of the other ${number(results.length - this.#shown)}`;
    for (const heading of byId("batch-headings").children) {
      heading.ariaSort = heading.textContent !== this.#sortedBy ? null : this.#direction > 0 ? "ascending" : "descending";
    }
  }

  /** @param {string} label */
  #sortBy(label) {
    this.#direction = label === this.#sortedBy ? -this.#direction : 1;
    this.#sortedBy = label;
    this.draw();
  }

  /** @type {(first: BatchResult, second: BatchResult) => number} A row with no value comes last, in either direction. */
  #compare(first, second) {
    if (this.#sortedBy === null) return 0;
    const [a, b] = [first, second].map(columns[this.#sortedBy]);
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return this.#direction * (typeof a === "number" ? a - Number(b) : collator.compare(a, String(b)));
  }
}

/** @param {BatchResult} result */
function row(result) {
  const { jobId, lowerBound, upperBound, seconds, error } = result;
  const name = result.name ?? `Item ${result.index}`;
  const outcome = outcomeOf(result);
  const cells = [
    [jobId ? html("a", { href: `#job=${jobId}` }, name) : name, ...(error ? [html("p", { class: "hint" }, error)] : [])],
    [html("span", { class: "badge", "data-state": outcome }, outcome)],
    [lowerBound === null ? "" : number(lowerBound)],
    [upperBound === null ? "" : number(upperBound)],
    [seconds === null ? "" : duration(seconds)],
  ];
  return html("tr", {}, ...cells.map((cell) => html("td", {}, ...cell)));
}
