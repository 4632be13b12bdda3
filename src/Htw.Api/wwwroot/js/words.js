// Results in plain words.
/** @import {Bag, Bounds, Plan, Result, Step, Witness} from "./types.js" */

/** @type {Record<string, string>} */
const measureNames = { ghw: "generalized hypertree width", fhw: "fractional hypertree width", hw: "hypertree width" };

export const number = (/** @type {number} */ value) => value.toLocaleString("en", { maximumFractionDigits: 3 });

/** @type {(amount: number, one: string, many?: string) => string} */
export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

export const rowCount = (/** @type {number} */ rows) => (rows < 1e15 ? count(Math.floor(rows), "row") : `${rows.toExponential(2)} rows`);

export const duration = (/** @type {number} */ seconds) =>
  seconds < 1 ? `${Number((seconds * 1000).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`;

/** @type {(text: string, length: number) => string} */
export const shorten = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

/** @type {(names: string[], most?: number) => string} */
export const list = (names, most = 8) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${number(names.length - most)} more` : "");

/** What the search keeps small: a plan's row bound, or else the cover's weight. */
export const weightOf = (/** @type {Bag} */ bag) => bag.rowBound ?? bag.cover.reduce((sum, share) => sum + share.weight, 0);

/** @type {(measure: string, bounds: Bounds) => string} */
export function range(measure, { lowerBound, upperBound }) {
  if (upperBound === null) return `${measure} ≥ ${number(lowerBound)}`;
  return lowerBound === upperBound ? `${measure} = ${number(upperBound)}` : `${number(lowerBound)} ≤ ${measure} ≤ ${number(upperBound)}`;
}

/** @type {(result: Result) => {headline: string, explanation: string}} */
export function describeResult({ verdict, measure, k, exact: { lowerBound, upperBound } }) {
  const width = `The ${measureNames[measure]}`;
  const between = upperBound === null ? `${measure} ≥ ${lowerBound}` : `${lowerBound} ≤ ${measure} ≤ ${upperBound}`;
  const [headline, explanation] = {
    optimal: [`${measure} = ${upperBound}`, `${width} is exactly ${upperBound}: this decomposition reaches it, and none is narrower.`],
    bounded: [between, `${width} is at least ${lowerBound}. The best decomposition found has width ${upperBound}; a narrower one may exist.`],
    yes: [`Yes, ${measure} ≤ ${k}`, `${width} is at most ${k}: this decomposition has width ${upperBound}.`],
    approximate: [
      between,
      `This decomposition has width ${upperBound}, above ${k} but within the approximation's guarantee. One of width ${k} may exist.`,
    ],
    no: [`No, ${measure} > ${k}`, `${width} is proved to be above ${k}.`],
  }[verdict] ?? [between, "The search stopped before it could settle the question. That is not a no."];
  return { headline, explanation };
}

/** @type {(witness: Witness) => string} */
export function describeWitness({ kind, vertices = [], steps = [], inner, connectivity }) {
  const names = list(vertices);
  switch (kind) {
    case "clique":
      return vertices.length === 1
        ? `${names} must be in some bag, and it takes an edge to cover it.`
        : `every two of ${names} share an edge, so some bag holds them all, and no lighter cover of them exists.`;
    case "chordless-cycle":
      return `${names} form a cycle with no chord, so some bag holds two of them that share no edge.`;
    case "no-balanced-separator":
      return `no bag with a lighter cover splits ${names} evenly, yet every decomposition has a bag that does.`;
    case "minor":
      return `${count(vertices.length, "vertex", "vertices")} shrink to a smaller hypergraph in ${count(steps.length, "step")} that cannot raise the width.${
        inner ? ` There, ${describeWitness(inner)}` : ""
      }`;
    case "bipartite":
      return `part of the hypergraph is a bipartite graph or the dual of one, where fractional covers gain nothing over whole ones.${inner ? ` For those, ${describeWitness(inner)}` : ""}`;
    case "connectivity":
      return `it takes ${connectivity ?? "too many"} edges to disconnect the others, so no lighter bag can split the hypergraph.`;
    case "exhaustive-search":
      return `a complete search${vertices.length > 0 ? ` of ${count(vertices.length, "vertex", "vertices")}` : ""} found no narrower decomposition.`;
    default:
      return `an argument of the kind "${kind}"${names && ` on ${names}`}.`;
  }
}

/** @type {(plan: Plan) => {headline: string, explanation: string}} */
export const describePlan = (plan) => ({
  headline: `At most ${rowCount(plan.maxRowBound)} in a bag`,
  explanation: `That holds for any data with these row counts. ${
    plan.verdict === "optimal" ? "No plan has a smaller bound." : "The search stopped early, so a plan with a smaller bound may exist."
  }`,
});

/** @type {(step: Step, plan: Plan) => string} */
export function describeStep(step, plan) {
  const on = step.variables.length > 0 ? ` on ${list(step.variables)}` : "";
  switch (step.operation) {
    case "materialize":
      return `Build bag ${step.bag} from ${list(plan.bags[step.bag].relations ?? [])}.`;
    case "semijoin":
      return `Filter bag ${step.bag} by bag ${step.with}${on}.`;
    case "join":
      return `Join in bag ${step.with}${on}.`;
    default:
      return on ? `Return ${list(step.variables)}.` : "Return whether a row is left.";
  }
}
