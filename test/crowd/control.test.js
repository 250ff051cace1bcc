import { removeEntity } from 'bitecs'
import { describe, expect, test } from 'vitest'
import {
  addAgent,
  addObstacle,
  agentRoute,
  agentStatus,
  caOnly,
  configureAgent,
  createCrowd,
  createEnvironment,
  drive,
  follow,
  removeAgent,
  setGoal,
  setGuidance,
  step,
  teleport,
} from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { box } from '../support/scenes.js'
import { expectHarmlessRefusal, newCrowd, positionOf, run, speedOf, splitRoom } from './support.js'

function oneAgent(settings, options) {
  const crowd = newCrowd(options)
  return { crowd, eid: addAgent(crowd, { position: [2, 2], ...settings }) }
}

function expectArrived(crowd, eid, goal, within = 0.5) {
  expect(agentStatus(crowd, eid)).toBe('arrived')
  expect(distance(positionOf(crowd, eid), goal)).toBeLessThanOrEqual(within)
}

describe('setGoal', () => {
  test.each([
    ['the default pipeline', {}],
    ['caOnly()', { pipeline: caOnly() }],
  ])('redirects a walking agent, and sends an arrived one on, with %s', (_, options) => {
    const { crowd, eid } = oneAgent({ goal: [18, 2] }, options)
    setGoal(run(crowd, 20), eid, [2, 8])
    expectArrived(run(crowd, 100), eid, [2, 8])
    setGoal(crowd, eid, [7, 8])
    expect(agentStatus(crowd, eid)).toBe('walking')
    expectArrived(run(crowd, 70), eid, [7, 8])
  })

  test('with null stops the agent within a stride', () => {
    const { crowd, eid } = oneAgent({ goal: [18, 2] })
    const [before] = positionOf(run(crowd, 30), eid)
    setGoal(crowd, eid, null)
    run(crowd, 50)
    expect([agentStatus(crowd, eid), speedOf(crowd, eid)]).toEqual(['idle', 0])
    expect(positionOf(crowd, eid)[0] - before).toBeLessThan(0.6)
  })

  test('called before every step, as when a mouse button is held, does not hold the agent up', () => {
    const { crowd, eid } = oneAgent({ position: [2, 5], goal: [18, 5] })
    run(crowd, 150, () => setGoal(crowd, eid, [18, 5]))
    expectArrived(run(crowd, 1), eid, [18, 5])
  })

  test('revives an agent whose last goal was unreachable', () => {
    const { crowd, eid } = oneAgent({ goal: [15, 2] }, { environment: splitRoom })
    expect(agentStatus(run(crowd, 100), eid)).toBe('unreachable')
    setGoal(crowd, eid, [5, 5])
    expectArrived(run(crowd, 80), eid, [5, 5])
  })
})

describe('configureAgent', () => {
  test('changes the speed and keeps everything else', () => {
    const { crowd, eid } = oneAgent({ goal: [18, 2], radius: 0.4 })
    configureAgent(run(crowd, 10), eid, { speed: 2.5 })
    expect(speedOf(run(crowd, 35), eid)).toBeCloseTo(2.5, 1)
    expect(crowd.components.Body.radius[eid]).toBe(0.4)
  })

  test('a speed of 0 pauses an agent, which then goes on', () => {
    const { crowd, eid } = oneAgent({ goal: [8, 2] })
    configureAgent(run(crowd, 10), eid, { speed: 0 })
    expect(speedOf(run(crowd, 50), eid)).toBe(0)
    configureAgent(crowd, eid, { speed: 1.2 })
    expectArrived(run(crowd, 70), eid, [8, 2])
  })

  test('a grown agent leaves the wall and gives up a door, and takes it again when it has shrunk', () => {
    const walls = [box(10, 0, 10.5, 4.5), box(10, 5.5, 10.5, 10)]
    const environment = createEnvironment({ walkable: [box(0, 0, 20, 10)], obstacles: walls })
    const { crowd, eid } = oneAgent({ position: [5, 0.25], goal: [15, 5] }, { environment })
    configureAgent(run(crowd, 1), eid, { radius: 0.8 })
    expect(positionOf(crowd, eid)[1]).toBeCloseTo(0.8, 4)
    expect(agentStatus(run(crowd, 100), eid)).toBe('unreachable')
    configureAgent(crowd, eid, { radius: 0.3 })
    expectArrived(run(crowd, 100), eid, [15, 5])
  })

  test('fixed freezes an agent where it is, even when another is driven into it', () => {
    const { crowd, eid } = oneAgent({ goal: [18, 2] })
    configureAgent(run(crowd, 20), eid, { fixed: true })
    const frozen = positionOf(crowd, eid)
    drive(crowd, addAgent(crowd, { position: [1, 2] }), [2, 0])
    expect(positionOf(run(crowd, 40), eid)).toEqual(frozen)
  })

  test('navigation can be lowered and raised on the way', () => {
    const { crowd, eid } = oneAgent({ position: [2, 5], goal: [18, 5] })
    configureAgent(run(crowd, 5), eid, { navigation: 'ca-only' })
    expect(agentRoute(run(crowd, 5), eid)).toBeUndefined()
    configureAgent(crowd, eid, { navigation: 'strategic' })
    expect(agentRoute(run(crowd, 1), eid).status).toBe('complete')
    expectArrived(run(crowd, 170), eid, [18, 5])
  })

  test('a profile sets every setting, and keeps the goal', () => {
    const { crowd, eid } = oneAgent({ goal: [8, 2], mass: 5 }, { profiles: { ogre: { radius: 0.7 } } })
    configureAgent(crowd, eid, { profile: 'ogre' })
    const { Body } = crowd.components
    expect([Body.radius[eid], Body.mass[eid]]).toEqual([0.7, 80])
    expectArrived(run(crowd, 80), eid, [8, 2])
  })
})

