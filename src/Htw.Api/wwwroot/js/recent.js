/** @import {Job} from "./types.js" */
import { recentJobs } from "./api.js";
import { byId, html } from "./dom.js";
import { number, range } from "./words.js";

export async function refreshRecent() {
  try {
    const jobs = (await recentJobs()).filter((job) => job.kind === "width");
    byId("recent").replaceChildren(...jobs.map(entry));
    byId("recent-note").textContent = jobs.length > 0 ? "" : "None yet.";
  } catch (error) {
    byId("recent-note").textContent = `They could not be read. ${error instanceof Error ? error.message : ""}`;
  }
}

/** @param {Job} job */
function entry(job) {
  const href = `#job=${job.id}`;
  const { measure = "ghw", k } = job.request;
  const state = (job.status === "succeeded" && job.verdict) || job.status;
  const created = new Date(job.createdAt);
  const isToday = created.toDateString() === new Date().toDateString();
  const link = html(
    "a",
    href === location.hash ? { href, "aria-current": "true" } : { href },
    k ? `${measure} ≤ ${k}?` : job.progress ? range(measure, job.progress) : measure,
    html("span", { class: "badge", "data-state": state }, job.queuePosition ? `${state} #${number(job.queuePosition)}` : state),
    html(
      "time",
      { class: "hint", datetime: job.createdAt },
      created.toLocaleString(undefined, isToday ? { timeStyle: "short" } : { dateStyle: "medium" }),
    ),
  );
  return html("li", {}, link);
}
