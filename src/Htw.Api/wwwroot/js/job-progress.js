// A job that is queued or running.
/** @import {Job} from "./types.js" */
import { cancelJob, followEvents, getJob } from "./api.js";
import { extendChart } from "./chart.js";
import { byId } from "./dom.js";
import { showProblem } from "./problem.js";
import { refreshRecent } from "./recent.js";
import { showSummary } from "./summary.js";
import { describeProgress } from "./words.js";

const millisecondsBetweenTries = 1000;
const millisecondsBetweenPlaces = 2000;

export const isActive = (/** @type {{status: string}} */ { status }) => status === "queued" || status === "running";

/**
 * Shows a job's place in the queue and its bounds until it ends.
 * @type {(first: Job, warnings: string[], signal: AbortSignal) => Promise<Job>}
 */
export async function followJob(first, warnings, signal) {
  const job = { ...first };
  const update = (/** @type {Partial<Job>} */ news) => {
    Object.assign(job, news);
    showSummary({ ...describeProgress(job), state: job.status, warnings });
  };
  /** @type {Parameters<typeof followEvents>[1]} */
  const listeners = {
    status({ status }) {
      if (status === job.status || !isActive({ status })) return;
      update({ status, queuePosition: null });
      refreshRecent();
    },
    bounds(progress) {
      update({ progress });
      extendChart(progress);
    },
  };

  // No event tells of a move up the queue. A failure here is left to the stream, which meets it too.
  const isWaiting = () => job.status === "queued" && !signal.aborted;
  const askForPlace = async () => {
    const latest = isWaiting() ? await getJob(job.id, signal).catch(() => null) : null;
    if (isWaiting() && latest?.status === "queued" && latest.queuePosition !== job.queuePosition) {
      update({ queuePosition: latest.queuePosition });
      refreshRecent();
    }
  };
  const asking = setInterval(askForPlace, millisecondsBetweenPlaces);
  update({});
  byId("cancel").hidden = false;
  byId("cancel").onclick = () => cancelJob(job.id).catch(showProblem);
  try {
    const ended = await waitForEnd(job.id, listeners, signal);
    job.status = ended.status;
    if (document.activeElement === byId("cancel")) byId("submit").focus();
    byId("cancel").hidden = true;
    return ended;
  } finally {
    clearInterval(asking);
  }
}

/**
 * Jobs outlive a broken connection and a restart of the service, so the page waits for them.
 * @type {(...following: Parameters<typeof followEvents>) => Promise<Job>}
 */
async function waitForEnd(id, listeners, signal) {
  for (; ; await new Promise((resolve) => setTimeout(resolve, millisecondsBetweenTries))) {
    try {
      await followEvents(id, listeners, signal);
      const latest = await getJob(id, signal);
      if (!isActive(latest)) return latest;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      byId("facts").textContent = "The connection broke. Trying again…";
    }
  }
}
