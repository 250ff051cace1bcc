/** Turns at doors, lanes, links and junctions. */
import {
  adaptive,
  addAgent,
  createCrowd,
  createEnvironment,
  restore,
  setGoal,
  snapshot,
  step,
} from 'passerby'
import { admission, storeOf, Turn } from 'passerby/systems'
import { createThreadPool } from 'passerby/threads'
import { describe, expect, it, onTestFinished } from 'vitest'
import { distance } from '../support/brute-force.js'
import { positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { block, hasLoop, lengthOf, play } from './support.js'

/** Two yards, joined by a lane 0.8 m wide with two bends. */
const zigzag = {
  walkable: [box(-9, -5, 0, 5), box(0, 0, 4, 0.8), box(3.2, 0, 4, 4), box(3.2, 3.2, 9, 4), box(9, -2, 18, 8)],
}
const isInLane = ({ x }) => x > 0.3 && x < 8.7
const opposed = (rows) => [
  ...block(3, rows, [-5, -1.5], 0.9, ([, y]) => ({ goal: [17, y + 3] })),
  ...block(3, rows, [12, 1.5], 0.9, ([, y]) => ({ goal: [-8, y - 3] })),
]
const hall = (width) => ({
  walkable: [box(-9, -6, 9, 6)],
  obstacles: [box(-0.1, -6, 0.1, -width / 2), box(-0.1, width / 2, 0.1, 6)],
})

describe.each([{}, { timeStep: 1 / 60, decisionInterval: 0.1 }])('a lane for one %j', (timing) => {
  it('has one direction at a time, and those who wait do not circle', () => {
    let met = false
    const afterStep = ({ agents, crowd }) =>
      (met ||= new Set(agents.filter(isInLane).map(({ eid }) => crowd.components.Goal.x[eid])).size > 1)
    const { last, walks } = play({ environment: zigzag, agents: opposed(4), ...timing }, { afterStep })
    expect(met).toBe(false)
    expect(last).toBeLessThan(60)
    expect(walks.filter(hasLoop)).toEqual([])
  })
})

it('those who wait at a door stand beside it, and walk hardly further than alone', () => {
  const agents = [-1, 1].flatMap((side) =>
    block(2, 3, [3.4 * side - 0.5, -0.95], 1, ([, y]) => ({ goal: [-8 * side, y] })),
  )
  const { last, walks } = play({ environment: hall(0.85), agents })
  const sum = (valueOf) => walks.reduce((total, walk) => total + valueOf(walk), 0)
  expect(last).toBeLessThan(22)
  expect(sum(lengthOf) / sum(({ trail, goal }) => distance(trail[0], goal) - 0.5)).toBeLessThan(1.1)
})

it('nobody starves: one gets through against an endless stream', () => {
  const sources = [{ area: box(-8, -4, -5, 4), rate: 1.2, goal: [17, 3], arrivalRadius: 2 }]
  const scenario = {
    environment: zigzag,
    sources,
    agents: [{ position: [17, 7], goal: [-8, 4.5], speed: 0.8 }],
  }
  const timeWith = (longestWait) =>
    play(
      { ...scenario, duration: 90 },
      { pipeline: adaptive().replace('admission', admission({ longestWait })) },
    ).walks[0].time
  expect(timeWith(10)).toBeLessThan(90)
  expect(timeWith(1000)).toBe(Infinity)
})

it('one who waits obeys a new order at once', () => {
  const crowd = createCrowd({ environment: createEnvironment(zigzag) })
  const eids = opposed(2).map((agent) => addAgent(crowd, agent))
  times(56, () => step(crowd))
  const waiter = eids.find((eid) => storeOf(crowd, Turn).waits[eid])
  const { Position, PreferredVelocity } = crowd.components
  const away = Math.sign(Position.x[waiter] - 4)
  setGoal(crowd, waiter, [away > 0 ? 17 : -8, 3])
  step(crowd)
  expect(away * PreferredVelocity.x[waiter]).toBeGreaterThan(0.5)
})

it('a link between floors has one direction at a time', () => {
  const layers = [0, 4].map((height, i) => ({ id: `floor-${i}`, height, walkable: [box(0, 0, 12, 12)] }))
  const environment = { layers, links: [{ from: [6, 6, 0], to: [6, 8, 4], twoWay: true }] }
  const agents = [0, 4].flatMap((z) =>
    times(8, (i) => ({ position: [1 + (i % 2), 3 + i * 0.7, z], goal: [11, 2 + i, 4 - z] })),
  )
  let [met, rode] = [false, false]
  const afterStep = ({ crowd }) => {
    const links = new Set(
      crowd.agents.map((eid) => crowd.components.Crossing.link[eid]).filter((link) => link >= 0),
    )
    met ||= links.size > 1
    rode ||= links.size > 0
  }
  expect(play({ environment, agents }, { afterStep }).last).toBeLessThan(45)
  expect([rode, met]).toEqual([true, false])
})

const turn = ([x, y], quarters) => (quarters === 0 ? [x, y] : turn([-y, x], quarters - 1))
const crossroads = { walkable: [box(-18, -1.75, 18, 1.75), box(-1.75, -18, 1.75, 18)] }
const fourCrowds = times(4, (quarters) =>
  block(9, 4, [-12, -1.2], 0.8, () => ({ arrivalRadius: 2 })).map(({ position, ...rest }) => ({
    ...rest,
    position: turn(position, quarters),
    goal: turn([17, position[1]], quarters),
  })),
).flat()

it.each(['right', 'left'])('crowds that keep %s cross in turn, and few are swept into a side arm', (keep) => {
  const { last, walks, maxOverlap } = play({ environment: crossroads, agents: fourCrowds, keep })
  const strays = walks.filter(({ trail, goal }) => {
    const across = Math.abs(goal[0]) > Math.abs(goal[1]) ? 1 : 0
    return trail.some((point) => Math.abs(point[across]) > 2.75)
  })
  expect(last).toBeLessThan(48)
  expect(strays.length / walks.length).toBeLessThan(0.1)
  expect(maxOverlap).toBeLessThan(0.1)
})

describe('a run with turns and lanes', () => {
  const environment = createEnvironment(crossroads)
  const start = (threads) => {
    const crowd = createCrowd({ environment, threads })
    for (const agent of fourCrowds) addAgent(crowd, { ...agent, radius: 0.2 })
    for (const { position } of fourCrowds)
      addAgent(crowd, { position: position.map((value) => value + 0.3), goal: [0, 17], radius: 0.15 })
    return crowd
  }
  const after = (crowd, steps) => (times(steps, () => step(crowd)), positionsOf(crowd))

  it('is the same on one thread and two', async () => {
    const threads = await createThreadPool(2)
    onTestFinished(() => threads.close())
    expect(after(start(threads), 80)).toEqual(after(start(), 80))
  })

  it('goes on from a snapshot as it would have', () => {
    const crowd = start()
    after(crowd, 43)
    expect(storeOf(crowd, Turn).waits).toContain(1)
    const restored = createCrowd({ environment })
    restore(restored, snapshot(crowd))
    expect(after(restored, 40)).toEqual(after(crowd, 40))
  })
})

it('nobody waits for a turn at a pinch in a corridor for two, where a queue would block the way out', () => {
  const environment = {
    walkable: [box(-30, -0.6, 30, 0.6), box(-6, 0, -4.8, 6), box(4.8, 0, 6, 6)],
    obstacles: [box(-0.2, 0.2, 0.2, 0.6)],
  }
  const agents = [-1, 1].flatMap((side) =>
    times(5, (i) => ({ position: [side * (8 + i), 0.3 * side], goal: [-28 * side, 0] })),
  )
  let waited = 0
  const afterStep = ({ agents, crowd }) =>
    (waited += agents.filter(({ eid }) => storeOf(crowd, Turn).waits[eid]).length)
  const { last } = play({ environment, agents }, { afterStep })
  expect(waited).toBe(0)
  expect(last).toBeLessThan(70)
})

it('two who come to a lane as exact mirror images do not wedge in its mouth', () => {
  const environment = {
    walkable: [box(0, 0, 60, 60)],
    obstacles: [box(25, 0, 35, 29.6), box(25, 30.4, 35, 60)],
  }
  const agents = [
    ...block(3, 4, [18, 28.5], 1, ([x, y]) => ({ goal: [64 - x, y] })),
    ...block(3, 4, [40, 28.5], 1, ([x, y]) => ({ goal: [56 - x, y] })),
  ]
  expect(play({ environment, agents }).last).toBeLessThan(65)
})
