import { describe, expect, test } from 'vitest'
import {
  addAgent,
  agentRoute,
  agentStatus,
  createCrowd,
  createEnvironment,
  onEvent,
  removeAgent,
  seededRandom,
  setGoal,
  step,
} from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { newCrowd, positionOf, positions, recordEvents, run, splitRoom } from './support.js'

const jitter = (random, [x, y], metres) => [x + metres * (random() - 0.5), y + metres * (random() - 0.5)]
const orderAll = (crowd, ...order) => crowd.agents.forEach((eid) => setGoal(crowd, eid, ...order))

function group(count, options, settings) {
  const crowd = newCrowd(options)
  times(count, (i) =>
    addAgent(crowd, { position: [1 + (i % 5) * 0.7, 2 + Math.floor(i / 5) * 0.7], ...settings }),
  )
  return crowd
}

test.each([
  ['a point', [[16, 5]]],
  ['an area', [{ area: box(14, 2, 19, 8) }]],
  ['a choice', [{ anyOf: [[18, 1], [16, 9]] }]], // prettier-ignore
  ['waypoints', [[16, 5], [[6, 8], { goal: [13, 8], wait: 1 }]]], // prettier-ignore
])('the same order in every step changes no step of the way to %s', (_, order) => {
  const [once, often] = times(2, () => group(order.length > 1 ? 1 : 12, { maxRoutesPerStep: 2 }))
  for (const crowd of [once, often]) orderAll(crowd, ...order)
  const [told, retold] = [once, often].map((crowd) => recordEvents(crowd, ['arrived', 'waypoint']))
  while (told.every(([event]) => event !== 'arrived')) {
    run(once, 1)
    run(often, 1, () => orderAll(often, ...order))
    expect(positions(often)).toEqual(positions(once))
  }
  expect(retold).toEqual(told)
})

test('a goal that trembles keeps the route, and is still reached exactly', () => {
  const crowd = newCrowd()
  const eid = addAgent(crowd, { position: [1, 5], goal: [18, 5], arrivalRadius: 0.1 })
  const { points } = agentRoute(run(crowd, 1), eid)
  const random = seededRandom(1)
  run(crowd, 60, () => setGoal(crowd, eid, jitter(random, [18, 5], 0.3)))
  expect(agentRoute(crowd, eid).points).toEqual(points)
  setGoal(crowd, eid, [18.2, 5.3])
  while (agentStatus(crowd, eid) !== 'arrived') step(crowd)
  expect(distance(positionOf(crowd, eid), [18.2, 5.3])).toBeLessThanOrEqual(0.1)
})

test('under a budget, agents keep walking after a goal that drifts', () => {
  const stepsToArrive = (goalAt) => {
    const crowd = group(30, { maxRoutesPerStep: 2 }, { onArrival: 'remove' })
    while (crowd.agents.length > 0 && crowd.steps < 2000) step((orderAll(crowd, goalAt(crowd.steps)), crowd))
    return crowd.steps
  }
  expect(stepsToArrive((i) => [17, 5 + 3 * Math.sin(i / 60)])).toBeLessThan(
    1.2 * stepsToArrive(() => [17, 5]),
  )
})

test('a goal that is nudged through a wall is a new one', () => {
  const crowd = newCrowd({ environment: splitRoom })
  const eid = addAgent(crowd, { position: [1, 5], goal: [9.75, 5] })
  run(crowd, 2, () => setGoal(crowd, eid, [10.7, 5]))
  expect(agentStatus(crowd, eid)).toBe('unreachable')
})

test.each([0, 0.1])('a walker remembers a blocked door while its goal moves by %d m', (metres) => {
  const obstacles = [box(9.8, 0, 10.2, 4), box(9.8, 5, 10.2, 15), box(9.8, 16, 10.2, 20)]
  const crowd = createCrowd({ environment: createEnvironment({ walkable: [box(0, 0, 20, 20)], obstacles }) })
  addAgent(crowd, { position: [10, 4.5], fixed: true, radius: 0.4 })
  const eid = addAgent(crowd, { position: [2, 4] })
  const random = seededRandom(1)
  const events = recordEvents(crowd, ['arrived'])
  run(crowd, 600, () => setGoal(crowd, eid, jitter(random, [18, 4], metres)))
  expect(events).toEqual([['arrived', eid]])
})

describe('those who have arrived', () => {
  test.each([0, 0.05])('stay still, and are not told again, while the goal moves by %d m', (metres) => {
    const crowd = group(40)
    const random = seededRandom(1)
    const repeat = () => orderAll(crowd, jitter(random, [15, 5], metres))
    const before = positions(run(crowd, 700, repeat))
    const events = recordEvents(crowd)
    positions(run(crowd, 100, repeat)).forEach((place, i) =>
      expect(distance(place, before[i])).toBeLessThan(0.01),
    )
    expect(events).toEqual([])
    expect(new Set(Array.from(crowd.agents, (eid) => agentStatus(crowd, eid)))).toEqual(new Set(['arrived']))
  })

  test('walk on once the gathering that stopped them has gone', () => {
    const crowd = run(group(40, {}, { goal: [15, 5] }), 600)
    const [outermost, ...others] = [...crowd.agents].sort(
      (a, b) => positionOf(crowd, a)[0] - positionOf(crowd, b)[0],
    )
    expect(distance(positionOf(crowd, outermost), [15, 5])).toBeGreaterThan(1.5)
    for (const eid of others) removeAgent(crowd, eid)
    setGoal(crowd, outermost, [15, 5])
    expect(distance(positionOf(run(crowd, 60), outermost), [15, 5])).toBeLessThan(0.5)
  })

  test('keep up with a goal that creeps away', () => {
    const crowd = run(group(1, {}, { goal: [2, 2] }), 30)
    run(crowd, 300, (i) => orderAll(crowd, [2 + i / 50, 2]))
    expect(distance(positions(crowd)[0], [8, 2])).toBeLessThan(0.8)
  })

  test('walk their waypoints again when a listener gives the same round', () => {
    const order = [[2, 2], [[6, 2]]] // prettier-ignore
    const crowd = group(1)
    orderAll(crowd, ...order)
    onEvent(crowd, 'arrived', () => orderAll(crowd, ...order))
    const events = recordEvents(crowd, ['waypoint'])
    run(crowd, 300)
    expect(events.length).toBeGreaterThanOrEqual(3)
  })
})

test.each([
  ['arrived', [2, 2]],
  ['unreachable', [18, 2]],
])('each single request is answered by "%s", though nothing has changed', (event, goal) => {
  const crowd = run(group(1, { environment: splitRoom }, { goal }), 200)
  const events = recordEvents(crowd, [event])
  for (let i = 1; i <= 3; i++) {
    orderAll(crowd, goal)
    expect(run(crowd, 2) && events).toHaveLength(i)
  }
})
