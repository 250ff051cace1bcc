import { describe, expect, it } from 'vitest'
import {
  adaptive,
  addAgent,
  agentNeighbours,
  agentStatus,
  agentVisibility,
  PasserbyError,
  removeAgent,
  step,
  strategic,
} from '../../src/index.js'
import {
  contactForces,
  cornerClearance,
  defineSystem,
  grid,
  INDEXING,
  INTEGRATING,
  integration,
  irm,
  kdTree,
  miran,
  moveBody,
  nearbyRange,
  neighbours,
  separation,
  straightToGoal,
  visibility,
  visibleFollowing,
  writeNearby,
} from '../../src/systems/index.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, leastWallGap, openField, positionOf, positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

const using = (slot, system, base = strategic()) => ({ pipeline: base.replace(slot, system) })
const row = times(16, (i) => ({ position: [i, 0] }))

function neighbourCount(options) {
  const { crowd, eids } = crowdOf(openField, row, options)
  step(crowd)
  return agentNeighbours(crowd, eids[0]).length
}

const indexOf = (idsNear) =>
  defineSystem({
    name: 'own-index',
    ...INDEXING,
    run: (crowd, agents) => agents.forEach((eid) => writeNearby(crowd, eid, idsNear(crowd, eid))),
  })

describe('perception', () => {
  it('lists as many neighbours as it is told, as far as the agent sees', () => {
    const farSighted = strategic().replace('visibility', visibility({ range: 12.5 }))
    expect(neighbourCount()).toBe(5)
    expect(neighbourCount(using('neighbours', neighbours({ count: 3 })))).toBe(3)
    expect(neighbourCount(using('neighbours', neighbours({ count: 0 })))).toBe(0)
    expect(neighbourCount(using('neighbours', neighbours({ range: 2.5 })))).toBe(2)
    expect(neighbourCount(using('visibility', visibility({ range: 3.5 })))).toBe(3)
    expect(neighbourCount(using('neighbours', neighbours({ count: 20 }), farSighted))).toBe(12)
  })

  it('outlines what is seen within the range', () => {
    const { crowd, eids } = crowdOf(
      openField,
      [{ position: [0, 0] }],
      using('visibility', visibility({ range: 2 })),
    )
    step(crowd)
    expect(Math.max(...agentVisibility(crowd, eids[0]).map((point) => distance(point, [0, 0])))).toBeCloseTo(
      2,
      1,
    )
  })

  it('finds the same neighbours whatever the shape of the index', () => {
    const throng = times(80, (i) => ({ position: [i % 9, i / 9], goal: [9 - (i % 9), 20] }))
    const [usual, ...others] = [
      grid(),
      grid({ cellsPerAgent: 1, cellWidth: 3, cellHeight: 0.1 }),
      kdTree({ leafSize: 2 }),
    ].map((index) => {
      const { crowd } = crowdOf(openField, throng, using('spatial-index', index))
      advance(crowd, 1)
      return positionsOf(crowd)
    })
    expect(others).toEqual([usual, usual])
  })

  it("tells a user's index how far to look from the first step on, and passes over its repeats", () => {
    const index = indexOf((crowd, eid) =>
      [...crowd.agents, ...crowd.agents].filter(
        (other) => distance(positionOf(crowd, eid), positionOf(crowd, other)) <= nearbyRange(crowd, eid),
      ),
    )
    const farSighted = strategic().replace('visibility', visibility({ range: 9.5 }))
    expect(neighbourCount(using('spatial-index', index, farSighted))).toBe(9)
  })

  it("refuses what is no agent from a user's index", () => {
    const index = indexOf(() => [999])
    expect(() => neighbourCount(using('spatial-index', index))).toThrow(/writeNearby: ids.*999/)
  })

  it('does not take a newcomer for the neighbour whose id it was given', () => {
    const { crowd, eids } = crowdOf(openField, row.slice(0, 3))
    step(crowd)
    removeAgent(crowd, eids[1])
    expect(addAgent(crowd, { position: [50, 0] })).toBe(eids[1])
    expect(agentNeighbours(crowd, eids[0])).toEqual([eids[2]])
  })
})

