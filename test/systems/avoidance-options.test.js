import { expect, test } from 'vitest'
import { PasserbyError, strategic } from '../../src/index.js'
import { continuum, karamouzas, lookahead, moussaid, orca, sampling } from '../../src/systems/index.js'
import { advance, crowdOf, openField, positionOf, positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'

test.each([
  ['orca', orca],
  ['moussaid', moussaid],
  ['karamouzas', karamouzas],
])('%s keeps the berth that it is given', (_, method) => {
  function leastGap(options) {
    const agents = [-6, 6].map((x) => ({ position: [x, x / 100], goal: [-x, 0] }))
    const { crowd, eids } = crowdOf(openField, agents, {
      pipeline: strategic().replace('avoidance', method(options)),
    })
    let least = Infinity
    advance(crowd, 10, () => {
      const [[ax, ay], [bx, by]] = eids.map((eid) => positionOf(crowd, eid))
      least = Math.min(least, Math.hypot(ax - bx, ay - by) - 0.5)
    })
    return least
  }
  expect(leastGap()).toBeLessThan(0.3)
  expect(leastGap({ berth: 0.6 })).toBeGreaterThan(0.45)
})

function afterCounterflow(pipeline) {
  const agents = times(30, (i) => {
    const [x, y] = [(i % 2 ? 1 : -1) * (6 + (i % 5)), 0.13 * i]
    return { position: [x, y], goal: [-8 * x, y] }
  })
  const { crowd } = crowdOf(openField, agents, { pipeline })
  advance(crowd, 8)
  return positionsOf(crowd)
}
const avoiding = (system) => afterCounterflow(strategic().replace('avoidance', system))

test('counting progress is a choice of the two costs of sampling', () => {
  const counted = avoiding(sampling({ countsProgress: true }))
  expect(avoiding(sampling({ sidewaysDiscount: 0.7, haste: 3 }))).toEqual(counted)
  expect(avoiding(sampling())).not.toEqual(counted)
})

test('a lookahead that takes up nothing of what it sees does not turn', () => {
  function sway(options) {
    const wall = times(9, (i) => ({ position: [14, 0.6 * (i - 4)], fixed: true }))
    const pipeline = strategic().insertAfter('path-following', lookahead(options))
    const { crowd, eids } = crowdOf(openField, [{ position: [0, 0], goal: [60, 0] }, ...wall], { pipeline })
    advance(crowd, 5)
    return Math.abs(positionOf(crowd, eids[0])[1])
  }
  expect(sway()).toBeGreaterThan(0.3)
  expect(sway({ uptake: 0 })).toBe(0)
})

test.each([
  [sampling, { haste: -1 }, 'sampling: haste'],
  [orca, { horizon: 0 }, 'orca: horizon'],
  [moussaid, { directions: 2.5 }, 'moussaid: directions'],
  [karamouzas, { near: 9 }, 'karamouzas: distant'],
  [continuum, { crawling: 1 }, '"crawling"'],
  [lookahead, { uptake: 2 }, 'lookahead: uptake'],
  [lookahead, null, 'lookahead'],
])('refuses bad options, case %#', (make, options, words) => {
  expect(() => make(options)).toThrow(PasserbyError)
  expect(() => make(options)).toThrow(words)
})
