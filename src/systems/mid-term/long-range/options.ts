import { PasserbyError } from '../../toolkit/index.js'

export const METHODS = ['hybrid', 'discrete', 'continuum', 'none'] as const

/** What `lookahead` can be told. */
export interface LookaheadOptions {
  /** For agents whose `lookahead` setting names none. `'hybrid'` by default. */
  method?: (typeof METHODS)[number]
  /** The paper's i_max, from 1 to 8. The last level looks 2 to this power seconds ahead. 5 by default. */
  levels?: number
  /** The paper's c, from 1 to 4: how much vaguer each level is than the one before. 1.5 by default. */
  coarsening?: number
}

function refuse(where: string, expected: string, value: unknown): never {
  const got = typeof value === 'string' ? JSON.stringify(value) : String(value)
  throw new PasserbyError(`lookahead: ${where}: expected ${expected}, got ${got}.`)
}

export function withDefaults(options: LookaheadOptions): Required<LookaheadOptions> {
  if (typeof options !== 'object' || options === null) refuse('options', 'an object', options)
  const { method = 'hybrid', levels = 5, coarsening = 1.5, ...others } = options
  for (const key of Object.keys(others)) refuse('options', 'the key method, levels or coarsening', key)
  if (!METHODS.includes(method)) refuse('method', `one of ${METHODS.join(', ')}`, method)
  if (!Number.isInteger(levels) || levels < 1 || levels > 8)
    refuse('levels', 'a whole number from 1 to 8', levels)
  if (!Number.isFinite(coarsening) || coarsening < 1 || coarsening > 4)
    refuse('coarsening', 'a number from 1 to 4', coarsening)
  return { method, levels, coarsening }
}
