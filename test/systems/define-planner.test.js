import { describe, expect, it } from 'vitest'
import { gridAStar } from '../../examples/slots/grid-a-star.js'
import {
  adaptive,
  addObstacle,
  agentStatus,
  createCrowd,
  PasserbyError,
  removeObstacle,
  restore,
  setGoal,
  snapshot,
  step,
  strategic,
} from '../../src/index.js'
import { definePlanner } from '../../src/systems/index.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, leastWallGap, positionOf, positionsOf, readScenario } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box, rampToDeck } from '../support/scenes.js'

const hall = { walkable: [box(0, 0, 16, 10)], obstacles: [box(7, 3, 9, 7)] }
const walker = { position: [2, 4], goal: [14, 4], route: 'own' }

it('refuses a definition without a plan', () => {
  expect(() => definePlanner({ name: 'own' })).toThrow(/definePlanner.*plan/)
})

describe.each([
  ['strategic', strategic],
  ['adaptive', adaptive],
])('a planner under %s()', (_, base) => {
  const using = (plan, options) => ({
    pipeline: base().add('route-planning', definePlanner({ name: 'own', plan })),
    ...options,
  })

  it('serves those who name it, and only them', () => {
    const agents = [walker, { position: [2, 2], goal: [14, 2] }]
    const { crowd, eids } = crowdOf(
      hall,
      agents,
      using(() => [[8, 9]]),
    )
    const highest = [0, 0]
    advance(crowd, 25, () =>
      eids.forEach((eid, i) => (highest[i] = Math.max(highest[i], positionOf(crowd, eid)[1]))),
    )
    expect(highest.map((y) => y > 7)).toEqual([true, false])
    expect(eids.map((eid) => agentStatus(crowd, eid))).toEqual(['arrived', 'arrived'])
  })

  it.each([
    ['no points', []],
    ['a point in an obstacle', [[8, 5]]],
    ['a point off the map', [[-500, 5]]],
    ['one point many times', times(50, () => [2, 4])],
  ])('mends a route of %s', (_, points) => {
    const { crowd, eids } = crowdOf(
      hall,
      [walker],
      using(() => points),
    )
    expect(leastWallGap(crowd, 300)).toBeGreaterThan(-0.01)
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  it.each([
    [
      [
        [1, 1],
        [NaN, 2],
      ],
      /own: plan.*\[1\].*NaN/,
    ],
    [[{ x: 1, y: 2 }], /own: plan.*\[0\]/],
    [null, /own: plan.*a list of points, or undefined.*null/],
  ])('names the fault in %j', (answer, message) => {
    const attempt = () =>
      step(
        crowdOf(
          hall,
          [walker],
          using(() => answer),
        ).crowd,
      )
    expect(attempt).toThrow(PasserbyError)
    expect(attempt).toThrow(message)
  })

  it('leaves an agent unreachable for want of a way, until an edit', () => {
    const pipeline = base().replace('route-planning', gridAStar)
    const { crowd, eids } = crowdOf(hall, [{ ...walker, route: 'grid' }], { pipeline })
    advance(crowd, 1)
    const wall = addObstacle(crowd.environment, box(11, -1, 12, 11))
    advance(crowd, 20)
    expect(agentStatus(crowd, eids[0])).toBe('unreachable')
    removeObstacle(crowd.environment, wall)
    advance(crowd, 20)
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  it('keeps an agent where it is when the plan is undefined', () => {
    const { crowd, eids } = crowdOf(
      hall,
      [walker],
      using(() => undefined),
    )
    advance(crowd, 3)
    expect(agentStatus(crowd, eids[0])).toBe('unreachable')
    expect(distance(positionOf(crowd, eids[0]), walker.position)).toBeLessThan(0.01)
  })

  it('keeps to maxRoutesPerStep', () => {
    const asked = new Set()
    const agents = times(5, (i) => ({ ...walker, position: [2, 1 + i] }))
    const { crowd } = crowdOf(
      hall,
      agents,
      using((_, eid) => (asked.add(eid), []), { maxRoutesPerStep: 2 }),
    )
    expect(times(3, () => (step(crowd), asked.size))).toEqual([2, 4, 5])
  })

  it('is asked for the walk to each waypoint', () => {
    const [stops, asked] = [
      [
        [4, 8],
        [12, 8],
        [14, 2],
      ],
      new Set(),
    ]
    const plan = (_crowd, _eid, _from, to) => (asked.add(`${to.slice(0, 2)}`), [])
    const { crowd, eids } = crowdOf(hall, [walker], using(plan))
    setGoal(crowd, eids[0], stops[2], stops.slice(0, 2))
    advance(crowd, 30)
    expect([...asked]).toEqual(stops.map(String))
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  it('leads by way of the floor that a point names', () => {
    const agents = [{ position: [10, 8, 0], goal: [14, 8, 0], route: 'own' }]
    const { crowd, eids } = crowdOf(
      rampToDeck,
      agents,
      using((crowd) => (crowd.steps < 1 ? [[28, 8, 3]] : [])),
    )
    let highest = 0
    advance(crowd, 70, () => (highest = Math.max(highest, crowd.components.Position.z[eids[0]])))
    expect(highest).toBeCloseTo(3)
    expect([agentStatus(crowd, eids[0]), crowd.components.Position.z[eids[0]]]).toEqual(['arrived', 0])
  })

  it('goes on alike from a snapshot', () => {
    const options = using(() => [[8, 9]])
    const { crowd } = crowdOf(hall, [walker], options)
    advance(crowd, 2)
    const copy = createCrowd({ environment: crowd.environment, ...options })
    restore(copy, snapshot(crowd))
    for (const each of [crowd, copy]) advance(each, 5)
    expect(positionsOf(copy)).toEqual(positionsOf(crowd))
  })

  it('is asked again at a blocked door, and may give the same answer', () => {
    const { environment, agents } = readScenario('paper/blocked-door')
    let calls = 0
    const [first, ...others] = agents
    const { crowd } = crowdOf(
      environment,
      [{ ...first, route: 'own' }, ...others],
      using(() => (calls++, [])),
    )
    expect(leastWallGap(crowd, 400)).toBeGreaterThan(-0.01)
    expect(calls).toBeGreaterThan(1)
  })
})
