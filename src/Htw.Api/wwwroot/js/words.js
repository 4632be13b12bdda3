// Results in plain words.
/** @import {Bag, Bounds, Job, Plan, Result, Step} from "./types.js" */

/** @type {Record<string, string>} */
const measureNames = {
  ghw: "generalized hypertree width",
  fhw: "fractional hypertree width",
  hw: "hypertree width",
  tw: "treewidth",
  wtw: "log2 of the largest table",
};

const largestSimpleDenominator = 12;
const mostDigitsShown = 15;

export const number = (/** @type {number} */ value) => value.toLocaleString("en", { maximumFractionDigits: 3 });

/** @type {(amount: number, one: string, many?: string) => string} */
export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

export const rowCount = (/** @type {number} */ rows) => (rows < 1e15 ? count(Math.floor(rows), "row") : `${rows.toExponential(2)} rows`);

export const duration = (/** @type {number} */ seconds) =>
  seconds < 1 ? `${Number((seconds * 1000).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`;

/** @type {(text: string, length: number) => string} */
export const shorten = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

/** @type {(names: string[], most?: number) => string} */
export const list = (names, most = 8) =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${number(names.length - most)} more` : "");

/** What the search keeps small: a plan's row bound, or else the bag's width. */
export const weightOf = (/** @type {Bag} */ bag) => bag.rowBound ?? bag.width ?? bag.cover.reduce((sum, share) => sum + share.weight, 0);

/** @type {(measure: string, bounds: Bounds) => string} */
export function range(measure, { lowerBound, upperBound }) {
  if (upperBound === null) return `${measure} ≥ ${number(lowerBound)}`;
  return lowerBound === upperBound ? `${measure} = ${number(upperBound)}` : `${number(lowerBound)} ≤ ${measure} ≤ ${number(upperBound)}`;
}

/**
 * A simple fraction such as 3/2 stays as it is. Another becomes a decimal, rounded so that it is still a bound.
 * @type {(fraction: string, round: (value: number) => number) => string}
 */
function readable(fraction, round) {
  const [numerator, denominator = 1] = fraction.split("/").map(Number);
  return denominator <= largestSimpleDenominator ? fraction : String(round((1000 * numerator) / denominator) / 1000);
}

/** @typedef {{lowerBound: string, upperBound: string | null, exactly: string}} ShownBounds `exactly` says what the upper bound is. */

/** @type {(result: Result) => ShownBounds} */
function fractionBounds({ exact }) {
  const upperBound = exact.upperBound === null ? null : readable(exact.upperBound, Math.ceil);
  const exactly = `exactly ${exact.upperBound}${upperBound === exact.upperBound ? "" : `, or about ${upperBound}`}`;
  return { lowerBound: readable(exact.lowerBound, Math.floor), upperBound, exactly };
}

/** @type {(result: Result) => ShownBounds} The exact bounds of wtw count a table's entries, and the numbers are their logarithms. */
function tableBounds({ lowerBound, upperBound, exact }) {
  const isCountable = exact.upperBound !== null && exact.upperBound.length <= mostDigitsShown;
  const entries = isCountable ? `, which is ${count(Number(exact.upperBound), "entry", "entries")}` : "";
  return {
    lowerBound: number(lowerBound),
    upperBound: upperBound === null ? null : number(upperBound),
    exactly: number(upperBound ?? 0) + entries,
  };
}

/** @type {(gain?: number | null) => string[]} */
export const describeGain = (gain) => (typeof gain === "number" ? [`estimated gain ${number(Number(gain.toPrecision(2)))}×`] : []);

/** @type {(result: Result) => {headline: string, explanation: string}} */
export function describeResult(result) {
  const { verdict, measure, k } = result;
  const { lowerBound, upperBound, exactly } = measure === "wtw" ? tableBounds(result) : fractionBounds(result);
  const width = `The ${measureNames[measure]}`;
  const between = upperBound === null ? `${measure} ≥ ${lowerBound}` : `${lowerBound} ≤ ${measure} ≤ ${upperBound}`;
  const [headline, explanation] = {
    optimal: [
      `${measure} ${upperBound === lowerBound ? "=" : "≈"} ${upperBound}`,
      `${width} is ${exactly}: this decomposition reaches it, and none is narrower.`,
    ],
    bounded: [
      between,
      `${width} is at least ${lowerBound}. The best decomposition found has width ${upperBound}; a narrower one may exist.`,
    ],
    yes: [`Yes, ${measure} ≤ ${k}`, `${width} is at most ${k}: this decomposition has width ${upperBound}.`],
    approximate: [
      between,
      `This decomposition has width ${upperBound}, above ${k} but within the approximation's guarantee. One of width ${k} may exist.`,
    ],
    no: [`No, ${measure} > ${k}`, `${width} is proved to be above ${k}.`],
  }[verdict] ?? [between, "The search stopped before it could settle the question. That is not a no."];
  return { headline, explanation };
}

/** @type {(job: Job) => {headline: string, explanation: string}} */
export function describeProgress({ status, queuePosition, progress, request: { measure = "ghw", certify } }) {
  if (status === "queued") {
    const position = queuePosition ? `Number ${number(queuePosition)} in the queue` : "Waiting for a worker";
    const ahead = queuePosition ? (queuePosition === 1 ? "It is next. " : `It waits behind ${count(queuePosition - 1, "job")}. `) : "";
    const explanation = `${ahead}The job goes on without this page.`;
    return progress
      ? { headline: range(measure, progress), explanation: `${position}. ${explanation}` }
      : { headline: position, explanation };
  }
  const isChecking = certify && progress !== null && progress.lowerBound === progress.upperBound;
  return {
    headline: progress ? range(measure, progress) : "Searching",
    explanation: isChecking
      ? "The bounds meet. The lower one is being checked."
      : "The width lies between what has been proved and the best decomposition found. Cancel to keep that decomposition.",
  };
}

/** @type {(plan: Plan, isSql: boolean) => {state: string, headline: string, explanation: string}} */
export function describePlan({ verdict, maxRowBound, rewritten, reason = "" }, isSql) {
  if (isSql || verdict === null || maxRowBound === null) {
    const [state, headline] = rewritten ? ["rewritten", "Rewritten, with the same rows"] : ["unchanged", "Not rewritten"];
    return { state, headline, explanation: reason };
  }
  const quality =
    verdict === "optimal" ? "No plan has a smaller bound." : "The search stopped early, so a plan with a smaller bound may exist.";
  return {
    state: verdict,
    headline: `At most ${rowCount(maxRowBound)} in a bag`,
    explanation: `That holds for any data with these row counts. ${quality} ${reason}`.trim(),
  };
}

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
