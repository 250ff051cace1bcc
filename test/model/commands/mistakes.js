/** Any command can be given with one of its arguments wrong. */
import fc from 'fast-check'
import { perform } from '../perform.js'
import { index, oneOf } from '../values.js'

const JUNK = {
  NaN,
  undefined,
  null: null,
  '-Infinity': -Infinity,
  'a word': 'nonsense',
  'an object': { nonsense: 1 },
  'a list': [[]],
  'a function': () => {},
}

/** Follows the path into lists and options as far as it leads, and puts the junk there. */
function spoilt(value, [turn, ...path], junk, isOpaque) {
  const keys = typeof value === 'object' && value && !isOpaque(value) ? Object.keys(value) : []
  if (turn === undefined || keys.length === 0) return junk
  const key = keys[turn % keys.length]
  return Object.assign(Array.isArray(value) ? [] : {}, value, {
    [key]: spoilt(value[key], path, junk, isOpaque),
  })
}

export const mistake = (command) => ({
  weight: 4,
  takes: {
    command,
    path: fc.array(index, { minLength: 1, maxLength: 4 }),
    junk: oneOf(...Object.keys(JUNK)),
  },
  run(game, { command, path, junk }) {
    const opaque = [game.environment, game.world, game.threads, ...game.crowds]
    const isOpaque = (value) => opaque.includes(value) || ArrayBuffer.isView(value)
    game.spoil = (args) => (args.length > 0 ? spoilt(args, path, JUNK[junk], isOpaque) : args)
    perform(game, command)
    game.spoil = undefined
  },
})
