// Why a lower bound holds, in plain words.
/** @import {Witness} from "./types.js" */
import { count, list } from "./words.js";

/** @type {(witness: Witness, measure: string) => string} */
export function describeWitness({ kind, vertices = [], steps = [], trees = [], inner, connectivity }, measure) {
  const names = list(vertices);
  const size = count(vertices.length, "vertex", "vertices");
  const within = (/** @type {string} */ opening) => (inner ? ` ${opening}, ${describeWitness(inner, measure)}` : "");
  const hasCovers = measure !== "tw" && measure !== "wtw";
  if (!hasCovers) {
    const words = {
      clique: `${vertices.length === 1 ? `${names} must be in some bag` : `every two of ${names} share an edge, so some bag holds them all`}.`,
      "no-balanced-separator": `no lighter bag splits ${names} evenly, yet every decomposition has a bag that does.`,
      "least-neighbourhood": `among ${size}, some bag holds one of them with all its neighbours, and no such neighbourhood is lighter.`,
      routing: `${size} are joined by paths, in ${count(trees.length, "tree")}. Some bag cuts many of them, and no vertex lies on many.`,
    }[kind];
    if (words) return words;
  }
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
      return `${size} shrink to a smaller hypergraph in ${count(steps.length, "step")} that cannot raise the width.${within("There")}`;
    case "bipartite":
      return (
        "part of the hypergraph is a bipartite graph or the dual of one, " +
        `where fractional covers gain nothing over whole ones.${within("For those")}`
      );
    case "connectivity":
      return `it takes ${connectivity ?? "too many"} edges to disconnect the others, so no lighter bag can split the hypergraph.`;
    case "routing":
      return (
        `${size} are joined by paths, in ${count(trees.length, "tree")}. Every decomposition has a bag that splits them evenly, ` +
        "and so cuts many of these paths. No one edge meets many, so that bag has no lighter cover."
      );
    case "least-neighbourhood":
      return `among ${size}, some bag holds one of them with all its neighbours, and no such neighbourhood has a lighter cover.`;
    case "exhaustive-search":
      return `a complete search${vertices.length > 0 ? ` of ${size}` : ""} found no narrower decomposition.`;
    case "hypertree-search":
      return `every choice of edges was tried on ${size}, and no narrower decomposition keeps the special condition of hw.`;
    default:
      return `an argument of the kind "${kind}"${names && ` on ${names}`}.`;
  }
}
