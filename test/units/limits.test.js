/** Acceleration, turn rate, braking, pauses and terrain. */
import {
  adaptive,
  addAgent,
  agentStatus,
  caOnly,
  configureAgent,
  drive,
  moussaid,
  orca,
  PasserbyError,
  restore,
  setGoal,
  setGroupGoal,
  snapshot,
  strategic,
  terrainSpeeds,
  update,
} from '../../src/index.js'
import { startScenario } from '../../src/io/index.js'
import { describe, expect, it } from 'vitest'
import { distance } from '../support/brute-force.js'
import { positionOf, positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box, rampToDeck } from '../support/scenes.js'
import { frames, SIXTY, speedOf, TIMINGS, unitsOf, velocityOf } from './motion-support.js'

const PIPELINES = Object.entries({
  adaptive: adaptive(),
  strategic: strategic(),
  caOnly: caOnly(),
  orca: adaptive().replace('avoidance', orca()),
  moussaid: strategic().replace('avoidance', moussaid()),
})
const turnBetween = (a, b) => Math.abs(Math.atan2(Math.sin(a - b), Math.cos(a - b)))

describe.each(PIPELINES)('under %s', (_, pipeline) => {
  it.each(TIMINGS.slice(1))('a unit gets going within 0.12 s and stops within 0.3 m %j', (timing) => {
    const unit = { position: [0, 0], goal: [50, 0], speed: 4, acceleration: 40 }
    const { crowd, eids: [eid] } = unitsOf([unit], { pipeline, ...timing }) // prettier-ignore
    frames(crowd, 7 / 60)
    expect(speedOf(crowd, eid)).toBeGreaterThanOrEqual(3.6)
    frames(crowd, 1)
    const [x] = positionOf(crowd, eid)
    setGoal(crowd, eid, null)
    frames(crowd, 1)
    expect(positionOf(crowd, eid)[0] - x).toBeLessThan(0.3)
    expect(speedOf(crowd, eid)).toBe(0)
  })

  it.each(TIMINGS)('nobody passes its goal by more than 5 cm %j', (timing) => {
    const units = [0.5, 1.2, 4, 8, 12].flatMap((speed) =>
      [null, 2, 40].flatMap((acceleration) =>
        [0, 3].map((arrivalRadius) => ({ speed, acceleration, arrivalRadius })),
      ),
    )
    const placed = units.map((unit, i) => ({
      ...unit,
      position: [-3.3 * unit.speed, 6 * i - 90],
      goal: [3, 6 * i - 90],
    }))
    const { crowd, eids } = unitsOf(placed, { pipeline, ...timing })
    let furthest = -Infinity
    frames(crowd, 16, () => (furthest = Math.max(furthest, ...positionsOf(crowd).map(([x]) => x))))
    expect(furthest).toBeLessThan(3.05)
    expect(eids.map((eid) => agentStatus(crowd, eid))).toEqual(eids.map(() => 'arrived'))
  })

  it.each(TIMINGS)('neither limit is exceeded, whatever the orders %j', (timing) => {
    const unit = { position: [0, 0], speed: 5, acceleration: 6, turnRate: 2 }
    const { crowd, eids: [eid] } = unitsOf([unit], { pipeline, ...timing }) // prettier-ignore
    const { heading } = crowd.components.Pose
    let last = { velocity: [0, 0], heading: 0 }
    const check = () => {
      const now = { velocity: velocityOf(crowd, eid), heading: heading[eid] }
      expect(distance(now.velocity, last.velocity)).toBeLessThan(6 * crowd.timeStep + 1e-3)
      expect(turnBetween(now.heading, last.heading)).toBeLessThan(2 * crowd.timeStep + 1e-9)
      last = now
    }
    for (const goal of [[-20, 0], [20, 3], [0, -20], null]) {
      setGoal(crowd, eid, goal)
      frames(crowd, 3, check)
    }
    drive(crowd, eid, [0, 5])
    frames(crowd, 3, check)
    configureAgent(crowd, eid, { paused: true })
    frames(crowd, 1, check)
    configureAgent(crowd, eid, { paused: false })
    setGoal(crowd, eid, [1, 1])
    frames(crowd, 12, check)
    expect(agentStatus(crowd, eid)).toBe('arrived')
  })
})

it('a unit that turns slowly does not go backwards, nor turn faster in uneven frames', () => {
  const { crowd, eids: [eid] } = unitsOf([{ position: [0, 0], goal: [-9, 0.1], turnRate: 1, speed: 3 }], SIXTY) // prettier-ignore
  const { heading } = crowd.components.Pose
  for (let i = 0, last = 0; i < 40; i++, last = heading[eid]) {
    const seconds = [0.005, 0.07, 0.03][i % 3]
    update(crowd, seconds)
    expect(turnBetween(heading[eid], last)).toBeLessThan(seconds + 1e-9)
  }
  expect(heading[eid]).toBeGreaterThan(1.2)
  expect(positionOf(crowd, eid)).toEqual([0, 0])
})

it('a sluggish unit that is turned aside does not swing past its goal', () => {
  const { crowd, eids: [eid] } = unitsOf([{ position: [-20, 0], goal: [60, 0], speed: 6, acceleration: 3 }], SIXTY) // prettier-ignore
  frames(crowd, 4)
  const goal = [positionOf(crowd, eid)[0] + 8, 6]
  setGoal(crowd, eid, goal)
  frames(crowd, 8, () => expect(positionOf(crowd, eid)[0]).toBeLessThan(goal[0] + 0.05))
  expect(agentStatus(crowd, eid)).toBe('arrived')
})

