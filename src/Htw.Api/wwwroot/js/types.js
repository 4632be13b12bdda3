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
 */
/** @typedef {{kind: string, vertices?: string[], steps?: unknown[], inner?: Witness, connectivity?: number}} Witness */
/**
 * @typedef {object} Result
 * @property {string} measure
 * @property {string} algorithm
 * @property {number | string | null} k
 * @property {string} verdict
 * @property {{lowerBound: string, upperBound: string | null}} exact
 * @property {{bags: Bag[]} | null} decomposition
 * @property {Witness | null} witness
 * @property {string[]} warnings
 * @property {number} seconds
 */
/** @typedef {{lowerBound: number, upperBound: number | null, seconds: number}} Bounds */
/** @typedef {{measure?: string, algorithm?: string, k?: number | string | null, timeLimitSeconds?: number, rows?: Record<string, number>}} Settings */
/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {string} hypergraphId
 * @property {string} status
 * @property {Settings} request
 * @property {Bounds | null} progress
 * @property {Result | null} result
 * @property {string | null} verdict
 * @property {string | null} error
 * @property {string} createdAt
 */
/** @typedef {{operation: string, bag: number, with: number | null, variables: string[]}} Step */
/** @typedef {{verdict: string, maxRowBound: number, output: string[], bags: Bag[], steps: Step[], sql: string, warnings: string[], seconds: number}} Plan */

export {};