describe('following', () => {
  function reachWith(follower, range) {
    const base = strategic().replace('visibility', visibility({ range }))
    const { crowd, eids } = crowdOf(
      openField,
      [{ position: [0, 0], goal: [50, 0] }],
      using('path-following', follower, base),
    )
    step(crowd)
    return crowd.components.PreferredVelocity.reach[eids[0]]
  }

  it.each([visibleFollowing, irm, miran])('aims no further than the agent sees: %o', (follower) => {
    expect(reachWith(follower(), 2)).toBeCloseTo(2)
    expect(reachWith(follower(), 20)).toBeCloseTo(5)
  })

  it('aims as far as it is told', () => {
    expect(reachWith(visibleFollowing({ lookAhead: 12 }), 20)).toBeCloseTo(12)
    expect(reachWith(visibleFollowing({ lookAhead: 12 }), 5)).toBeCloseTo(5)
  })

  it.each([0, 1, 30])('rounds a hairpin with a range of sight of %d m', (range) => {
    const hairpin = { walkable: [box(0, 0, 10, 5)], obstacles: [box(0, 2.4, 8, 2.6)] }
    for (const base of [strategic(), adaptive()]) {
      const { crowd, eids } = crowdOf(
        hairpin,
        [{ position: [1, 2], goal: [1, 3] }],
        using('visibility', visibility({ range }), base),
      )
      expect(leastWallGap(crowd, 250)).toBeGreaterThan(-1e-3)
      expect(agentStatus(crowd, eids[0])).toBe('arrived')
    }
  })

  it('gives way by the berth that it is told', () => {
    const [usual, wide] = [{}, { giveWayBerth: 1 }].map((options) => {
      const agents = [{ position: [4, 0.8] }, { position: [0, 0], goal: [9, 0] }]
      const { crowd, eids } = crowdOf(openField, agents, using('path-following', visibleFollowing(options)))
      advance(crowd, 6)
      return positionOf(crowd, eids[0])[1]
    })
    expect(usual).toBe(0.8)
    expect(wide).toBeGreaterThan(1.2)
  })
})

describe('motion', () => {
  it.each([
    [0, 1],
    [0.2, 0.5],
    [2, 0.05],
  ])('with a relaxation time of %d s gains %d of its speed in the first step', (relaxationTime, share) => {
    const agents = [{ position: [0, 0], goal: [20, 0], speed: 1 }]
    const { crowd, eids } = crowdOf(openField, agents, using('integration', integration({ relaxationTime })))
    step(crowd)
    expect(crowd.components.Velocity.x[eids[0]]).toBeCloseTo(share)
    advance(crowd, 30)
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  it('pushes in proportion to the stiffness', () => {
    const [soft, hard] = [500, 1500].map((stiffness) => {
      const { crowd, eids } = crowdOf(
        openField,
        [{ position: [0, 0] }, { position: [-0.4, 0] }],
        using('contact-forces', contactForces({ stiffness })),
      )
      step(crowd)
      return positionOf(crowd, eids[0])[0]
    })
    expect(hard / soft).toBeCloseTo(3)
  })

  const moving = (velocity) =>
    using(
      'integration',
      defineSystem({
        name: 'wind',
        ...INTEGRATING,
        run: (crowd, agents) => agents.forEach((eid) => moveBody(crowd, eid, velocity)),
      }),
    )

  it("slides a user's bodies along walls, and leaves the fixed ones", () => {
    const agents = [{ position: [1, 1], radius: 0.25 }, { position: [8, 1], fixed: true }] // prettier-ignore
    const { crowd } = crowdOf({ walkable: [box(0, 0, 10, 2)] }, agents, moving({ x: 1, y: 1 }))
    advance(crowd, 3)
    expect(positionsOf(crowd).flat()).toEqual([4, 1.75, 8, 1].map((value) => expect.closeTo(value, 2)))
  })

  it('refuses to move a body by what is not finite', () => {
    const { crowd } = crowdOf(openField, [{ position: [1, 1] }], moving({ x: NaN, y: 0 }))
    expect(() => step(crowd)).toThrow(/moveBody: expected a finite velocity/)
    expect(positionsOf(crowd)).toEqual([[1, 1]])
  })
})

it.each([
  [grid, { cellWidth: 0 }],
  [kdTree, { leafSize: 2.5 }],
  [visibility, { range: -1 }],
  [neighbours, { count: 1.5 }],
  [visibleFollowing, { lookahead: 3 }],
  [irm, { leastLead: NaN }],
  [straightToGoal, { giveWayTime: 0 }],
  [cornerClearance, { berth: '1' }],
  [contactForces, { stiffness: -1 }],
  [separation, { give: 2 }],
  [integration, { relaxationTime: Infinity }],
])('%o refuses %o', (make, options) => {
  expect(() => make(options)).toThrow(PasserbyError)
  expect(() => make(options)).toThrow(Object.keys(options)[0])
})
