/** Blows and blasts. */
import {
  adaptive,
  agentStatus,
  knockBack,
  restore,
  seededRandom,
  snapshot,
  strategic,
  teleport,
} from '../../src/index.js'
import { describe, expect, it } from 'vitest'
import { advance, positionOf, positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box, rampToDeck } from '../support/scenes.js'
import { gapOf, speedOf, TIMINGS, unitsOf } from './motion-support.js'

describe.each(TIMINGS)('%j', (timing) => {
  it.each([null, 40])(
    'with acceleration %s, 10 m/s carries 3 m, and twice that twice as far',
    (acceleration) => {
      const { crowd, eids } = unitsOf(
        [0, 9].map((y) => ({ position: [0, y], acceleration })),
        timing,
      )
      advance(crowd, 1)
      eids.forEach((eid, i) => knockBack(crowd, eid, [10 * (i + 1), 0]))
      advance(crowd, 4)
      const [[once], [twice]] = positionsOf(crowd)
      expect(once).toBeGreaterThan(3)
      expect(twice / once).toBeCloseTo(2, 1)
      expect(speedOf(crowd, eids[1])).toBe(0)
    },
  )

  it('throws back a runner, who then goes on', () => {
    const { crowd, eids: [eid] } = unitsOf([{ position: [0, 0], goal: [20, 0], speed: 4, acceleration: 40 }], timing) // prettier-ignore
    advance(crowd, 1)
    const [from] = positionOf(crowd, eid)
    let least = from
    knockBack(crowd, eid, [-10, 0])
    advance(crowd, 9, () => (least = Math.min(least, positionOf(crowd, eid)[0])))
    expect(from - least).toBeGreaterThan(3)
    expect(agentStatus(crowd, eid)).toBe('arrived')
  })

  it.each([adaptive, strategic])('goes through no wall and into no body, under %o', (pipeline) => {
    const random = seededRandom(3)
    const room = { walkable: [box(0, 0, 20, 8)], obstacles: [box(8, 0, 8.01, 7.9)] }
    const units = times(20, (i) => ({
      position: [1 + 1.5 * (i % 5), 1 + 2 * Math.floor(i / 5)],
      radius: 0.2 + 0.3 * random(),
    }))
    const { crowd, eids } = unitsOf(units, { ...timing, pipeline: pipeline() }, room)
    let least = Infinity
    for (let blow = 0; blow < 20; blow++) {
      for (const eid of eids)
        if (random() < 0.3) knockBack(crowd, eid, [80 * random() - 40, 80 * random() - 40])
      advance(crowd, 0.3, () => {
        for (const a of eids) for (const b of eids) if (a < b) least = Math.min(least, gapOf(crowd, a, b))
      })
    }
    expect(least).toBeGreaterThan(-0.05)
    expect(Math.max(...positionsOf(crowd).map(([x]) => x))).toBeLessThan(8)
  })
})

it('a blast carries the inner rank along behind the outer', () => {
  const { crowd, eids } = unitsOf(times(3, (i) => ({ position: [0.55 * i, 0] })))
  for (const eid of eids) knockBack(crowd, eid, [10, 0])
  advance(crowd, 3)
  expect(positionOf(crowd, eids[0])[0]).toBeGreaterThan(2)
})

it('passes under a body on the deck, and through one that it ignores', () => {
  const units = [
    { position: [8, 8, 0], avoidanceMask: 1 },
    { position: [9, 8, 3] },
    { position: [10, 8, 0], avoidanceLayers: 2, avoidanceMask: 2 },
  ]
  const { crowd, eids: [eid] } = unitsOf(units, {}, rampToDeck) // prettier-ignore
  knockBack(crowd, eid, [10, 0])
  advance(crowd, 3)
  expect(positionOf(crowd, eid)[0]).toBeGreaterThan(11.5)
})

it('goes on from a snapshot, ends with a teleport, and moves no fixed body', () => {
  const { crowd, eids } = unitsOf([{ position: [0, 0] }, { position: [0, 5], fixed: true }])
  for (const eid of eids) knockBack(crowd, eid, [10, 0])
  const saved = snapshot(crowd)
  teleport(crowd, eids[0], [1, 1])
  advance(crowd, 2)
  expect(positionsOf(crowd)).toEqual([[1, 1], [0, 5]]) // prettier-ignore
  restore(crowd, saved)
  advance(crowd, 2)
  expect(positionOf(crowd, eids[0])[0]).toBeGreaterThan(3)
})

it('refuses a bad velocity, and a pipeline without the slot', () => {
  const { crowd, eids: [eid] } = unitsOf([{ position: [0, 0] }], { pipeline: adaptive().remove('knocks') }) // prettier-ignore
  expect(() => knockBack(crowd, eid, [NaN, 0])).toThrow(/knockBack: velocity/)
  expect(() => knockBack(crowd, eid, [1, 0])).toThrow(/Add knocks\(\)/)
})
