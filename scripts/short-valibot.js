// The build takes this in place of valibot. It has only the functions that Passerby calls, always stops at the first
// issue, and words no messages (see src/input/parse.ts). test/build/short-valibot.test.js holds it to the library.
//
// A schema or an action is a function of a value, and returns `{ output }` or an issue. Only an issue has a `path`.
// An issue is `typed` if the value has the right type, and only failed a check.

const issueOf = (input, message, more) => ({ input, message, path: [], ...more })

/** The issue of a part, as an issue of the whole. */
const within = (issue, input, key, origin = 'value') => ({
  ...issue,
  typed: false,
  path: [{ origin, input, key }, ...issue.path],
})

const isObject = (input) => input && typeof input === 'object'

const isSafeKey = (input, key) =>
  Object.hasOwn(input, key) && !['__proto__', 'prototype', 'constructor'].includes(key)

export const custom =
  (holds, message = 'custom') =>
  (input) =>
    holds(input) ? { output: input } : issueOf(input, message)

const ofType =
  (type) =>
  (message = type) =>
    custom((input) => typeof input === type, message)

export const boolean = ofType('boolean')
export const string = ofType('string')
const function_ = ofType('function')
export { function_ as function }
export const number = (message = 'number') =>
  custom((input) => typeof input === 'number' && !isNaN(input), message)
export const instance = (type, message = 'instance') => custom((input) => input instanceof type, message)
export const literal = (only, message = 'literal') => picklist([only], message)
export const picklist = (options, message) =>
  Object.assign(
    custom((input) => options.includes(input), message),
    { options },
  )

export const transform = (change) => (input) => ({ output: change(input) })
export const toLowerCase = () => transform((input) => input.toLowerCase())
export const unknown = () => custom(() => true)
export const any = unknown
export const lazy = (schemaFor) => (input) => schemaFor(input)(input)

export const check = (holds, message) =>
  Object.assign((input) => (holds(input) ? { output: input } : issueOf(input, message, { typed: true })), {
    isCheck: true,
  })

export const integer = (message) => check(Number.isInteger, message)
export const length = (count, message) => check((input) => input.length === count, message)
export const minLength = (least, message) => check((input) => input.length >= least, message)
export const maxLength = (most, message) => check((input) => input.length <= most, message)
export const minValue = (least, message) => check((input) => input >= least, message)
export const maxValue = (most, message) => check((input) => input <= most, message)

/** Blames a part of the value for a failed check. The path ends at a part that is missing. */
export const forward = (action, keys) =>
  Object.assign((whole) => {
    const result = action(whole)
    for (let i = 0, input = whole; result.path && i < keys.length && input; input = input[keys[i++]])
      result.path.push({ origin: 'value', input, key: keys[i] })
    return result
  }, action)

/** It is optional if its first item is. */
export const pipe = (...items) =>
  Object.assign((input) => {
    let result = { output: input }
    for (const item of items) {
      if (!result.path) result = item(result.output)
      else if (!item.isCheck) result.typed = false
    }
    return result
  }, items[0])

export const nullable = (schema) => (input) => (input === null ? { output: input } : schema(input))
export const nullish = (schema) => optional(nullable(schema))
export const optional = (schema, byDefault) =>
  Object.assign(
    (input = typeof byDefault === 'function' ? byDefault() : byDefault) =>
      input === undefined ? { output: input } : schema(input),
    { isOptional: true, byDefault },
  )

export const union = (options, message) => (input) => {
  const all = []
  for (const option of options) {
    const result = option(input)
    if (!result.path) return result
    all.push(result)
  }
  const typed = all.some((issue) => issue.typed)
  const issues = all.filter((issue) => issue.typed || !typed)
  return issues.length === 1 ? issues[0] : issueOf(input, message, { issues, typed })
}

export const array =
  (item, message = 'array') =>
  (input) => {
    if (!Array.isArray(input)) return issueOf(input, message)
    const output = []
    for (let key = 0; key < input.length; key++) {
      const result = item(input[key])
      if (result.path) return within(result, input, key)
      output.push(result.output)
    }
    return { output }
  }

export const strictTuple = (items, message) => (input) => {
  if (!Array.isArray(input)) return issueOf(input, message)
  const results = items.map((item, key) => item(input[key]))
  if (input.length > items.length) results.push(issueOf(input[items.length], message))
  const key = results.findIndex((result) => result.path)
  return key < 0 ? { output: results.map((result) => result.output) } : within(results[key], input, key)
}

export const record =
  (keySchema, item, message = 'record') =>
  (input) => {
    if (!isObject(input)) return issueOf(input, message)
    const output = {}
    for (const key in input) {
      if (!isSafeKey(input, key)) continue
      const name = keySchema(key)
      if (name.path) return within(name, input, key, 'key')
      const result = item(input[key])
      if (result.path) return within(result, input, key)
      output[name.output] = result.output
    }
    return { output }
  }

/** Its output leaves out unknown keys. */
export const object =
  (entries, message = 'object', type) =>
  (input) => {
    if (!isObject(input)) return issueOf(input, message, { type })
    const output = {}
    for (const key in entries) {
      const item = entries[key]
      if (key in input || item.byDefault !== undefined) {
        const result = item(input[key])
        if (result.path) return within(result, input, key)
        output[key] = result.output
      } else if (!item.isOptional) return within(issueOf(undefined, message, { type }), input, key, 'key')
    }
    return { output }
  }

export const strictObject = (entries, message, type = 'strict_object') => {
  const schema = object(entries, message, type)
  return (input) => {
    const result = schema(input)
    if (result.path) return result
    for (const key in input)
      if (!Object.hasOwn(entries, key)) return within(issueOf(key, message, { type }), input, key, 'key')
    return result
  }
}

export const looseObject =
  (entries, message = 'loose_object') =>
  (input) => {
    const result = object(entries, message)(input)
    if (result.path) return result
    for (const key in input)
      if (isSafeKey(input, key) && !Object.hasOwn(entries, key)) result.output[key] = input[key]
    return result
  }

export const is = (schema, input) => !schema(input).path

export function safeParse(schema, input) {
  const result = schema(input)
  return { success: !result.path, output: result.output, issues: [result] }
}
