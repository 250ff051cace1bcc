/** A system's options: checked, and with defaults for what is left out. */
import * as v from 'valibot'
import { PasserbyError, quote } from '../../input/error.js'
import { between, fields, flag, parseInput, wholeBetween } from '../../input/parse.js'

/** A number's default and range, or a flag's default. */
export type OptionRule<Value> = Value extends boolean
  ? boolean
  : readonly [byDefault: number, least: number, most: number, kind?: 'whole']

/** Throws a `PasserbyError` for an unknown key or a value out of range. `where` names the system in the message. */
export function readOptions<Options extends object>(
  where: string,
  given: Options,
  rules: { readonly [Key in keyof Options]-?: OptionRule<NonNullable<Options[Key]>> },
): Required<Options> {
  if (typeof given !== 'object' || given === null)
    throw new PasserbyError(`${where}: options: expected an object, got ${quote(given)}.`)
  const entries = Object.entries<OptionRule<number | boolean>>(rules).map(([key, rule]) => {
    if (typeof rule === 'boolean') return [key, v.optional(flag, rule)]
    const [byDefault, least, most, kind] = rule
    return [key, v.optional((kind ? wholeBetween : between)(least, most), byDefault)]
  })
  return { ...parseInput(fields(Object.fromEntries(entries)), given, where) } as Required<Options>
}
