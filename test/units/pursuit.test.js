/** Followers intercept, keep their distance and surround. */
import {
  adaptive,
  agentStatus,
  drive,
  follow,
  onEvent,
  removeAgent,
  restore,
  snapshot,
  strategic,
} from '../../src/index.js'
import { describe, expect, it } from 'vitest'
import { advance, openField, positionOf, positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box, rampToDeck } from '../support/scenes.js'
import { frames, gapOf, SIXTY, speedOf, TIMINGS, unitsOf } from './motion-support.js'

describe.each(TIMINGS)('%j', (timing) => {
  it.each([
    [null, 0.5, adaptive],
    [40, 1.5, adaptive],
    [6, 3, strategic],
  ])('with acceleration %s, 6 m/s catches 5 m/s and keeps %s m', (acceleration, distance, pipeline) => {
    const units = [
      { position: [-82, 0], goal: [95, 0], speed: 5, acceleration },
      { position: [-90, 0], speed: 6, acceleration },
    ]
    const { crowd, eids: [prey, chaser] } = unitsOf(units, { ...timing, pipeline: pipeline() }) // prettier-ignore
    let arrivals = 0
    onEvent(crowd, 'arrived', () => arrivals++)
    const repeat = () => follow(crowd, chaser, prey, { distance })
    repeat()
    frames(crowd, 12, acceleration === 40 ? repeat : undefined)
    frames(crowd, 10, () => {
      expect(gapOf(crowd, chaser, prey)).toBeCloseTo(distance, 1)
      expect(speedOf(crowd, chaser)).toBeCloseTo(5, 1)
    })
    expect([agentStatus(crowd, chaser), arrivals]).toEqual(['arrived', 1])
  })

  it('a chaser cuts off a faster one who crosses its path', () => {
    const { crowd, eids: [prey, chaser] } = unitsOf([{ position: [-30, 0] }, { position: [0, -15], speed: 4 }], timing) // prettier-ignore
    drive(crowd, prey, [5, 0])
    follow(crowd, chaser, prey, { distance: 0.5 })
    let least = Infinity
    frames(crowd, 9, () => (least = Math.min(least, gapOf(crowd, chaser, prey))))
    expect(least).toBeLessThan(1)
  })

  it('a follower keeps its distance from a point that a function gives', () => {
    const { crowd, eids: [eid] } = unitsOf([{ position: [-5, 0], speed: 4 }], timing) // prettier-ignore
    const locate = () => [3 * crowd.steps * crowd.timeStep, 0]
    follow(crowd, eid, locate, { distance: 2 })
    frames(crowd, 10)
    frames(crowd, 3, () => expect(locate()[0] - positionOf(crowd, eid)[0]).toBeCloseTo(2, 1))
  })
})

function siege(target, attacker, options, description = openField) {
  const attackers = times(30, (i) => ({
    position: [-10 - Math.floor(i / 6), (i % 6) - 2.5],
    radius: 0.4,
    ...attacker,
  }))
  const { crowd, eids: [leader, ...eids] } = unitsOf([{ position: [0, 0], radius: 2, ...target }, ...attackers], options, description) // prettier-ignore
  for (const eid of eids) follow(crowd, eid, leader)
  const inReach = () => [...crowd.agents].filter((eid) => eid !== leader && gapOf(crowd, eid, leader) < 0.6)
  return { crowd, leader, eids, inReach }
}

describe('30 attackers from one side', () => {
  it.each([
    [{}, {}, {}],
    [{}, {}, { pipeline: strategic() }],
    [{ fixed: true }, { speed: 4, acceleration: 30, turnRate: 8 }, SIXTY],
  ])('surround a target %j, as %j, and come to rest', (target, attacker, options) => {
    const { crowd, leader, eids, inReach } = siege(target, attacker, options)
    advance(crowd, attacker.speed ? 15 : 45)
    expect(inReach().length).toBeGreaterThanOrEqual(15)
    expect(Math.hypot(...positionOf(crowd, leader))).toBeLessThan(0.5)
    expect(Math.max(...eids.map((eid) => speedOf(crowd, eid)))).toBeLessThan(0.05)
  })

  it('take the places of the fallen', () => {
    const { crowd, inReach } = siege({ fixed: true }, { speed: 3 }, {})
    advance(crowd, 30)
    for (const eid of inReach().slice(0, 8)) removeAgent(crowd, eid)
    advance(crowd, 20)
    expect(inReach().length).toBeGreaterThanOrEqual(15)
  })

  it('take no place beyond a wall', () => {
    const walled = { ...openField, obstacles: [box(2.1, -9, 2.2, 9)] }
    const { crowd, eids, inReach } = siege({ fixed: true }, { speed: 3 }, {}, walled)
    advance(crowd, 30)
    expect(inReach().length).toBeGreaterThanOrEqual(11)
    expect(eids.filter((eid) => agentStatus(crowd, eid) !== 'arrived')).toEqual([])
  })

  it('go on alike from a snapshot', () => {
    const { crowd } = siege({}, { speed: 3 }, SIXTY)
    advance(crowd, 3)
    const saved = snapshot(crowd)
    advance(crowd, 2)
    const expected = positionsOf(crowd)
    restore(crowd, saved)
    advance(crowd, 2)
    expect(positionsOf(crowd)).toEqual(expected)
  })
})

it('a follower takes the ramp to a leader who is just overhead', () => {
  const units = [{ position: [5, 8, 3] }, { position: [5.5, 8, 0], speed: 5 }]
  const { crowd, eids: [leader, eid] } = unitsOf(units, {}, rampToDeck) // prettier-ignore
  follow(crowd, eid, leader, { distance: 1 })
  advance(crowd, 25)
  expect([agentStatus(crowd, eid), crowd.components.Position.z[eid]]).toEqual(['arrived', 3])
})

it('refuses a bad distance, and goes on following as it did', () => {
  const { crowd, eids: [a, b, eid] } = unitsOf(times(3, (i) => ({ position: [i, 0] }))) // prettier-ignore
  follow(crowd, eid, a)
  expect(() => follow(crowd, eid, b, { distance: -1 })).toThrow(/follow: distance/)
  expect(crowd.components.Follow.leader[eid]).toBe(a)
})

it('two who charge each other meet on the line between them', () => {
  const units = [0, 6].map((x) => ({ position: [x, 0], radius: 0.4, speed: 4.5, acceleration: 30 }))
  const { crowd, eids: [a, b] } = unitsOf(units, SIXTY) // prettier-ignore
  follow(crowd, a, b, { distance: 0.2 })
  follow(crowd, b, a, { distance: 0.2 })
  frames(crowd, 4, () => expect(Math.abs(positionOf(crowd, a)[1])).toBeLessThan(0.3))
  expect(gapOf(crowd, a, b)).toBeLessThan(0.31)
})
