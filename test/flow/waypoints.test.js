/** Waypoints that others stand on, or that many walk to at once. */
import {
  adaptive,
  addAgent,
  createCrowd,
  createEnvironment,
  onEvent,
  removeAgent,
  step,
  strategic,
} from 'passerby'
import { describe, expect, it } from 'vitest'
import { distance } from '../support/brute-force.js'
import { positionOf } from '../support/crowds.js'
import { box } from '../support/scenes.js'

const hall = { walkable: [box(0, 0, 30, 20)] }
const WAYPOINT = [15, 10]
const walker = { position: [2, 10], waypoints: [WAYPOINT], goal: [28, 10] }
const guard = { position: WAYPOINT, fixed: true }

const block = (columns, rows, [x, y], spacing, settings) =>
  Array.from({ length: columns * rows }, (_, i) => ({
    ...settings,
    position: [x + spacing * (i % columns), y + spacing * Math.floor(i / columns)],
  }))

describe.each([
  ['adaptive()', adaptive()],
  ['strategic()', strategic()],
])('under %s', (_, pipeline) => {
  /** Returns where each waypoint was counted, and how many were still on their way at the end. */
  function play(agents, seconds, description = hall) {
    const crowd = createCrowd({ environment: createEnvironment(description), pipeline })
    for (const agent of agents) addAgent(crowd, agent)
    const counted = []
    let left = agents.filter(({ goal }) => goal).length
    onEvent(crowd, 'waypoint', (eid) => counted.push(positionOf(crowd, eid)))
    onEvent(crowd, 'arrived', (eid) => (left--, removeAgent(crowd, eid)))
    while (left > 0 && crowd.steps * crowd.timeStep < seconds) step(crowd)
    const furthest = Math.max(...counted.map((place) => distance(place, WAYPOINT)))
    return { counted, furthest, left, time: crowd.steps * crowd.timeStep }
  }

  it.each([
    ['a guard', [guard], 1],
    ['a large body', [{ ...guard, radius: 2 }], 2.6],
    ['a cluster', block(3, 3, [14.4, 9.4], 0.6, { fixed: true }), 1.7],
  ])('counts a waypoint from beside %s', (_, standing, within) => {
    const { left, counted, furthest } = play([...standing, walker], 40)
    expect([left, counted.length]).toEqual([0, 1])
    expect(furthest).toBeLessThan(within)
  })

  it('waits beside a guard for as long as it was told', () => {
    const timeWith = (wait) => play([guard, { ...walker, waypoints: [{ goal: WAYPOINT, wait }] }], 60).time
    expect(timeWith(10) - timeWith(0)).toBeGreaterThan(9.5)
    expect(timeWith(10)).toBeLessThan(40)
  })

  it.each([
    [80, 0, 60, block(8, 10, [1, 6], 0.7, walker)],
    [80, 0.5, 60, block(8, 10, [1, 6], 0.7, walker)],
    [300, 0, 90, block(12, 25, [1, 1.5], 0.7, walker)],
  ])('takes %d by one waypoint, with a wait of %d s, within %d s', (count, wait, seconds, people) => {
    const waypoints = [{ goal: WAYPOINT, wait }]
    const { left, counted, furthest } = play(
      people.map((each) => ({ ...each, waypoints })),
      seconds,
    )
    expect([left, counted.length]).toEqual([0, count])
    if (wait === 0) expect(furthest).toBeLessThanOrEqual(3)
  })

  it('walks right up to a free waypoint, even with someone standing near it', () => {
    const { left, furthest } = play([{ ...guard, position: [15, 11] }, walker], 40)
    expect(left).toBe(0)
    expect(furthest).toBeLessThanOrEqual(0.5)
  })

  it('does not count a waypoint beyond a plug that holds it up', () => {
    const lane = { walkable: [box(0, 9, 30, 11)] }
    expect(play([...block(1, 4, [12, 9.25], 0.5, { fixed: true }), guard, walker], 40, lane).counted).toEqual(
      [],
    )
  })

  it('does not count a waypoint beyond a door from the queue in front of it', () => {
    const wall = { ...hall, obstacles: [box(13.8, 0, 14, 9.5), box(13.8, 10.5, 14, 20)] }
    const { left, counted } = play(block(6, 8, [6, 7], 0.7, walker), 120, wall)
    expect(left).toBe(0)
    expect(Math.min(...counted.map(([x]) => x))).toBeGreaterThan(13.5)
  })

  it('does not count a goal from beside a guard', () => {
    expect(
      play(
        [
          { ...guard, radius: 1 },
          { position: [2, 10], goal: WAYPOINT },
        ],
        40,
      ).left,
    ).toBe(1)
  })

  it('takes no notice of a body on the floor above', () => {
    const layers = [0, 3].map((height) => ({ id: `at ${height}`, height, walkable: [box(0, 9, 30, 11)] }))
    const plug = block(1, 4, [12, 9.25], 0.5, { fixed: true }).map((each) => ({
      ...each,
      position: [...each.position, 0],
    }))
    const above = { position: [13, 10, 3], fixed: true, radius: 0.9 }
    const below = { position: [2, 10, 0], waypoints: [[14, 10, 0]], goal: [28, 10, 0] }
    expect(play([...plug, above, below], 30, { layers }).counted).toEqual([])
  })
})
