/** @import {Edge, Job, StoredHypergraph} from "./types.js" */
import { deleteJob, getDecomposition, getEdges, getHypergraph, Problem } from "./api.js";
import { stopChart } from "./chart.js";
import { byId } from "./dom.js";
import { restoreForm } from "./form.js";
import { followJob, isActive } from "./job-progress.js";
import { showPictures } from "./pictures.js";
import { showProblem } from "./problem.js";
import { refreshRecent } from "./recent.js";
import { showSummary } from "./summary.js";
import { showDownloads, showRequest } from "./take-away.js";
import { describeWitness } from "./witness-words.js";
import { count, describeResult, duration } from "./words.js";

const extensions = { json: "json", pace: "htd", gml: "gml", dot: "dot", svg: "svg" };
const longestInlined = 2000;
const mostEdgesRestored = 10_000;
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
  const hypergraph = await getHypergraph(hypergraphId, signal);

  // The verdict does not wait for the edges, which only the pictures need.
  const verdict = async () => {
    const job = isActive(first) ? await followJob(first, hypergraph.warnings, signal) : first;
    signal.throwIfAborted();
    stopChart(job.progress ? { ...job.progress, seconds: job.result?.seconds ?? job.progress.seconds } : undefined);
    showOutcome(job, hypergraph);
    offerDeletion(id);
    if (job !== first) refreshRecent();
    return job.result?.decomposition?.bags;
  };
  const content = async () => {
    const edges = hypergraph.edgeCount <= mostEdgesFetched ? await getEdges(hypergraphId, signal) : undefined;
    if (!body) restoreForm(hypergraphId, edges && edges.length <= mostEdgesRestored ? textOf(edges) : null, request);
    return edges;
  };
  const [bags, edges] = await Promise.all([verdict(), content()]);
  signal.throwIfAborted();
  if (bags) showPictures(bags, edges);
}

const textOf = (/** @type {Edge[]} */ edges) => `{"edges": [\n${edges.map((edge) => JSON.stringify(edge)).join(",\n")}\n]}\n`;

/** @param {string} id */
function offerDeletion(id) {
  const remove = async () => {
    if (!confirm("Delete this job and its result for good? Its hypergraph stays.")) return;
    await deleteJob(id);
    byId("submit").focus();
    location.replace("#");
  };
  byId("delete-job").hidden = false;
  byId("delete-job").onclick = () => remove().catch(showProblem);
}

/** @type {(job: Job, hypergraph: StoredHypergraph) => void} */
function showOutcome({ id, status, result, error }, hypergraph) {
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
    witness: result.witness && result.verdict !== "yes" ? `${opening}: ${describeWitness(result.witness)}` : "",
    check,
    warnings: [...(error ? [error] : []), ...result.warnings],
    facts: [
      count(hypergraph.vertexCount, "vertex", "vertices"),
      count(hypergraph.edgeCount, "edge"),
      ...(bags ? [count(bags.length, "bag")] : []),
      result.algorithm,
      duration(result.seconds),
    ],
  });
  if (!bags) return;
  showDownloads(
    Object.entries(extensions).map(([format, extension]) => ({
      label: format.toUpperCase(),
      fileName: `decomposition.${extension}`,
      content: () => getDecomposition(id, format),
    })),
  );
}
