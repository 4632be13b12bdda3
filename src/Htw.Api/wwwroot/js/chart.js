/** @import {Bounds} from "./types.js" */
import uPlot from "../vendor/uplot.js";
import { byId } from "./dom.js";
import { number } from "./words.js";

const figure = byId("chart");
const height = 150;
const colour = (/** @type {string} */ name) => () => getComputedStyle(figure).getPropertyValue(name);

/** @type {uPlot | null} */
let plot = null;
/** @type {Bounds[]} */
let history = [];
let clock = 0;

new ResizeObserver(() => figure.clientWidth > 0 && plot?.setSize({ width: figure.clientWidth, height })).observe(figure);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot?.redraw(false, true));

export function clearChart() {
  history = [];
  stopChart();
}

/**
 * Adds a point, and draws its bounds on to the right as time passes.
 * @param {Bounds} bounds
 */
export function extendChart(bounds) {
  const seconds = Math.max(bounds.seconds, history.at(-1)?.seconds ?? 0);
  const arrival = performance.now();
  history.push({ ...bounds, seconds });
  clearInterval(clock);
  clock = window.setInterval(() => draw(seconds + (performance.now() - arrival) / 1000), 200);
  draw(seconds);
}

/** @param {Bounds} [last] The bounds at the end of the run. */
export function stopChart(last) {
  if (last && history.length > 0) extendChart(last);
  clearInterval(clock);
  figure.hidden = !isWorthShowing();
}

/** A run that was over before its first report has nothing to chart. */
const isWorthShowing = () => history.some((point) => point.lowerBound !== point.upperBound);

/** @param {number} now */
function draw(now) {
  figure.hidden = !isWorthShowing();
  if (figure.hidden) return;
  plot ??= new uPlot(options(), undefined, figure);
  const points = [...history, { ...history[history.length - 1], seconds: now + 1e-6 }];
  plot.setData([points.map((point) => point.seconds), points.map((point) => point.upperBound), points.map((point) => point.lowerBound)]);
}

/** @returns {uPlot.Options} */
function options() {
  /** @type {(label: string, name: string) => uPlot.Series} */
  const line = (label, name) => ({
    label,
    stroke: colour(name),
    width: 2,
    points: { show: false },
    paths: uPlot.paths.stepped?.({ align: 1 }),
  });
  const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };
  return {
    width: figure.clientWidth,
    height,
    cursor: { show: false },
    legend: { live: false },
    scales: { x: { time: false, range: (_, __, end) => [0, end] }, y: { range: (_, __, top) => [0, 1.1 * top + 0.5] } },
    series: [{}, line("Best decomposition", "--warm"), line("Proved lower bound", "--accent")],
    bands: [{ series: [1, 2], fill: "#8884f022" }],
    axes: [
      { ...axis, size: 26, space: 70, values: (_, ticks) => ticks.map((tick) => `${number(tick)} s`) },
      { ...axis, size: 38, space: 24 },
    ],
  };
}
