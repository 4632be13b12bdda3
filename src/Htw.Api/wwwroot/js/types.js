// The service's JSON, as far as the page reads it.

/** @typedef {{name: string, vertices: string[]}} Edge */
/** @typedef {{edges: Edge[], sizes?: Record<string, number>}} Content */
/** @typedef {{edge: string, weight: number, exact: string}} CoverEdge */
/**
 * @typedef {object} Bag The optional parts are a plan's.
 * @property {number} id
 * @property {number | null} parent
 * @property {string[]} vertices
 * @property {CoverEdge[]} cover
 * @property {number} [width] For tw and wtw, whose bags have no covers, the page works it out.
 * @property {number} [rowBound]
 * @property {string[]} [relations]
 * @property {string[]} [variableOrder]
 * @property {boolean} [isOutput]
 * @property {string[]} [conditions]
 * @property {{relation: string | null, bag: number | null, estimatedRows: number}[]} [joinOrder]
 */
/** @typedef {{kind: string, vertices?: string[], steps?: unknown[], trees?: unknown[], inner?: Witness, connectivity?: number}} Witness */
/** @typedef {{status: string, reason: string}} LowerBoundCheck */
/**
 * @typedef {object} StoredHypergraph
 * @property {string} id
 * @property {string | null} inputFormat
 * @property {boolean} inputFormatDetected
 * @property {number} vertexCount
 * @property {number} edgeCount
 * @property {string[]} warnings
 */
/** @typedef {{name: string, seconds: number, improvements: number}} Phase */
/**
 * @template T
 * @typedef {{items: T[], nextCursor: string | null}} Page
 */
/**
 * @typedef {object} Result
 * @property {string} measure
 * @property {string} algorithm
 * @property {number | string | null} k
 * @property {string} verdict
 * @property {number} lowerBound
 * @property {number | null} upperBound
 * @property {number} [log2TotalSize]
 * @property {{lowerBound: string, upperBound: string | null}} exact
 * @property {{bags: Bag[]} | null} decomposition
 * @property {Witness | null} witness
 * @property {LowerBoundCheck | null} [lowerBoundCheck]
 * @property {string | null} [inputFormat]
 * @property {Phase[]} [statistics]
 * @property {string[]} warnings
 * @property {number} seconds
 */
/** @typedef {{lowerBound: number, upperBound: number | null, seconds: number}} Bounds */
/**
 * @typedef {object} Settings
 * @property {string} [measure]
 * @property {string} [algorithm]
 * @property {number | string | null} [k]
 * @property {number} [timeLimitSeconds]
 * @property {boolean} [certify]
 * @property {boolean} [statistics]
 */
/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string | null} name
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
/** @typedef {{id: string, name: string | null, status: string, counts: Record<string, number>, request: Settings, createdAt: string}} Batch */
/**
 * @typedef {object} BatchResult
 * @property {number} index
 * @property {string | null} name
 * @property {string | null} jobId
 * @property {string} status
 * @property {string | null} verdict
 * @property {number | null} lowerBound
 * @property {number | null} upperBound
 * @property {number | null} seconds
 * @property {string | null} error
 */
/** @typedef {{kind: string, label: string, rows: number | null, inputs: PlanNode[]}} PlanNode */
/**
 * @typedef {object} Block One SELECT of a statement.
 * @property {number} line
 * @property {number} column
 * @property {string} reasonCode
 * @property {string} reason
 * @property {number | null} width
 * @property {number | null} estimatedGain
 * @property {PlanNode | null} plan
 */
/** @typedef {{operation: string, bag: number, with: number | null, variables: string[]}} Step */
/** @typedef {{hypergraph?: string, hypergraphId?: string} & Record<string, unknown>} PlanRequest */
/**
 * @typedef {object} Plan SQL that is beyond the reader has no verdict, bound, bags or steps.
 * @property {string | null} verdict
 * @property {number | null} maxRowBound
 * @property {Bag[]} bags
 * @property {Step[]} steps
 * @property {string} sql
 * @property {string | null} [inputFormat]
 * @property {number | null} [estimatedGain]
 * @property {string[]} [assumes]
 * @property {Block[]} [blocks]
 * @property {boolean} [rewritten]
 * @property {string} [reason]
 * @property {string[]} warnings
 * @property {number} seconds
 */

export {};