describe('teleport', () => {
  test('puts the agent at rest beyond a wall, from where it plans afresh', () => {
    const { crowd, eid } = oneAgent({ goal: [15, 2] }, { environment: splitRoom })
    teleport(run(crowd, 20), eid, [18, 8])
    expect([positionOf(crowd, eid), speedOf(crowd, eid)]).toEqual([[18, 8], 0])
    expectArrived(run(crowd, 90), eid, [15, 2])
  })

  test('into a wall ends beside it', () => {
    const { crowd, eid } = oneAgent()
    teleport(crowd, eid, [9.1, 5])
    expect(distance(positionOf(crowd, eid), [8.75, 5])).toBeLessThan(1e-4)
  })

  test('sends an agent that had arrived back to its goal', () => {
    const { crowd, eid } = oneAgent({ goal: [3, 2] })
    teleport(run(crowd, 30), eid, [3, 8])
    expect(agentStatus(crowd, eid)).toBe('walking')
    expectArrived(run(crowd, 80), eid, [3, 2])
  })

  test('a write to Position does the same at the next step', () => {
    const { crowd, eid } = oneAgent({ goal: [15, 2] }, { environment: splitRoom })
    run(crowd, 20).components.Position.x[eid] = 19
    expectArrived(run(crowd, 60), eid, [15, 2])
  })
})

describe('follow', () => {
  test('keeps up with a leader round a pillar, and stops beside it without shoving it', () => {
    const { crowd, eid } = oneAgent({ position: [1, 5], speed: 1.5 })
    const leader = addAgent(crowd, { position: [4, 5], goal: [18, 5] })
    follow(crowd, eid, leader)
    const gaps = []
    run(crowd, 250, () => gaps.push(distance(positionOf(crowd, eid), positionOf(crowd, leader))))
    expect(Math.min(...gaps)).toBeGreaterThan(0.5)
    expect(Math.max(...gaps.slice(100))).toBeLessThan(2)
    expectArrived(crowd, leader, [18, 5])
    expectArrived(crowd, eid, positionOf(crowd, leader), 1.4)
  })

  test('goes after whatever a function locates, and is not removed on catching up', () => {
    const { crowd, eid } = oneAgent({ onArrival: 'remove' })
    let lure = [6, 2]
    follow(crowd, eid, () => lure)
    expectArrived(run(crowd, 60), eid, lure)
    lure = [6, 8]
    expectArrived(run(crowd, 80), eid, lure)
  })

  test('comes back to a standing leader after being moved away', () => {
    const { crowd, eid } = oneAgent()
    follow(crowd, eid, addAgent(crowd, { position: [4, 2] }))
    teleport(run(crowd, 40), eid, [4, 9])
    expectArrived(run(crowd, 90), eid, [4, 2], 1.1)
  })

  test("ends when the leader is removed, and does not pass to the id's next owner", () => {
    const { crowd, eid } = oneAgent()
    const leader = addAgent(crowd, { position: [18, 2] })
    follow(crowd, eid, leader)
    removeEntity(run(crowd, 5).world, leader)
    expect(addAgent(crowd, { position: [2, 9] })).toBe(leader)
    expect(agentStatus(run(crowd, 5), eid)).toBe('idle')
  })

  test('ends with setGoal', () => {
    const { crowd, eid } = oneAgent()
    follow(crowd, eid, addAgent(crowd, { position: [5, 2], goal: [18, 2] }))
    setGoal(run(crowd, 5), eid, [2, 8])
    expectArrived(run(crowd, 100), eid, [2, 8])
  })
})

