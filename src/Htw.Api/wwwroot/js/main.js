// Sends the form, and shows what the address names: #job=ID, #batch=ID, #plan=ID, or else the welcome.
/** @import {Plan, PlanRequest} from "./types.js" */
import { getBatch, getJob, Problem, requestPlan, submitBatch, submitJob } from "./api.js";
import { showBatch } from "./batch-view.js";
import { clearChart } from "./chart.js";
import { byId } from "./dom.js";
import { asksForPlan, fieldsOf, inputFormat, jobRequest, planRequest, question, readFields, setUpForm } from "./form.js";
import { currentInput, inputFiles } from "./input.js";
import { showJob } from "./job-view.js";
import { askForKey, forgetKey, storedKey } from "./key.js";
import { showPlan } from "./plan-view.js";
import { clearProblem, showProblem } from "./problem.js";
import { clearRecent, refreshRecent } from "./recent.js";
import { clearQueries, inputOf, recall, restore, snapshot } from "./restore.js";
import { clearResults } from "./summary.js";

// What is on show goes on until the next request has been accepted, so that a typo costs nothing.
let requesting = new AbortController();
let showing = new AbortController();

/** @type {{input: unknown, fields: string} | null} The form as it was sent, for as long as that request or its job goes on. */
let underWay = null;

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

/** Sending the same form again while its job runs would start a second job, which Cancel would leave running. */
async function submitOnce() {
  const mine = { input: currentInput(), fields: JSON.stringify(readFields()) };
  if (underWay?.input === mine.input && underWay.fields === mine.fields) return;
  underWay = mine;
  try {
    await submit();
  } finally {
    if (underWay === mine) underWay = null;
  }
}

async function submit() {
  const [signal, remember] = [startRequest(), snapshot()];
  if (asksForPlan()) {
    const [plan, body] = await whileSending(signal, async () => askForPlan(await planRequest(signal), signal));
    const hash = `#plan=${Date.now().toString(36)}`;
    remember(hash, body);
    await Promise.all([showPlan(plan, body, startShowing(hash)), refreshRecent()]);
  } else if (inputFiles().length > 1) {
    const batch = await whileSending(signal, () => submitBatch(inputFiles(), { ...question(), inputFormat: inputFormat() }, signal));
    remember(`#batch=${batch.id}`);
    await showBatch(batch, startShowing(`#batch=${batch.id}`));
  } else {
    const body = await whileSending(signal, () => jobRequest(signal));
    const job = await whileSending(signal, () => submitJob(body, signal));
    remember(`#job=${job.id}`);
    await showJob(job, startShowing(`#job=${job.id}`), body);
  }
}

/**
 * Row counts are for rules. If the service finds that the input is SQL, it is planned without them.
 * @type {(body: PlanRequest, signal: AbortSignal) => Promise<[Plan, PlanRequest]>}
 */
async function askForPlan(body, signal) {
  try {
    return [await requestPlan(body, signal), body];
  } catch (error) {
    if (!(body.rows && error instanceof Problem && error.message.startsWith("SQL takes no rows"))) throw error;
    const [plan, sent] = await askForPlan({ ...body, rows: undefined }, signal);
    return [{ ...plan, warnings: [...plan.warnings, "The row counts were not used: SQL takes them from the catalog."] }, sent];
  }
}

/**
 * A large file takes a while, so the form says that it is busy.
 * @type {<T>(signal: AbortSignal, send: () => Promise<T>) => Promise<T>}
 */
async function whileSending(signal, send) {
  byId("sending").hidden = false;
  try {
    return await send();
  } finally {
    if (!signal.aborted) byId("sending").hidden = true;
  }
}

async function followAddress() {
  startRequest();
  const signal = startShowing(location.hash);
  const { job, batch, plan } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  try {
    if (job) await showJob(await getJob(job, signal), signal);
    else if (batch) await reopenBatch(batch, signal);
    else if (plan) await reopenPlan(signal);
    else await showWelcome();
  } catch (error) {
    if (!signal.aborted && byId("summary").hidden) showWelcome();
    throw error;
  }
}

function showWelcome() {
  byId("welcome").hidden = false;
  return refreshRecent();
}

/** @type {(id: string, signal: AbortSignal) => Promise<void>} */
async function reopenBatch(id, signal) {
  const batch = await getBatch(id, signal);
  restore("", fieldsOf(batch.request));
  await showBatch(batch, signal);
}

/**
 * The service stores no plan, so the request that this tab remembers is sent again.
 * @param {AbortSignal} signal
 */
async function reopenPlan(signal) {
  const remembered = recall(location.hash);
  if (!remembered?.plan) throw new Problem({ detail: "This plan is not here. A plan is kept only in the tab that asked for it." });
  restore(inputOf(remembered.plan.hypergraphId, remembered.text), remembered.fields);
  const [plan, body] = await askForPlan(remembered.plan, signal);
  await Promise.all([showPlan(plan, body, signal), refreshRecent()]);
}

/** Nothing that one key has asked or seen stays for the next. */
function clearPage() {
  startRequest();
  startShowing("");
  clearQueries();
  clearRecent();
  byId("welcome").hidden = false;
}

async function changeKey() {
  const before = storedKey();
  if (!(await askForKey(false))) return;
  if (before !== null && before !== storedKey()) clearPage();
  await refreshRecent();
}

setUpForm(() => submitOnce().catch(showProblem));
byId("change-key").addEventListener("click", changeKey);
byId("forget-key").addEventListener("click", () => {
  forgetKey();
  clearPage();
  byId("change-key").focus();
});
addEventListener("hashchange", () => followAddress().catch(showProblem));
followAddress().catch(showProblem);
