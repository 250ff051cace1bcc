import { readdirSync, readFileSync } from 'node:fs'
import * as valibot from 'valibot'
import { expect, it } from 'vitest'
import * as short from '../../scripts/short-valibot.js'
import { forSeeds, times } from '../support/property.js'

const SOURCE = new URL('../../src/', import.meta.url)
const PLAIN = [-1, 0, 1, 2, 0.5, NaN, 'a', 'B', '', true, false, null, undefined, isNaN, new Date(0)]
const KEYS = ['a', 'a', 'b', 'b', 'c', 'prototype']

/** Returns a random schema as a function of the library, since both must make the same one. */
function randomSchema(pick, depth) {
  const [first, second, third] = depth > 0 ? times(3, () => randomSchema(pick, depth - 1)) : []
  const message = `message ${pick([1, 2, 3, 4, 5, 6, 7])}`
  const optionalMessage = pick([message, undefined])
  const limit = pick([0, 1, 2])
  const byDefault = pick([undefined, 1, null, () => ({})])
  const entries = (v) => ({ a: first(v), b: v.optional(second(v), byDefault) })
  const isLong = (input) => String(input).length > 2
  const leaves = [
    ...['number', 'string', 'boolean', 'function'].map((name) => (v) => v[name](optionalMessage)),
    ...['any', 'unknown'].map((name) => (v) => v[name]()),
    (v) => v.literal(false, optionalMessage),
    (v) => v.instance(Date, optionalMessage),
    (v) => v.custom(isLong, optionalMessage),
    (v) => v.picklist(['a', 1], message),
    (v) => v.pipe(v.number(message), v.integer('whole'), v.minValue(0, 'least'), v.maxValue(limit, 'most')),
    (v) => v.pipe(v.string(message), v.minLength(1, 'empty'), v.toLowerCase()),
  ]
  const wholes = [
    (v) => v.optional(first(v), byDefault),
    (v) => v.nullable(first(v)),
    (v) => v.nullish(first(v)),
    (v) => v.lazy((input) => (Array.isArray(input) ? first(v) : second(v))),
    (v) => v.pipe(first(v), v.check(isLong, message)),
    (v) => v.pipe(first(v), v.transform(String), second(v)),
    (v) =>
      v.pipe(
        v.object(entries(v)),
        v.forward(
          v.check(({ b }) => !b, message),
          ['a', 0],
        ),
      ),
    (v) => v.array(first(v), optionalMessage),
    (v) => v.pipe(v.array(first(v)), v.maxLength(1, 'long'), v.length(limit, message)),
    (v) => v.strictTuple([first(v), second(v)], message),
    (v) => v.record(limit ? v.string() : v.picklist(['a'], 'key'), first(v), optionalMessage),
    (v) => v.object(entries(v), optionalMessage),
    (v) => v.looseObject(entries(v), optionalMessage),
    (v) => v.strictObject(entries(v), message),
    (v) => v.strictObject({ a: first(v) }, message),
    (v) => v.union([first(v), second(v)], message),
    (v) => v.union([first(v), second(v), third(v)], message),
  ]
  return pick(depth > 0 ? wholes : leaves)
}

function randomValue(pick, depth) {
  const parts = depth > 0 ? times(pick([0, 1, 1, 2, 2, 3]), () => randomValue(pick, depth - 1)) : []
  const object = Object.fromEntries(parts.map((part) => [pick(KEYS), part]))
  return pick([pick(PLAIN), ...(depth > 0 ? [parts, object] : [])])
}

/** All that `parseInput` reads of an issue. Without a message of its own, a schema of ours gives its type. */
const gist = ({ type, input, message, path = [], issues = [] }) => ({
  isStrict: type === 'strict_object',
  input,
  message: message.startsWith('Invalid ') ? type : message,
  path: path.map(({ origin, input, key }) => [origin, input, key]),
  issues: issues.map(gist),
})

it('gives what valibot does, or finds the same first issue', () => {
  const outcomes = new Set()
  forSeeds(3000, (random) => {
    const pick = (list) => list[Math.floor(random() * list.length)]
    const schemaIn = randomSchema(pick, pick([0, 1, 2, 3]))
    const inputs = times(8, () => randomValue(pick, pick([0, 1, 2, 3])))
    const [expected, found] = [valibot, short].map((v) => {
      const schema = schemaIn(v)
      return inputs.map((input) => {
        const { success, output, issues } = v.safeParse(schema, input, { abortEarly: true })
        outcomes.add(success ? typeof output : gist(issues[0]).message)
        return [v.is(schema, input), success ? { output } : gist(issues[0])]
      })
    })
    expect(found).toStrictEqual(expected)
  })
  expect(outcomes.size).toBeGreaterThan(20)
})

it('has every function that the source calls', () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith('.ts'))
  const code = files.map((file) => readFileSync(new URL(file, SOURCE), 'utf8')).join()
  expect(code.match(/(?<=\bv\.)[a-z]\w*(?=[(<])/g).filter((name) => !(name in short))).toEqual([])
})