it('sluggish units who meet in the open brake in time, and all get by', () => {
  const units = times(16, (i) => {
    const [x, y] = [13 * Math.cos((i * Math.PI) / 8), 13 * Math.sin((i * Math.PI) / 8)]
    return { position: [x, y], goal: [-x, -y], radius: 0.4, speed: 3, acceleration: 4, turnRate: 1.5 }
  })
  const { crowd, eids } = unitsOf(units, SIXTY)
  let [last, hardest] = [eids.map(() => [0, 0]), 0]
  frames(crowd, 20, () => {
    const now = eids.map((eid) => velocityOf(crowd, eid))
    hardest = Math.max(hardest, ...now.map((velocity, i) => distance(velocity, last[i])))
    last = now
  })
  expect(hardest).toBeLessThan(1)
  expect(eids.filter((eid) => agentStatus(crowd, eid) !== 'arrived')).toEqual([])
})

it('a goal just overhead does not make a unit brake', () => {
  const unit = { position: [2, 8, 0], goal: [4, 8, 3], speed: 5, acceleration: 10 }
  const { crowd, eids: [eid] } = unitsOf([unit], SIXTY, rampToDeck) // prettier-ignore
  frames(crowd, 18)
  expect(agentStatus(crowd, eid)).toBe('arrived')
})

it('a paused unit keeps its goal and its speed, through new orders and a snapshot, and others get by', () => {
  const units = [-3, 0].map((x) => ({ position: [x, 0], goal: [20 + x, 0], speed: 3 }))
  const { crowd, eids: [behind, eid] } = unitsOf(units, SIXTY) // prettier-ignore
  configureAgent(crowd, eid, { paused: true })
  setGoal(crowd, eid, [20, 5])
  frames(crowd, 12)
  expect([behind, eid].map((each) => agentStatus(crowd, each))).toEqual(['arrived', 'walking'])
  expect(distance(positionOf(crowd, eid), [0, 0])).toBeLessThan(0.2)
  restore(crowd, snapshot(crowd))
  configureAgent(crowd, eid, { paused: false })
  expect(crowd.components.Body.speed[eid]).toBe(3)
  frames(crowd, 9)
  expect(distance(positionOf(crowd, eid), [20, 5])).toBeLessThan(0.5)
})

describe('terrainSpeeds', () => {
  const environment = {
    walkable: [box(0, 0, 40, 20)],
    regions: [{ type: 'mud', polygon: box(10, 0, 20, 20) }],
  }
  const pipeline = adaptive().insertBefore('path-following', terrainSpeeds({ mud: 0.25 }))
  const unit = (y, more) => ({ position: [8, y], goal: [38, y], speed: 4, acceleration: 40, ...more })

  it('slows those on the ground, who get their speed back beyond it', () => {
    const { crowd, eids } = unitsOf([unit(5), unit(15, { terrainEffect: 0 })], { pipeline }, environment)
    frames(crowd, 2)
    expect(eids.map((eid) => speedOf(crowd, eid))).toEqual([1, 4].map((speed) => expect.closeTo(speed, 2)))
    configureAgent(crowd, eids[0], { paused: true })
    frames(crowd, 1)
    expect(speedOf(crowd, eids[0])).toBe(0)
    configureAgent(crowd, eids[0], { paused: false })
    frames(crowd, 10)
    expect(speedOf(crowd, eids[0])).toBeCloseTo(4, 2)
  })

  it('works in a scenario', () => {
    const times = [undefined, { mud: 0.25 }].map((terrainSpeeds) => {
      const run = startScenario({ environment, agents: [unit(5)], duration: 60, terrainSpeeds })
      while (!run.finished) run.advance()
      return run.time
    })
    expect(times[1] - times[0]).toBeCloseTo(7.5, 0)
  })

  it('refuses a bad share or an unknown type', () => {
    expect(() => terrainSpeeds({ mud: 0 })).toThrow(/mud: expected a share/)
    const misspelt = adaptive().insertBefore('path-following', terrainSpeeds({ mudd: 0.5 }))
    expect(() => frames(unitsOf([unit(5)], { pipeline: misspelt }, environment).crowd, 1)).toThrow(/"mudd"/)
  })
})

it.each([{ acceleration: 0 }, { turnRate: -1 }, { turnRate: NaN }, { paused: 1 }])(
  'refuses %j',
  (settings) => {
    expect(() => addAgent(unitsOf([]).crowd, { position: [0, 0], ...settings })).toThrow(PasserbyError)
  },
)

it.each([{ paused: true, goal: [60, 50] }, { fixed: true }])(
  'a group takes the other door when a unit holds one %j',
  (plug) => {
    const obstacles = [box(30, 0, 31, 29.4), box(30, 30.6, 31, 37.6), box(30, 40, 31, 60)]
    const unit = { speed: 4, acceleration: 40, radius: 0.4 }
    const units = [
      { ...unit, ...plug, position: [30.5, 30] },
      ...times(10, (i) => ({ ...unit, position: [20 + Math.floor(i / 5), 28 + (i % 5)] })),
    ]
    const { crowd, eids: [, ...group] } = unitsOf(units, SIXTY, { walkable: [box(0, 0, 70, 60)], obstacles }) // prettier-ignore
    setGroupGoal(crowd, group, [42, 30])
    frames(crowd, 20)
    expect(group.filter((eid) => positionOf(crowd, eid)[0] < 38)).toEqual([])
  },
)
