import { getJob, requestPlan, submitJob } from "./api.js";
import { clearChart } from "./chart.js";
import { byId } from "./dom.js";
import { asksForPlan, jobRequest, planRequest, setUpForm } from "./form.js";
import { showJob } from "./job-view.js";
import { askForKey, storedKey } from "./key.js";
import { showPlan } from "./plan-view.js";
import { clearProblem, showProblem } from "./problem.js";
import { refreshRecent } from "./recent.js";
import { clearResults } from "./summary.js";

// What is on show goes on until the next request has been accepted, so that a typo costs nothing.
let requesting = new AbortController();
let showing = new AbortController();

function startRequest() {
  clearProblem();
  byId("sending").hidden = true;
  requesting.abort();
  requesting = new AbortController();
  return requesting.signal;
}

/** @param {string} hash */
function startShowing(hash) {
  showing.abort();
  showing = new AbortController();
  if (location.hash !== hash) history.pushState(null, "", hash || location.pathname);
  clearResults();
  clearChart();
  requestAnimationFrame(() => byId("summary").scrollIntoView({ block: "nearest" }));
  return showing.signal;
}

async function submit() {
  const signal = startRequest();
  if (asksForPlan()) {
    const [plan, body] = await ask(planRequest, requestPlan, signal);
    startShowing("");
    showPlan(plan, body);
    await refreshRecent();
  } else {
    const [job, body] = await ask(jobRequest, submitJob, signal);
    await showJob(job, startShowing(`#job=${job.id}`), body);
  }
}

/**
 * Makes a request and sends it. A large file takes a while, so the form says that it is busy.
 * @template Body, Reply
 * @param {(signal: AbortSignal) => Promise<Body>} make
 * @param {(body: Body, signal: AbortSignal) => Promise<Reply>} send
 * @param {AbortSignal} signal
 * @returns {Promise<[Reply, Body]>}
 */
async function ask(make, send, signal) {
  byId("sending").hidden = false;
  try {
    const body = await make(signal);
    return [await send(body, signal), body];
  } finally {
    if (!signal.aborted) byId("sending").hidden = true;
  }
}

async function followAddress() {
  const signal = startRequest();
  const id = new URLSearchParams(location.hash.slice(1)).get("job");
  if (id) {
    await showJob(await getJob(id, signal), startShowing(location.hash));
  } else {
    startShowing(location.hash);
    byId("welcome").hidden = false;
    await refreshRecent();
  }
}

setUpForm(() => submit().catch(showProblem));
byId("change-key").hidden = !storedKey();
byId("change-key").addEventListener("click", async () => (await askForKey(false)) && refreshRecent());
addEventListener("hashchange", () => followAddress().catch(showProblem));
followAddress().catch(showProblem);
