/** @import {Bag, Job, Phase, StoredHypergraph} from "./types.js" */
import { getContent, getFile, getHypergraph, jobPath, Problem, untilAnswered } from "./api.js";
import { stopChart } from "./chart.js";
import { byId, html } from "./dom.js";
import { followJob, isActive } from "./job-progress.js";
import { showPictures } from "./pictures.js";
import { refreshRecent } from "./recent.js";
import { restoreJob } from "./restore.js";
import { showSummary } from "./summary.js";
import { fileStem, offerDeletion, showDownloads, showRequest } from "./take-away.js";
import { describeWitness } from "./witness-words.js";
import { count, describeResult, duration, number } from "./words.js";

const extensions = { json: "json", pace: "htd", td: "td", order: "order", gml: "gml", dot: "dot", svg: "svg" };
const defaultSize = 2;
const longestInlined = 2000;
// Past this many, the edges are not fetched, and the tree stands alone.
const mostEdgesFetched = 300_000;

/**
 * Follows a job to its end, and shows its result.
 * @param {Job} first
 * @param {AbortSignal} signal
 * @param {object} [body] The request, if this page has just sent it.
 */
export async function showJob(first, signal, body) {
  const { id, kind, hypergraphId, request } = first;
  if (kind !== "width") throw new Problem({ detail: `This page shows decompositions. Read this ${kind} job at v1/jobs/${id}.` });
  const settings = Object.fromEntries(Object.entries(request).filter(([, value]) => value !== null));
  showRequest("v1/jobs", body && JSON.stringify(body).length <= longestInlined ? body : { hypergraphId, ...settings }, id);
  refreshRecent();
  const hypergraph = await untilAnswered(() => getHypergraph(hypergraphId, signal), signal);

  // The verdict does not wait for the edges, which only the pictures need.
  const verdict = async () => {
    const job = isActive(first) ? await followJob(first, hypergraph.warnings, signal) : first;
    signal.throwIfAborted();
    stopChart(job.progress ? { ...job.progress, seconds: job.result?.seconds ?? job.progress.seconds } : undefined);
    showOutcome(job, hypergraph);
    offerDeletion(jobPath(id), "Delete job", "Delete this job and its result for good? Its hypergraph stays.");
    if (job !== first) refreshRecent();
    return job.result?.decomposition?.bags;
  };
  const hasFewEdges = hypergraph.edgeCount <= mostEdgesFetched;
  const [bags, content] = await Promise.all([
    verdict(),
    hasFewEdges || request.measure === "wtw" ? untilAnswered(() => getContent(hypergraphId, signal), signal) : undefined,
    body ? null : restoreJob(first, hypergraph, signal),
  ]);
  signal.throwIfAborted();
  if (bags) showPictures(withWidths(bags, request.measure, content?.sizes), hasFewEdges ? content?.edges : undefined);
}

/** @type {(bags: Bag[], measure?: string, sizes?: Record<string, number>) => Bag[]} For tw and wtw, a bag weighs what its vertices do. */
function withWidths(bags, measure, sizes = {}) {
  if (measure !== "tw" && measure !== "wtw") return bags;
  const log2Size = (/** @type {string} */ vertex) => Math.log2(Object.hasOwn(sizes, vertex) ? sizes[vertex] : defaultSize);
  const widthOf = (/** @type {string[]} */ vertices) =>
    measure === "tw" ? Math.max(0, vertices.length - 1) : vertices.reduce((sum, vertex) => sum + log2Size(vertex), 0);
  return bags.map((bag) => ({ ...bag, width: widthOf(bag.vertices) }));
}

/** @type {(job: Job, hypergraph: StoredHypergraph) => void} */
function showOutcome(job, hypergraph) {
  const { id, status, result, error } = job;
  if (!result) {
    const explanation = error ?? "The job was cancelled before it had one.";
    showSummary({ state: status, headline: "No result", explanation, warnings: hypergraph.warnings });
    return;
  }

  const bags = result.decomposition?.bags;
  const check = result.lowerBoundCheck;
  const opening = check?.status === "rejected" ? "The argument for the lower bound" : "Why the lower bound holds";
  showSummary({
    ...describeResult(result),
    state: status === "succeeded" ? result.verdict : status,
    witness: result.witness && result.verdict !== "yes" ? `${opening}: ${describeWitness(result.witness, result.measure)}` : "",
    check,
    warnings: [...(error ? [error] : []), ...result.warnings],
    facts: [
      count(hypergraph.vertexCount, "vertex", "vertices"),
      count(hypergraph.edgeCount, "edge"),
      ...(bags ? [count(bags.length, "bag")] : []),
      ...(result.log2TotalSize === undefined ? [] : [`all tables together 2^${number(result.log2TotalSize)} entries`]),
      ...(result.inputFormat ? [`read as ${result.inputFormat}`] : []),
      result.algorithm,
      duration(result.seconds),
    ],
  });
  showStatistics(result.statistics ?? []);

  // The whole result, with its witness, is what `htw verify --certify` checks against the input.
  const stem = `${fileStem(job)}.${result.measure}`;
  // Without covers, the PACE format is td.
  const formats = Object.entries(bags ? extensions : {}).filter(([format]) => format !== "pace" || !result.measure.endsWith("tw"));
  const decompositions = formats.map(([format, extension]) => ({
    label: format.toUpperCase(),
    fileName: `${stem}.${extension}`,
    content: () => getFile(`${jobPath(id)}/decomposition?format=${format}`),
  }));
  showDownloads([
    { label: "Whole result", fileName: `${stem}.result.json`, content: async () => new Blob([JSON.stringify(result), "\n"]) },
    { label: "Input", fileName: `${fileStem(job)}.input.txt`, content: () => getFile(`v1/hypergraphs/${hypergraph.id}/source`) },
    ...decompositions,
  ]);
}

/** @param {Phase[]} phases */
function showStatistics(phases) {
  const row = (/** @type {Phase} */ { name, seconds, improvements }) =>
    html("tr", {}, ...[name, duration(seconds), number(improvements)].map((cell) => html("td", {}, cell)));
  byId("phases").hidden = phases.length === 0;
  byId("phase-rows").replaceChildren(...phases.map(row));
}
