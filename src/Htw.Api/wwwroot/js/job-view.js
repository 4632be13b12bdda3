/** @import {Edge, Job} from "./types.js" */
import { cancelJob, followEvents, getDecomposition, getEdges, getJob, Problem } from "./api.js";
import { extendChart, stopChart } from "./chart.js";
import { byId } from "./dom.js";
import { restoreForm, showProblem } from "./form.js";
import { showPictures } from "./pictures.js";
import { refreshRecent } from "./recent.js";
import { showSummary } from "./summary.js";
import { showDownloads, showRequest } from "./take-away.js";
import { count, describeResult, describeWitness, duration, range } from "./words.js";

const extensions = { json: "json", pace: "htd", gml: "gml", dot: "dot", svg: "svg" };
const longestInlined = 2000;

const isActive = (/** @type {Job} */ job) => job.status === "queued" || job.status === "running";

/**
 * Follows a job to its end, and shows its result.
 * @param {Job} first
 * @param {AbortSignal} signal
 * @param {object} [body] The request, if this page has just sent it.
 */
export async function showJob(first, signal, body) {
  if (first.kind !== "width") throw new Problem({ detail: `This page shows decompositions. Read this ${first.kind} job at /v1/jobs/${first.id}.` });
  const settings = Object.fromEntries(Object.entries(first.request).filter(([, value]) => value !== null));
  showRequest("/v1/jobs", body && JSON.stringify(body).length <= longestInlined ? body : { hypergraphId: first.hypergraphId, ...settings }, first.id);
  refreshRecent();
  const loading = getEdges(first.hypergraphId, signal).then((edges) => {
    if (!body) restoreForm(`{"edges": [\n${edges.map((edge) => JSON.stringify(edge)).join(",\n")}\n]}\n`, first.request);
    return edges;
  });
  const [job, edges] = await Promise.all([isActive(first) ? follow(first, signal) : first, loading]);
  signal.throwIfAborted();
  stopChart(job.progress ? { ...job.progress, seconds: job.result?.seconds ?? job.progress.seconds } : undefined);
  showOutcome(job, edges);
  if (job !== first) refreshRecent();
}

/** @type {(job: Job, signal: AbortSignal) => Promise<Job>} */
async function follow(job, signal) {
  const measure = job.request.measure ?? "ghw";
  let { status, progress } = job;
  const update = () =>
    showSummary({
      state: status,
      headline: progress ? range(measure, progress) : status === "queued" ? "Waiting for a worker" : "Searching",
      explanation: "The width lies between what has been proved and the best decomposition found. Cancel to keep that decomposition.",
    });
  /** @type {Parameters<typeof followEvents>[1]} */
  const listeners = {
    status(event) {
      if (event.status !== "running") return;
      status = event.status;
      update();
      refreshRecent();
    },
    bounds(event) {
      progress = event;
      update();
      extendChart(event);
    },
  };
  update();
  byId("cancel").hidden = false;
  byId("cancel").onclick = () => cancelJob(job.id).catch(showProblem);

  // Jobs outlive a broken connection and a restart of the service, so the page waits for them.
  for (; ; await new Promise((resolve) => setTimeout(resolve, 1000))) {
    try {
      await followEvents(job.id, listeners, signal);
      const latest = await getJob(job.id, signal);
      if (isActive(latest)) continue;
      if (document.activeElement === byId("cancel")) byId("submit").focus();
      byId("cancel").hidden = true;
      return latest;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      byId("facts").textContent = "The connection broke. Trying again…";
    }
  }
}

/** @type {(job: Job, edges: Edge[]) => void} */
function showOutcome({ id, status, result, error }, edges) {
  if (!result) {
    showSummary({ state: status, headline: "No result", explanation: error ?? "The job was cancelled before it had one." });
    return;
  }

  const bags = result.decomposition?.bags;
  const vertices = new Set(edges.flatMap((edge) => edge.vertices));
  showSummary({
    ...describeResult(result),
    state: status === "cancelled" ? status : result.verdict,
    witness: result.witness && result.verdict !== "yes" ? `Why the lower bound holds: ${describeWitness(result.witness)}` : "",
    warnings: result.warnings,
    facts: [
      count(vertices.size, "vertex", "vertices"),
      count(edges.length, "edge"),
      ...(bags ? [count(bags.length, "bag")] : []),
      result.algorithm,
      duration(result.seconds),
    ],
  });
  if (!bags) return;
  showPictures(bags, edges);
  showDownloads(
    Object.entries(extensions).map(([format, extension]) => ({
      label: format.toUpperCase(),
      fileName: `decomposition.${extension}`,
      content: () => getDecomposition(id, format),
    })),
  );
}
