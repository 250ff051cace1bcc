import * as v from 'valibot'
import { oneOf, parseInput } from '../input/parse.js'

/** The side on which something is passed. Passing on the `'right'` keeps it on one's left. */
export type Side = 'left' | 'right'

/** Decisions by the name of the obstacle or agent (section 3.2). What is undecided is left out. */
export type Strategy = Readonly<Record<string, Side>>

export const strategySchema = v.record(v.string(), oneOf(['left', 'right']), 'sides by obstacle id')

/** The names of whatever one strategy passes on the left and the other on the right (section 3.2.3). */
export function conflicts(first: Strategy, second: Strategy): string[] {
  for (const [name, value] of Object.entries({ first, second }))
    if (value === undefined || value === null) parseInput(strategySchema, value, `conflicts: ${name}`)
  return Object.keys(first).filter((name) => Object.hasOwn(second, name) && second[name] !== first[name])
}
