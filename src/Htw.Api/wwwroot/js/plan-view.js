/** @import {Plan} from "./types.js" */
import { byId, html } from "./dom.js";
import { showPictures } from "./pictures.js";
import { showSummary } from "./summary.js";
import { showCopyable, showDownloads, showRequest } from "./take-away.js";
import { count, describePlan, describeStep, duration, number } from "./words.js";

const mostSteps = 200;

/** @type {(plan: Plan, body: object) => void} */
export function showPlan(plan, body) {
  showSummary({
    ...describePlan(plan),
    state: plan.verdict,
    warnings: plan.warnings,
    facts: [count(plan.bags.length, "bag"), duration(plan.seconds)],
  });
  showPictures(plan.bags);
  const steps = plan.steps.slice(0, mostSteps).map((step) => describeStep(step, plan));
  if (plan.steps.length > mostSteps) steps.push(`The other ${number(plan.steps.length - mostSteps)} steps are in the JSON download.`);
  byId("steps").replaceChildren(...steps.map((step) => html("li", {}, step)));
  showCopyable("sql", plan.sql);
  byId("plan").hidden = false;
  showRequest("/v1/plan", body);
  showDownloads([
    { label: "JSON", fileName: "plan.json", content: async () => new Blob([JSON.stringify(plan, null, 2)]) },
    { label: "SQL", fileName: "plan.sql", content: async () => new Blob([`${plan.sql};\n`]) },
  ]);
}
