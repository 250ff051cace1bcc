/** A user's component. It brings the code for agent settings that are kept in it, which a game without one never needs. */
import * as v from 'valibot'
import { quote } from '../input/error.js'
import { between, fields, flag, parseInput, text, wholeBetween } from '../input/parse.js'
import { columnOf, declareComponent, type Component, type Fields } from './component.js'
import type { LevelSetting } from './settings.js'

/**
 * Declares per-agent state. Snapshots leave out a `transient` one, which every step must work out afresh. They hold a
 * `cache`, but drop it if its fields or the release have changed, where any other component would be refused.
 */
export function defineComponent<Own extends Fields>(
  name: string,
  fields: Own,
  { transient = false, cache = false } = {},
): Component<Own> {
  return { ...declareComponent(name, fields, { transient, cache }), schemaOf }
}

const bound = v.optional(v.number('a number'))
const holdsNumber = (field: Fields[string] | undefined): boolean =>
  field !== undefined && 'type' in field && field.width === 1 && !field.holdsEntities

const settingSchema = v.pipe(
  fields({
    component: v.custom<Component>(Boolean),
    field: text,
    min: bound,
    max: bound,
    values: v.optional(v.array(v.union([text, flag], 'text, true or false'), 'a list')),
  }),
  v.check(
    ({ component, field }) =>
      holdsNumber(component.fields[field]) && !component.transient && !component.cache,
    'a field of one number, in a component that is neither transient nor a cache',
  ),
)

function schemaOf(setting: object, where: string): v.GenericSchema {
  return valuesOf(parseInput(settingSchema, setting as LevelSetting, where))
}

/** The least and the most that each type of whole number holds. */
const WHOLE = new Map<object, number[]>([
  [Uint8Array, [0, 255]],
  [Int32Array, [-(2 ** 31), 2 ** 31 - 1]],
])

function valuesOf({
  component,
  field,
  values,
  min = -Number.MAX_VALUE,
  max = Number.MAX_VALUE,
}: LevelSetting): v.GenericSchema {
  if (values)
    return v.custom((value) => values.includes(value as string), `one of ${values.map(quote).join(', ')}`)
  const whole = WHOLE.get(columnOf(component.fields[field]).type)
  if (whole) return wholeBetween(Math.max(min, whole[0]), Math.min(max, whole[1]))
  return between(min, max, max - min === Infinity ? 'a finite number' : undefined)
}
