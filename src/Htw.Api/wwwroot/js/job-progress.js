// A job that is queued or running.
/** @import {Bounds, Job} from "./types.js" */
import { cancel, followEvents, getJob, jobPath, untilAnswered } from "./api.js";
import { extendChart } from "./chart.js";
import { byId } from "./dom.js";
import { showProblem } from "./problem.js";
import { refreshRecent } from "./recent.js";
import { showSummary } from "./summary.js";
import { describeProgress } from "./words.js";

const millisecondsBetweenPositions = 2000;

export const isActive = (/** @type {{status: string}} */ { status }) => status === "queued" || status === "running";

export function noteOutage() {
  byId("facts").textContent = "The service does not answer. Trying again…";
}

/**
 * Offers the Cancel button for a job or a batch while `wait` goes on.
 * @type {<T>(path: string, wait: () => Promise<T>) => Promise<T>}
 */
export async function whileCancellable(path, wait) {
  byId("cancel").hidden = false;
  byId("cancel").onclick = () => cancel(path).catch(showProblem);
  const ended = await wait();
  if (document.activeElement === byId("cancel")) byId("submit").focus();
  byId("cancel").hidden = true;
  return ended;
}

/**
 * Shows a job's position in the queue and its bounds until it ends.
 * @type {(first: Job, warnings: string[], signal: AbortSignal) => Promise<Job>}
 */
export async function followJob(first, warnings, signal) {
  const [job, path] = [{ ...first }, jobPath(first.id)];
  const update = (/** @type {Partial<Job>} */ news) => {
    Object.assign(job, news);
    showSummary({ ...describeProgress(job), state: job.status, warnings });
  };
  const listeners = {
    status(/** @type {{status: string}} */ { status }) {
      if (!isActive({ status })) return;
      const isNews = status !== job.status;
      update(isNews ? { status, queuePosition: null } : {});
      if (isNews) refreshRecent();
    },
    bounds(/** @type {Bounds} */ progress) {
      update({ progress });
      extendChart(progress);
    },
  };
  const follow = async () => {
    await followEvents(path, listeners, signal);
    const latest = await getJob(job.id, signal);
    return isActive(latest) ? undefined : latest;
  };

  // No event tells of a move up the queue. A failure here is left to the stream, which meets it too.
  const isWaiting = () => job.status === "queued" && !signal.aborted;
  const askForPosition = async () => {
    const latest = isWaiting() ? await getJob(job.id, signal).catch(() => null) : null;
    if (isWaiting() && latest?.status === "queued" && latest.queuePosition !== job.queuePosition) {
      update({ queuePosition: latest.queuePosition });
      refreshRecent();
    }
  };
  const asking = setInterval(askForPosition, millisecondsBetweenPositions);
  update({});
  try {
    const ended = await whileCancellable(path, () => untilAnswered(follow, signal, noteOutage));
    job.status = ended.status;
    return ended;
  } finally {
    clearInterval(asking);
  }
}
