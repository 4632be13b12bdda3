/** @import {Batch, BatchResult, Content, Job, Page, Plan, StoredHypergraph} from "./types.js" */
import { askForKey, storedKey } from "./key.js";

const millisecondsBetweenTries = 1000;

/** A refusal by the service, with its position in the input where it has one. */
export class Problem extends Error {
  /** @param {{detail?: string, title?: string, status?: number, line?: number, column?: number}} details */
  constructor(details) {
    super(details.detail ?? details.title);
    this.status = details.status;
    this.line = details.line;
    this.column = details.column;
  }
}

/**
 * @param {string} path Relative to the page, which may be served under a prefix.
 * @param {{body?: object, method?: string, signal?: AbortSignal}} options A body is POSTed: files as they are, all else as JSON.
 * @returns {Promise<Response>}
 */
async function send(path, options = {}) {
  const { body, method = body ? "POST" : "GET", signal } = options;
  const key = storedKey();
  const isFiles = body instanceof Blob || body instanceof FormData;
  const headers = new Headers(key ? { Authorization: `Bearer ${key}` } : {});
  if (body && !(body instanceof FormData)) headers.set("Content-Type", isFiles ? "application/octet-stream" : "application/json");
  const response = await fetch(path, { method, headers, body: isFiles ? body : body && JSON.stringify(body), signal });
  if (response.ok) return response;
  const { status } = response;
  if (status === 401 && (key !== storedKey() || (await askForKey(key !== null)))) return send(path, options);
  throw new Problem({ ...(await response.json().catch(() => ({ title: `The service answered with status ${status}.` }))), status });
}

/** @type {(path: string, fields: object) => string} */
function withQuery(path, fields) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== null && value !== "");
  return given.length > 0 ? `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : path;
}

/**
 * Repeats `attempt` until it gives a value. Jobs outlive a broken connection and a restart of the service, so the page waits for them.
 * @template T
 * @param {() => Promise<T | undefined>} attempt
 * @param {AbortSignal} signal
 * @param {() => void} [onOutage]
 * @returns {Promise<T>}
 */
export async function untilAnswered(attempt, signal, onOutage) {
  for (; ; await new Promise((resolve) => setTimeout(resolve, millisecondsBetweenTries))) {
    signal.throwIfAborted();
    try {
      const answer = await attempt();
      if (answer !== undefined) return answer;
    } catch (error) {
      // A proxy answers 502 or 504 for a service that is away, and the service 503 for a database that is.
      const isOutage = error instanceof TypeError || (error instanceof Problem && [429, 502, 503, 504].includes(error.status ?? 0));
      if (!isOutage) throw error;
      if (!signal.aborted) onOutage?.();
    }
  }
}

export const jobPath = (/** @type {string} */ id) => `v1/jobs/${encodeURIComponent(id)}`;
export const batchPath = (/** @type {string} */ id) => `v1/batches/${encodeURIComponent(id)}`;

/** @type {(body: object, signal: AbortSignal) => Promise<Job>} */
export const submitJob = async (body, signal) => (await send("v1/jobs", { body, signal })).json();

/** @type {(files: File[], fields: object, signal: AbortSignal) => Promise<Batch>} */
export async function submitBatch(files, fields, signal) {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  return (await send(withQuery("v1/batches", fields), { body, signal })).json();
}

/** @type {(body: object, signal: AbortSignal) => Promise<Plan>} */
export const requestPlan = async (body, signal) => (await send("v1/plan", { body, signal })).json();

/** @type {(id: string, signal: AbortSignal) => Promise<Job>} */
export const getJob = async (id, signal) => (await send(jobPath(id), { signal })).json();

/** @type {(id: string, signal: AbortSignal) => Promise<Batch>} */
export const getBatch = async (id, signal) => (await send(batchPath(id), { signal })).json();

/** @type {(id: string, cursor: string, signal: AbortSignal) => Promise<Page<BatchResult>>} */
export const getBatchResults = async (id, cursor, signal) =>
  (await send(withQuery(`${batchPath(id)}/results`, { cursor }), { signal })).json();

/** @type {(path: string) => Promise<unknown>} Cancels the job or the batch at this path. */
export const cancel = (path) => send(`${path}/cancel`, { body: {} });

/** @type {(path: string) => Promise<unknown>} Deletes the job or the batch at this path. */
export const remove = (path) => send(path, { method: "DELETE" });

/** @type {(file: File, inputFormat: string | undefined, signal: AbortSignal) => Promise<StoredHypergraph>} */
export const uploadHypergraph = async (file, inputFormat, signal) =>
  (await send(withQuery("v1/hypergraphs", { inputFormat, name: file.name }), { body: file, signal })).json();

/** @type {(id: string, signal: AbortSignal) => Promise<StoredHypergraph>} */
export const getHypergraph = async (id, signal) => (await send(`v1/hypergraphs/${id}`, { signal })).json();

/** @type {(id: string, signal?: AbortSignal) => Promise<string>} */
export const getSource = async (id, signal) => (await send(`v1/hypergraphs/${id}/source`, { signal })).text();

/** @type {(id: string, signal: AbortSignal) => Promise<Content>} */
export const getContent = async (id, signal) => (await send(`v1/hypergraphs/${id}/content`, { signal })).json();

/** @type {(filter: object, signal?: AbortSignal) => Promise<Page<Job>>} */
export const listJobs = async (filter, signal) => (await send(withQuery("v1/jobs", filter), { signal })).json();

/** @type {(filter: object, signal?: AbortSignal) => Promise<Page<Batch>>} */
export const listBatches = async (filter, signal) => (await send(withQuery("v1/batches", filter), { signal })).json();

/** @type {(path: string) => Promise<Blob>} */
export const getFile = async (path) => (await send(path)).blob();

/**
 * Passes on the events of a job or a batch until their stream ends. EventSource would do, but cannot send a key.
 * @param {string} path
 * @param {Record<string, (data: never) => void>} listeners By the name of the event.
 * @param {AbortSignal} signal
 */
export async function followEvents(path, listeners, signal) {
  const { body } = await send(`${path}/events`, { signal });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const messages = (pending + chunk.value).split(/\r?\n\r?\n/);
    pending = messages.pop() ?? "";
    for (const message of messages) {
      const name = /^event: ?(.*)$/m.exec(message)?.[1];
      const data = /^data: ?(.*)$/m.exec(message)?.[1];
      if (name && data) listeners[name]?.(/** @type {never} */ (JSON.parse(data)));
    }
  }
}
