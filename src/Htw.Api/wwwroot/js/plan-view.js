/** @import {Plan, PlanRequest} from "./types.js" */
import { getSource } from "./api.js";
import { showBlocks } from "./blocks-view.js";
import { byId, html } from "./dom.js";
import { showPictures } from "./pictures.js";
import { showSummary } from "./summary.js";
import { showCopyable, showDownloads, showRequest } from "./take-away.js";
import { count, describeGain, describePlan, describeStep, duration, number } from "./words.js";

const mostSteps = 200;

/** @type {(plan: Plan, body: PlanRequest, signal: AbortSignal) => Promise<void>} */
export async function showPlan(plan, body, signal) {
  const hasTree = plan.bags.length > 0;
  const isSql = plan.inputFormat === "sql";
  const given = body.hypergraph ?? (isSql && body.hypergraphId ? await getSource(body.hypergraphId, signal) : "");
  showSummary({
    ...describePlan(plan, isSql),
    warnings: plan.warnings,
    facts: [
      ...(plan.rewritten ? describeGain(plan.estimatedGain) : []),
      ...(hasTree ? [count(plan.bags.length, "bag")] : []),
      duration(plan.seconds),
    ],
  });
  if (hasTree) showPictures(plan.bags);
  showStatements(plan, isSql, given);
  showBlocks(plan);
  showSteps(plan);
  showRequest("v1/plan", body);
  showDownloads([
    { label: "JSON", fileName: "plan.json", content: async () => new Blob([JSON.stringify(plan, null, 2)]) },
    { label: "SQL", fileName: "plan.sql", content: async () => new Blob([asScript(plan.sql)]) },
  ]);
}

/** The semicolon gets a line of its own where the last one may end in a comment. */
function asScript(/** @type {string} */ sql) {
  const statement = sql.trimEnd();
  const lastLine = statement.slice(statement.lastIndexOf("\n") + 1);
  return lastLine.includes("--") ? `${statement}\n;\n` : `${statement.replace(/;$/, "")};\n`;
}

/**
 * A statement stands beside its rewrite, above the tree. A rule's SQL stands beside its steps, below the tree.
 * @type {(plan: Plan, isSql: boolean, given: string) => void}
 */
function showStatements(plan, isSql, given) {
  byId("pictures").insertAdjacentElement(isSql ? "beforebegin" : "afterend", byId("plan"));
  byId("plan").after(byId("blocks"));
  byId("steps-pane").hidden = isSql;
  byId("given-pane").hidden = !(isSql && plan.rewritten);
  byId("sql-heading").textContent = !isSql ? "SQL for PostgreSQL" : plan.rewritten ? "Rewritten" : "Your statement, unchanged";
  showCopyable("given", given);
  showCopyable("sql", plan.sql);
  byId("plan").hidden = false;
}

/** @param {Plan} plan */
function showSteps(plan) {
  const steps = plan.steps.slice(0, mostSteps).map((step) => describeStep(step, plan));
  if (plan.steps.length > mostSteps) steps.push(`The other ${number(plan.steps.length - mostSteps)} steps are in the JSON download.`);
  byId("steps").replaceChildren(...steps.map((step) => html("li", {}, step)));
}
