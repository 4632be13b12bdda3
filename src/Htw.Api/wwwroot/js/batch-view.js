// A batch: its progress, and a table that fills as its jobs end.
/** @import {Batch, BatchResult} from "./types.js" */
import { batchPath, followEvents, getBatch, getBatchResults, getFile, untilAnswered } from "./api.js";
import { BatchTable } from "./batch-table.js";
import { isActive, noteOutage, whileCancellable } from "./job-progress.js";
import { refreshRecent } from "./recent.js";
import { showSummary } from "./summary.js";
import { fileStem, offerDeletion, showDownloads, showLink } from "./take-away.js";
import { count, number } from "./words.js";

const millisecondsBetweenDrawings = 300;

/** @type {(first: Batch, signal: AbortSignal) => Promise<void>} */
export async function showBatch(first, signal) {
  const path = batchPath(first.id);
  refreshRecent();
  const results = await untilAnswered(() => readResults(first.id, signal), signal);
  const table = new BatchTable(results);
  const show = (/** @type {Batch} */ batch) => {
    showProgress(batch, [...results.values()]);
    table.draw();
  };
  show(first);
  showLink(`#batch=${first.id}`, "Link to this batch");
  showDownloads([{ label: "CSV", fileName: `${fileStem(first)}.csv`, content: () => getFile(`${path}/results?format=csv`) }]);

  let hasNews = false;
  const job = (/** @type {BatchResult} */ result) => {
    hasNews ||= results.get(result.index)?.status !== result.status;
    results.set(result.index, result);
  };
  const drawing = setInterval(() => {
    if (hasNews && !signal.aborted) show({ ...first, status: "running" });
    hasNews = false;
  }, millisecondsBetweenDrawings);
  const follow = async () => {
    await followEvents(path, { job }, signal);
    const latest = await getBatch(first.id, signal);
    return isActive(latest) ? undefined : latest;
  };
  try {
    if (isActive(first)) {
      const ended = await whileCancellable(path, () => untilAnswered(follow, signal, noteOutage));

      // The stream may have broken off before its last events.
      for (const result of (await untilAnswered(() => readResults(first.id, signal), signal)).values()) job(result);
      show(ended);
      refreshRecent();
    }
  } finally {
    clearInterval(drawing);
  }
  offerDeletion(path, "Delete batch", "Delete this batch and its jobs for good? Their hypergraphs stay.");
}

/** @type {(id: string, signal: AbortSignal) => Promise<Map<number, BatchResult>>} The items by their index. */
async function readResults(id, signal) {
  const results = new Map();
  for (let cursor = /** @type {string | null} */ (""); cursor !== null; ) {
    const page = await getBatchResults(id, cursor, signal);
    for (const result of page.items) results.set(result.index, result);
    cursor = page.nextCursor;
  }
  return results;
}

/** @type {(batch: Batch, results: BatchResult[]) => void} */
function showProgress(batch, results) {
  const ended = results.filter((result) => !isActive(result));
  const outcomes = Map.groupBy(ended, (result) => (result.status === "succeeded" && result.verdict) || result.status);
  const files = count(results.length, "file");
  showSummary({
    state: batch.status,
    headline: isActive(batch) ? `${number(ended.length)} of ${files} done` : `${batch.request.measure} of ${files}`,
    explanation: [...outcomes].map(([outcome, group]) => `${number(group.length)} ${outcome}`).join(", "),
    facts: [batch.name ?? "Unnamed", `up to ${number(batch.request.timeLimitSeconds ?? 0)} s each`],
  });
}
