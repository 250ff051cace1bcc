import { describe, expect, it } from 'vitest'
import {
  adaptive,
  addObstacle,
  agentStatus,
  agentStrategies,
  configureAgent,
  removeAgent,
  strategic,
} from '../../src/index.js'
import { advance, crowdOf, openField, positionOf, positionsOf, readScenario } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box, dividedRoom, pillarRoom, rampToDeck } from '../support/scenes.js'
import { doorway, grouping, spreadOf, streamGroups, TOGETHER } from './support.js'

/** Members side by side, who share a goal. */
const row = (size, [x, y], goal, settingsOf = () => ({})) =>
  times(size, (i) => ({ position: [x, y + 0.7 * (i - (size - 1) / 2)], goal, group: 7, ...settingsOf(i) }))
const extentOf = (values) => Math.max(...values) - Math.min(...values)

describe.each([strategic, adaptive].map((make) => [make.name, make]))('groups under %s()', (_, make) => {
  const start = (description, agents) =>
    crowdOf(description, agents, {
      pipeline: grouping(make()),
      profiles: { default: { onArrival: 'remove' } },
    })

  /** Expects all to arrive within some seconds, and returns the widest that they were ever spread. */
  function finish(crowd, seconds, afterStep) {
    let widest = 0
    advance(crowd, seconds, () => {
      widest = Math.max(widest, spreadOf(crowd, [...crowd.agents]))
      afterStep?.()
    })
    expect(positionsOf(crowd)).toEqual([])
    return widest
  }

  it.each([2, 3, 4])('%i who start in file walk abreast at the pace of the slowest', (size) => {
    const file = row(size, [0, 0], [90, 0], (i) => ({ position: [-i, 0.05 * i], speed: i === 1 ? 0.9 : 1.5 }))
    const { crowd, eids } = start(openField, file)
    advance(crowd, 20)
    const before = positionsOf(crowd)
    advance(crowd, 10)
    const after = positionsOf(crowd)
    for (const i of eids.keys()) expect((after[i][0] - before[i][0]) / 10).toBeCloseTo(0.9, 1)
    expect(extentOf(after.map(([x]) => x))).toBeLessThan(0.2 * size)
    expect(extentOf(after.map(([, y]) => y))).toBeGreaterThan(0.55 * (size - 1))
    expect(spreadOf(crowd, eids)).toBeLessThan(TOGETHER)
  })

  it('file through a door, and spread out again', () => {
    const { crowd } = start(
      { ...dividedRoom([10, 0.9]), walkable: [box(0, 0, 40, 20)] },
      row(3, [2, 10], [38, 10]),
    )
    let [inDoor, beyond] = [[], []]
    const widest = finish(crowd, 50, () => {
      const positions = positionsOf(crowd)
      const middle = positions.reduce((sum, [x]) => sum + x / 3, 0)
      if (middle < 10 && positions.length === 3 && beyond.length === 0) inDoor = positions
      else if (middle < 25 && positions.length === 3) beyond = positions
    })
    expect(widest).toBeLessThan(TOGETHER)
    expect(extentOf(inDoor.map(([, y]) => y))).toBeLessThan(0.6)
    expect(extentOf(beyond.map(([, y]) => y))).toBeGreaterThan(1)
  })

  it('pass a pillar on one side, where strangers pass on both', () => {
    const sidesTaken = (group) => {
      const { crowd } = start(
        pillarRoom,
        row(4, [1, 5], [19, 5], () => ({ group })),
      )
      const [sides, levels] = [new Set(), new Set()]
      finish(crowd, 40, () => {
        for (const [x, y] of positionsOf(crowd)) if (Math.abs(x - 10) < 0.5) sides.add(y > 5)
        for (const eid of crowd.agents)
          for (const level in agentStrategies(crowd, eid).offered) levels.add(level)
      })
      return [sides.size, ...levels]
    }
    expect(sidesTaken(null)).toEqual([2])
    expect(sidesTaken(0)).toEqual([1, 'social-groups'])
  })

  it('stay together in the two-way U-turn, and all arrive', { timeout: 120_000 }, () => {
    const result = streamGroups(readScenario('paper/uturn-two-way'), grouping(make()), {
      seed: 3,
      seconds: 25,
    })
    expect(result.together).toBeGreaterThan(0.95)
    expect(result.arrived).toBe(result.people)
  })

  it('go round a narrow gap among strangers, and through it when alone', () => {
    const description = {
      walkable: [box(-20, -8, 20, 8)],
      obstacles: [box(-1, -9, 1, -0.5), box(-1, 0.5, 1, 3)],
    }
    const takesGap = (strangers) => {
      const agents = [...row(2, [-15, 0], [15, 0]), ...strangers]
      const { crowd, eids } = start(description, agents)
      while (positionOf(crowd, eids[0])[0] < 0 && crowd.steps < 300) advance(crowd, 0.1)
      return positionOf(crowd, eids[0])[1] < 1
    }
    expect(takesGap([])).toBe(true)
    expect(takesGap([{ position: [-12, 0], goal: [18, 0] }])).toBe(false)
  })

  it('do not clog a door by waiting for each other', () => {
    const result = streamGroups(doorway(1, [1.5]), grouping(make()), { seed: 4, seconds: 40 })
    expect(result.together).toBeGreaterThan(0.95)
    expect(result.arrived).toBe(result.people)
    expect(result.trip).toBeLessThan(45)
  })

  it.each([[[-20, 0]], [[20, 8]], [[0, 20]]])('part for goals of their own: %j', (goal) => {
    finish(
      start(
        openField,
        row(2, [0, 0], [20, 0], (i) => i === 1 && { goal }),
      ).crowd,
      25,
    )
  })

  it('gather when they start apart', () => {
    const { crowd, eids } = start(
      openField,
      row(2, [0, 0], [90, 0], (i) => ({ position: [10 * i, 6 * i] })),
    )
    advance(crowd, 15)
    expect(spreadOf(crowd, eids)).toBeLessThan(1.5)
  })

  it.each([
    ['is removed', removeAgent],
    ['is fixed', (crowd, eid) => configureAgent(crowd, eid, { fixed: true })],
    ['leaves the group', (crowd, eid) => configureAgent(crowd, eid, { group: null })],
    [
      'has arrived',
      (crowd, eid) => configureAgent(crowd, eid, { goal: positionOf(crowd, eid), onArrival: 'stay' }),
    ],
  ])('speed up when the slowest %s', (_, change) => {
    const { crowd, eids } = start(
      openField,
      row(3, [0, 0], [90, 0], (i) => ({ speed: i === 0 ? 0.5 : 1.5 })),
    )
    advance(crowd, 10)
    expect(positionOf(crowd, eids[1])[0]).toBeLessThan(6)
    change(crowd, eids[0])
    advance(crowd, 10)
    expect(positionOf(crowd, eids[1])[0]).toBeGreaterThan(17)
    expect(spreadOf(crowd, eids.slice(1))).toBeLessThan(1.5)
  })

  it('wait for one who is stuck, but not for ever', () => {
    const guard = { position: [10, 10], radius: 0.6, fixed: true }
    const members = row(2, [0, 0], [19, 10], (i) => ({ position: [8 + 4 * i, 10] }))
    const { crowd, eids } = start({ ...dividedRoom([10, 1]), walkable: [box(0, 0, 40, 20)] }, [
      ...members.map((each) => ({ ...each, goal: [38, 10] })),
      guard,
    ])
    advance(crowd, 10)
    expect(positionOf(crowd, eids[1])[0]).toBeLessThan(15)
    advance(crowd, 60)
    expect(crowd.agents).toHaveLength(2)
    expect(agentStatus(crowd, eids[0])).not.toBe('arrived')
  })

  it('split into parties when they are many', () => {
    finish(start(dividedRoom([10, 1.2]), row(11, [2, 10], [18, 10])).crowd, 60)
  })

  it('climb a ramp together', () => {
    const { crowd } = start(
      rampToDeck,
      row(3, [10, 3], [10, 8, 3], (i) => ({ speed: 1 + 0.3 * i })),
    )
    expect(finish(crowd, 80)).toBeLessThan(TOGETHER)
  })

  it('do not wait for one on another floor', () => {
    const members = row(2, [0, 0], [2, 8, 3], (i) => ({ position: [15, 8, 3 * i] }))
    const { crowd } = start(rampToDeck, members)
    advance(crowd, 12)
    expect(crowd.agents).toHaveLength(1)
    finish(crowd, 50)
  })

  it('meet again after a link', () => {
    const islands = {
      walkable: [box(0, 0, 10, 10), box(14, 0, 50, 10)],
      links: [{ id: 'ferry', from: [9, 5], to: [15, 5], duration: 3 }],
    }
    const { crowd, eids } = start(islands, row(3, [2, 5], [48, 5]))
    advance(crowd, 30)
    expect(positionOf(crowd, eids[0])[0]).toBeGreaterThan(20)
    expect(spreadOf(crowd, eids)).toBeLessThan(TOGETHER)
    finish(crowd, 30)
  })

  it('go round a new obstacle together', () => {
    const { crowd } = start({ walkable: [box(0, 0, 30, 10)] }, row(3, [2, 5], [28, 5]))
    advance(crowd, 3)
    addObstacle(crowd.environment, { id: 'cart', polygon: box(14, 3.5, 16, 6.5) })
    expect(finish(crowd, 40)).toBeLessThan(TOGETHER)
  })
})
