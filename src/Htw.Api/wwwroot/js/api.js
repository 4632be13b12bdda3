/** @import {Bounds, Edge, Job, Plan, StoredHypergraph} from "./types.js" */
import { askForKey, storedKey } from "./key.js";

/** A refusal by the service, with its place in the input where it has one. */
export class Problem extends Error {
  /** @param {{detail?: string, title?: string, line?: number, column?: number}} details */
  constructor(details) {
    super(details.detail ?? details.title);
    this.line = details.line;
    this.column = details.column;
  }
}

/**
 * @param {string} path Relative to the page, which may be served under a prefix.
 * @param {{body?: object, method?: string, signal?: AbortSignal}} options A body is POSTed: a Blob as it is, all else as JSON.
 * @returns {Promise<Response>}
 */
async function send(path, options = {}) {
  const { body, method = body ? "POST" : "GET", signal } = options;
  const key = storedKey();
  const isFile = body instanceof Blob;
  const headers = new Headers(body && { "Content-Type": isFile ? "application/octet-stream" : "application/json" });
  if (key) headers.set("Authorization", `Bearer ${key}`);
  const response = await fetch(path, { method, headers, body: isFile ? body : body && JSON.stringify(body), signal });
  if (response.ok) return response;
  if (response.status === 401 && (key !== storedKey() || (await askForKey(key !== null)))) return send(path, options);
  throw new Problem(await response.json().catch(() => ({ title: `The service answered with status ${response.status}.` })));
}

const jobPath = (/** @type {string} */ id) => `v1/jobs/${encodeURIComponent(id)}`;

/** @type {(body: object, signal: AbortSignal) => Promise<Job>} */
export const submitJob = async (body, signal) => (await send("v1/jobs", { body, signal })).json();

/** @type {(body: object, signal: AbortSignal) => Promise<Plan>} */
export const requestPlan = async (body, signal) => (await send("v1/plan", { body, signal })).json();

/** @type {(id: string, signal: AbortSignal) => Promise<Job>} */
export const getJob = async (id, signal) => (await send(jobPath(id), { signal })).json();

/** @type {(id: string) => Promise<unknown>} */
export const cancelJob = (id) => send(`${jobPath(id)}/cancel`, { body: {} });

/** @type {(id: string) => Promise<unknown>} */
export const deleteJob = (id) => send(jobPath(id), { method: "DELETE" });

/** @type {(file: Blob, inputFormat: string | undefined, signal: AbortSignal) => Promise<StoredHypergraph>} */
export const uploadHypergraph = async (file, inputFormat, signal) =>
  (await send(`v1/hypergraphs${inputFormat ? `?inputFormat=${inputFormat}` : ""}`, { body: file, signal })).json();

/** @type {(id: string, signal: AbortSignal) => Promise<StoredHypergraph>} */
export const getHypergraph = async (id, signal) => (await send(`v1/hypergraphs/${id}`, { signal })).json();

/** @type {() => Promise<Job[]>} */
export const recentJobs = async () => (await (await send("v1/jobs?limit=8")).json()).items;

/** @type {(id: string, signal: AbortSignal) => Promise<Edge[]>} */
export const getEdges = async (id, signal) => (await (await send(`v1/hypergraphs/${id}/content`, { signal })).json()).edges;

/** @type {(id: string, format: string) => Promise<Blob>} */
export const getDecomposition = async (id, format) => (await send(`${jobPath(id)}/decomposition?format=${format}`)).blob();

/**
 * Passes on a job's events until their stream ends. EventSource would do, but cannot send a key.
 * @param {string} id
 * @param {{status: (event: {status: string}) => void, bounds: (event: Bounds) => void}} listeners
 * @param {AbortSignal} signal
 */
export async function followEvents(id, listeners, signal) {
  const { body } = await send(`${jobPath(id)}/events`, { signal });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const messages = (pending + chunk.value).split(/\r?\n\r?\n/);
    pending = messages.pop() ?? "";
    for (const message of messages) {
      const name = /^event: ?(.*)$/m.exec(message)?.[1];
      const data = /^data: ?(.*)$/m.exec(message)?.[1];
      if (data && (name === "status" || name === "bounds")) listeners[name](JSON.parse(data));
    }
  }
}
