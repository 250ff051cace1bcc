import { describe, expect, it } from 'vitest'
import { parseScenario, startScenario } from '../../src/io/index.js'
import { rectangle } from './support.js'

const base = {
  version: 1,
  environment: { walkable: [rectangle(0, 0, 40, 20)] },
  profiles: { default: { speed: 3, onArrival: 'stay' } },
  agents: [{ position: [2, 8] }, { position: [2, 10] }, { position: [2, 12] }],
  duration: 25,
}

const start = (orders, changes) =>
  startScenario(parseScenario(JSON.stringify({ ...base, orders, ...changes })))

function play(orders, changes) {
  const run = start(orders, changes)
  while (!run.finished) run.advance()
  return run
}

const distance = (agent, [x, y]) => Math.hypot(agent.x - x, agent.y - y)

describe("a scenario's orders", () => {
  it('send a group, in the order of their times, and keep it in the frames', () => {
    const run = play([
      { time: 12, agents: [1, 2], goal: [10, 10], formation: 'keep' },
      { time: 1, goal: [25, 10] },
    ])
    const [first, second, third] = run.agents
    expect(distance(first, [10, 10])).toBeLessThan(1.5)
    expect(distance(second, [10, 10])).toBeLessThan(1.5)
    expect(distance(third, [25, 10])).toBeLessThan(1.5)
    expect(run.summary().arrived).toBe(3)
    expect(run.summary().lastArrival).toBeGreaterThan(15)
  })

  it('end the run once all have left, and pass over those who have', () => {
    const orders = [
      { time: 0, goal: [10, 10] },
      { time: 10, agents: [1], knockBack: [5, 0] },
      { time: 10, agents: [2], follow: 3 },
      { time: 99, goal: [1, 1] },
    ]
    expect(play(orders, { profiles: { default: { speed: 3 } } }).time).toBeCloseTo(10.1)
  })

  it('have one follow another at a distance', () => {
    const [leader, follower] = play([
      { time: 0, agents: [1], settings: { goal: [30, 8] } },
      { time: 0, agents: [2], follow: 1, distance: 3 },
    ]).agents
    expect(distance(leader, [30, 8])).toBeLessThan(0.6)
    expect(Math.abs(distance(follower, [leader.x, leader.y]) - 3.5)).toBeLessThan(0.6)
  })

  it('knock back', () => {
    const [first, second] = play([{ time: 1, agents: [1], knockBack: [10, 0] }]).agents
    expect(first.x).toBeGreaterThan(5)
    expect(second.x).toBe(2)
  })

  it('change settings, and bring the algorithms that those name', () => {
    const [first] = play([
      { time: 0, agents: [1], goal: [38, 8] },
      { time: 2, agents: [1], settings: { paused: true, radius: 0.5, avoidance: 'orca' } },
    ]).agents
    expect(first.x).toBeLessThan(12)
    expect(first.radius).toBe(0.5)
  })

  it("may name a source's agents", () => {
    const sources = [{ area: rectangle(1, 1, 5, 5), rate: 0.2 }]
    const run = play([{ time: 6, agents: [5, 8], goal: [20, 5] }], { sources })
    expect(run.agents.filter((agent) => distance(agent, [20, 5]) < 1).map(({ id }) => id)).toEqual([5])
  })

  it.each([
    [{}, 'orders[0]: expected exactly one of'],
    [{ goal: [1, 1], knockBack: [1, 1] }, 'orders[0]: expected exactly one of'],
    [{ goal: [1, 1], distance: 2 }, 'no "distance" without a "follow"'],
    [{ follow: 1, formation: 'keep' }, 'no "formation" without a "goal"'],
    [{ agents: [4], goal: [1, 1] }, "orders[0].agents[0]: expected an agent's id, up to 3, got 4"],
    [{ agents: [0], goal: [1, 1] }, 'orders[0].agents[0]: expected a whole number from 1'],
    [{ agents: [1], follow: 1 }, 'orders[0].follow: expected an id that is not among'],
    [
      { agents: [1, 2], goal: [1, 1], formation: [[0, 0]] },
      'orders[0].formation: expected an offset for each',
    ],
    [{ settings: { profile: 'knight' } }, 'orders[0].settings'],
    [{ settings: { sped: 1 } }, 'unknown key "sped"'],
  ])('refuse %j at the start', (order, message) => {
    expect(() => start([{ time: 20, ...order }])).toThrow(message)
  })
})