describe('drive', () => {
  test('takes the velocity at once, keeps it, and stops dead', () => {
    const { crowd, eid } = oneAgent({ goal: [2, 9] })
    drive(crowd, eid, [3, 0])
    expect(distance(positionOf(run(crowd, 10), eid), [5, 2])).toBeLessThan(1e-9)
    drive(crowd, eid, [0, 0])
    expect(speedOf(run(crowd, 1), eid)).toBe(0)
  })

  test('slides along a wall', () => {
    const { crowd, eid } = oneAgent({ position: [2, 0.25] })
    drive(crowd, eid, [1, -1])
    expect(distance(positionOf(run(crowd, 30), eid), [5, 0.25])).toBeLessThan(0.01)
  })

  test('is stopped by a fixed agent', () => {
    const environment = createEnvironment({ walkable: [box(0, 0, 20, 0.6)] })
    const { crowd, eid } = oneAgent({ position: [2, 0.3] }, { environment })
    addAgent(crowd, { position: [6, 0.3], fixed: true })
    drive(crowd, eid, [4, 0])
    expect(positionOf(run(crowd, 40), eid)[0]).toBeLessThan(6)
  })

  test('cannot go through a wall at any speed', () => {
    const { crowd, eid } = oneAgent({}, { environment: splitRoom })
    drive(crowd, eid, [1000, 30])
    run(crowd, 10, () => expect(positionOf(crowd, eid)[0]).toBeLessThan(9.751))
  })

  test.each([
    ['a walker coming the other way', { goal: [1, 2] }],
    ['an idle agent', {}],
  ])('goes straight on while %s gets out of the way', (_, settings) => {
    const { crowd, eid } = oneAgent()
    const other = addAgent(crowd, { position: [8, 2], ...settings })
    drive(crowd, eid, [1.2, 0])
    run(crowd, 80, () =>
      expect(distance(positionOf(crowd, eid), positionOf(crowd, other))).toBeGreaterThan(0.45),
    )
    expect(distance(positionOf(crowd, eid), [11.6, 2])).toBeLessThan(0.1)
  })

  test('ends with setGoal', () => {
    const { crowd, eid } = oneAgent()
    drive(crowd, eid, [1, 0])
    setGoal(run(crowd, 5), eid, [2, 8])
    expectArrived(run(crowd, 90), eid, [2, 8])
  })
})

test.each(['left', 'right'])('setGuidance makes new routes pass the pillar on the %s', (side) => {
  const { crowd, eid } = oneAgent({ position: [2, 5], goal: [18, 5] })
  setGuidance(crowd, { pillar: side })
  step(crowd)
  expect(agentRoute(crowd, eid).points.some(([, y]) => y > 6)).toBe(side === 'left')
})

test.each([
  ['setGoal', setGoal, undefined, /goal: expected/],
  ['setGoal', setGoal, [NaN, 1], /goal\[0\]/],
  ['teleport', teleport, [90, 90], /within 2.25 m/],
  ['teleport', teleport, [1], /position/],
  ['drive', drive, [1, NaN], /velocity/],
  ['drive', drive, { x: 1, y: 0 }, /velocity/],
  ['follow', follow, 77, /leader.*77/],
  ['follow', follow, 1, /itself/],
  ['follow', follow, () => [NaN, 0], /leader\(\)/],
  ['configureAgent', configureAgent, { speed: 3, radius: 30 }, /radius of 30 m/],
  ['configureAgent', configureAgent, { speed: -1 }, /speed/],
  ['configureAgent', configureAgent, { position: [1, 1] }, /unknown key "position"/],
])('%s refuses bad input and changes nothing (%#)', (_, control, argument, message) => {
  const { crowd, eid } = oneAgent({ goal: [18, 2] })
  expectHarmlessRefusal(run(crowd, 3), () => control(crowd, eid, argument), message)
})

test.each([0, -1, 1.5, 1e9, '1', NaN, undefined])('%j is no agent', (eid) => {
  const { crowd } = oneAgent()
  for (const call of [setGoal, teleport, drive, follow, configureAgent, removeAgent, agentStatus])
    expectHarmlessRefusal(crowd, () => call(crowd, eid, [1, 1]), /an agent of this crowd/)
})

test('leaves an agent in its sealed room when an obstacle covers the room, walls and all', () => {
  const environment = createEnvironment({
    walkable: [box(0, 0, 10, 10)],
    obstacles: [{ id: 'closet', polygon: box(0, 0, 3.2, 3.2) }],
    openings: [box(0, 0, 3, 3)],
  })
  const crowd = createCrowd({ environment })
  const eid = addAgent(crowd, { position: [1, 2] })
  addObstacle(environment, box(-0.5, -0.9, 3.5, 3.9))
  step(crowd)
  expect(positionOf(crowd, eid)).toEqual([1, 2])
})
