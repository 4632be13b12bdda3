// The service's JSON, as far as the page reads it.

/** @typedef {{name: string, vertices: string[]}} Edge */
/** @typedef {{edge: string, weight: number, exact: string}} CoverEdge */
/**
 * @typedef {object} Bag The optional parts are a plan's.
 * @property {number} id
 * @property {number | null} parent
 * @property {string[]} vertices
 * @property {CoverEdge[]} cover
 * @property {number} [rowBound]
 * @property {string[]} [relations]
 * @property {string[]} [variableOrder]
 * @property {boolean} [isOutput]
 * @property {string[]} [conditions]
 * @property {{relation: string | null, bag: number | null, estimatedRows: number}[]} [joinOrder]
 */
/** @typedef {{kind: string, vertices?: string[], steps?: unknown[], trees?: unknown[], inner?: Witness, connectivity?: number}} Witness */
/** @typedef {{status: string, reason: string}} LowerBoundCheck */
/** @typedef {{id: string, vertexCount: number, edgeCount: number, warnings: string[]}} StoredHypergraph */
/**
 * @typedef {object} Result
 * @property {string} measure
 * @property {string} algorithm
 * @property {number | string | null} k
 * @property {string} verdict
 * @property {{lowerBound: string, upperBound: string | null}} exact
 * @property {{bags: Bag[]} | null} decomposition
 * @property {Witness | null} witness
 * @property {LowerBoundCheck | null} [lowerBoundCheck]
 * @property {string[]} warnings
 * @property {number} seconds
 */
/** @typedef {{lowerBound: number, upperBound: number | null, seconds: number}} Bounds */
/** @typedef {{measure?: string, algorithm?: string, k?: number | string | null, timeLimitSeconds?: number, certify?: boolean}} Settings */
/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {string} hypergraphId
 * @property {string} status
 * @property {number | null} [queuePosition]
 * @property {Settings} request
 * @property {Bounds | null} progress
 * @property {Result | null} result
 * @property {string | null} verdict
 * @property {string | null} error
 * @property {string} createdAt
 */
/** @typedef {{operation: string, bag: number, with: number | null, variables: string[]}} Step */
/** @typedef {{sql?: string} & Record<string, unknown>} PlanRequest */
/**
 * @typedef {object} Plan SQL that is beyond the reader has no verdict, bound, bags or steps.
 * @property {string | null} verdict
 * @property {number | null} maxRowBound
 * @property {Bag[]} bags
 * @property {Step[]} steps
 * @property {string} sql
 * @property {boolean} [rewritten]
 * @property {string} [reason]
 * @property {string[]} warnings
 * @property {number} seconds
 */

export {};
