import { PasserbyError, readOptions } from '../../toolkit/index.js'

export const METHODS = ['hybrid', 'discrete', 'continuum', 'none'] as const

/** What `lookahead` can be told. */
export interface LookaheadOptions {
  /** For agents whose `lookahead` setting names none. `'hybrid'` by default. */
  method?: (typeof METHODS)[number]
  /** The paper's i_max, from 1 to 8. The last level looks 2 to this power seconds ahead. 5 by default. */
  levels?: number
  /** The paper's c, from 1 to 4: how much vaguer each level is than the one before. 1.5 by default. */
  coarsening?: number
  /** Metres across a cell of the finest grid, from 0.1 to 100. 2 by default, so that it shows a density and not bodies. */
  cellSize?: number
  /** Seconds between an agent's looks, from 0 to 60. 0.5 by default, since what is far away changes slowly. */
  interval?: number
  /** The share of each look's answer that is taken up, from 0 to 1. 0.5 by default, so one look cannot swing the agent round. */
  uptake?: number
  /** Seconds in which an agent that is overruled comes round to the way that it really goes, from 0.01 to 60. 1/3 by default. */
  concessionTime?: number
  /** Metres within which local avoidance has the say, from 0 to 100: the paper's R. 5 by default. */
  localRange?: number
  /** A cluster's greatest extent and gap, as a share of the way walked in its level's time, from 0 to 10. 0.5 by default; more hides lanes. */
  clusterSize?: number
  /** Losses weigh more on the left by this times the turn's sine, from 0 to 1. 0.5 by default, so that groups pick the same side. */
  leftPenalty?: number
}

export type Options = Required<LookaheadOptions>

export function withDefaults(options: LookaheadOptions): Options {
  const isObject = typeof options === 'object' && options !== null
  const { method = 'hybrid', ...numbers } = isObject ? options : {}
  if (!METHODS.includes(method)) {
    const got = typeof method === 'string' ? JSON.stringify(method) : String(method)
    throw new PasserbyError(`lookahead: method: expected one of ${METHODS.join(', ')}, got ${got}.`)
  }
  return {
    method,
    ...readOptions<Omit<LookaheadOptions, 'method'>>('lookahead', isObject ? numbers : options, {
      levels: [5, 1, 8, 'whole'],
      coarsening: [1.5, 1, 4],
      cellSize: [2, 0.1, 100],
      interval: [0.5, 0, 60],
      uptake: [0.5, 0, 1],
      concessionTime: [1 / 3, 0.01, 60],
      localRange: [5, 0, 100],
      clusterSize: [0.5, 0, 10],
      leftPenalty: [0.5, 0, 1],
    }),
  }
}
