// The history: jobs and batches, newest first, a page at a time.
/** @import {Batch, Job, Page} from "./types.js" */
import { listBatches, listJobs } from "./api.js";
import { byId, html, typed } from "./dom.js";
import { count, number, range } from "./words.js";

const filter = typed("recent-filter", HTMLInputElement);
const status = typed("recent-status", HTMLSelectElement);

/** A list with Newer and Older buttons. Its elements have ids that begin with `id`. */
class PagedList {
  /** The cursors of the pages up to the one on show. */
  #cursors = [""];
  #reading = new AbortController();

  /**
   * @param {string} id
   * @param {(cursor: string, signal: AbortSignal) => Promise<Page<HTMLElement>>} read
   */
  constructor(id, read) {
    this.id = id;
    this.read = read;
  }

  async refresh() {
    this.#reading.abort();
    this.#reading = new AbortController();
    const { items, nextCursor } = await this.read(this.#cursors.at(-1) ?? "", this.#reading.signal);
    this.#show(items, nextCursor);
    return items.length;
  }

  /** Empties the list, and goes back to its first page. */
  clear() {
    this.#reading.abort();
    this.rewind();
    this.#show([], null);
  }

  rewind() {
    this.#cursors = [""];
  }

  /** @type {(items: HTMLElement[], nextCursor: string | null) => void} */
  #show(items, nextCursor) {
    const [newer, older] = ["newer", "older"].map((name) => typed(`${this.id}-${name}`, HTMLButtonElement));
    const turnTo = (/** @type {string[]} */ cursors) => {
      this.#cursors = cursors;
      refreshRecent();
    };
    byId(this.id).replaceChildren(...items);
    newer.disabled = this.#cursors.length === 1;
    older.disabled = nextCursor === null;
    newer.onclick = () => turnTo(this.#cursors.slice(0, -1));
    older.onclick = () => turnTo([...this.#cursors, nextCursor ?? ""]);
    byId(`${this.id}-pages`).hidden = newer.disabled && older.disabled;
  }
}

const isFiltered = () => filter.value !== "" || status.value !== "";

// A batch's jobs would crowd out all others, so they are listed only when they are searched for.
const jobs = new PagedList("recent", async (cursor, signal) => {
  const page = await listJobs({ limit: 10, cursor, name: filter.value, status: status.value, batchId: isFiltered() ? "" : "none" }, signal);
  return { ...page, items: page.items.filter((job) => job.kind === "width").map(jobEntry) };
});

const batches = new PagedList("batches", async (cursor, signal) => {
  const page = await listBatches({ limit: 5, cursor, name: filter.value }, signal);
  return { ...page, items: page.items.map(batchEntry) };
});

for (const field of [filter, status]) {
  field.addEventListener("input", () => {
    jobs.rewind();
    batches.rewind();
    refreshRecent();
  });
}

export async function refreshRecent() {
  try {
    const [jobCount, batchCount] = await Promise.all([jobs.refresh(), batches.refresh()]);
    byId("recent-note").textContent = jobCount > 0 ? "" : isFiltered() ? "No job matches." : "None yet.";
    byId("batches-part").hidden = batchCount === 0 && byId("batches-pages").hidden;
  } catch (error) {
    if (error instanceof DOMException && error.name === "AbortError") return;
    byId("recent-note").textContent = `They could not be read. ${error instanceof Error ? error.message : ""}`;
  }
}

export function clearRecent() {
  filter.value = status.value = byId("recent-note").textContent = "";
  jobs.clear();
  batches.clear();
  byId("batches-part").hidden = true;
}

/** @param {Job} job */
function jobEntry(job) {
  const { measure = "ghw", k } = job.request;
  const state = (job.status === "succeeded" && job.verdict) || job.status;
  const outcome = k ? `${measure} ≤ ${k}?` : job.progress ? range(measure, job.progress) : measure;
  return entry(`#job=${job.id}`, job, outcome, state, job.queuePosition ? `${state} #${number(job.queuePosition)}` : state);
}

/** @param {Batch} batch */
function batchEntry(batch) {
  const total = Object.values(batch.counts).reduce((sum, part) => sum + part);
  return entry(`#batch=${batch.id}`, batch, `${batch.request.measure} of ${count(total, "file")}`, batch.status, batch.status);
}

/** @type {(href: string, item: Job | Batch, outcome: string, state: string, badge: string) => HTMLElement} */
function entry(href, { name, createdAt }, outcome, state, badge) {
  const created = new Date(createdAt);
  const isToday = created.toDateString() === new Date().toDateString();
  const time = created.toLocaleString(undefined, isToday ? { timeStyle: "short" } : { dateStyle: "medium" });
  const link = html(
    "a",
    href === location.hash ? { href, "aria-current": "true" } : { href },
    ...(name ? [html("span", { class: "name", title: name }, name)] : []),
    outcome,
    html("span", { class: "badge", "data-state": state }, badge),
    html("time", { class: "hint", datetime: createdAt }, time),
  );
  return html("li", {}, link);
}
