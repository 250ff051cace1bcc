import { describe, expect, it } from 'vitest'
import { agentNeighbours, defineSystem, grid, kdTree, randomPoint, step, strategic } from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, openField, positionOf, vectorOf } from '../support/crowds.js'
import { forScenes, forSeeds, times } from '../support/property.js'
import { box, regular } from '../support/scenes.js'
import { measureWalls } from '../support/walls.js'

/** Substep 3 of A.1, by trying everyone. */
function expectedNeighbours(crowd, eid, measure) {
  const { Body, Gaze, Goal } = crowd.components
  const own = positionOf(crowd, eid)
  const gaze = Goal.active[eid] ? vectorOf(Gaze, eid) : [0, 0]
  const others = [...crowd.agents]
    .filter((other) => other !== eid)
    .map((other) => ({ other, at: positionOf(crowd, other), away: distance(own, positionOf(crowd, other)) }))
    .filter(({ away }) => away <= 5)
    .sort((a, b) => a.away - b.away)
  const isSeen = (at) =>
    (at[0] - own[0]) * gaze[0] + (at[1] - own[1]) * gaze[1] >= 0 && measure.toSegment(own, at, 1e-3) > 0
  let seen = 0
  return others
    .filter(
      ({ other, at, away }) =>
        away < Body.radius[eid] + Body.radius[other] || (seen < 10 && isSeen(at) && ++seen),
    )
    .map(({ other }) => other)
}

describe.each([
  ['grid', grid],
  ['kdTree', kdTree],
])('neighbours by %s', (_, index) => {
  const pipeline = strategic().replace('spatial-index', index())

  /** Compares in the middle of each step, before anyone has moved. */
  function expectBruteForce(description, agents) {
    const [found, expected] = [[], []]
    const run = (crowd, eids) => {
      const measure = measureWalls(crowd.environment)
      found.push(...Array.from(eids, (eid) => agentNeighbours(crowd, eid).join()))
      expected.push(...Array.from(eids, (eid) => expectedNeighbours(crowd, eid, measure).join()))
    }
    const watched = pipeline.insertAfter('neighbours', defineSystem({ name: 'compare', run }))
    advance(crowdOf(description, agents, { pipeline: watched }).crowd, 0.3)
    expect(found.filter(Boolean).length).toBeGreaterThan(agents.length / 4)
    expect(found).toEqual(expected)
  }

  it('are those of brute force on a lattice of ties, in a crush, and 20 km from the others', () => {
    const lattice = times(150, (i) => ({
      position: [19_990 + (i % 15) / 2, (i / 15) | 0],
      goal: [19_900, 5],
    }))
    const crush = times(90, (i) => ({ position: [i / 500, (i * i) % 0.2] }))
    expectBruteForce({ walkable: [box(-50, -50, 20_050, 50)] }, [...lattice, ...crush])
  })

  it('include a giant whose edge is in sight, besides the nearest, and are untouched by one that is far', () => {
    const small = times(200, (i) => ({ position: [i % 20, (i / 20) | 0], goal: [90, 5] }))
    const listsWith = (giants) => {
      const { crowd, eids } = crowdOf(openField, [...small, ...giants], { pipeline })
      step(crowd)
      return eids.map((eid) => agentNeighbours(crowd, eid).map((other) => eids.indexOf(other)))
    }
    const usual = listsWith([])
    expect(listsWith([{ position: [-70, -70], radius: 15 }]).slice(0, 200)).toEqual(usual)
    const lists = listsWith([{ position: [34, 5], radius: 15 }])
    const gapOf = ({ position }) => distance(position, [34, 5]) - 15.25
    expect(lists.slice(0, 200)).toEqual(usual.map((list, i) => (gapOf(small[i]) < 5 ? [...list, 200] : list)))
    expect(lists[200]).toEqual(
      expect.arrayContaining(small.flatMap((agent, i) => (gapOf(agent) < 0 ? i : []))),
    )
  })

  it('are those of brute force among walls, for walkers and idlers of many sizes', () => {
    forScenes(10, ({ description, environment, random }) => {
      const agents = times(100, () => {
        const radius = 0.05 + 0.3 * random()
        const [position, goal] = times(2, () => randomPoint(environment, random, { radius }))
        return { position, radius, ...(random() < 0.8 && { goal }) }
      })
      expectBruteForce(description, agents)
    })
  })

  it('are those of brute force in clusters that lie far apart', () => {
    forSeeds(4, (random) => {
      const centres = times(5, () => times(2, () => 9e4 * random()))
      const agents = times(150, (i) => ({
        position: centres[i % 5].map((value) => value + 8 * random()),
        goal: [0, 0],
      }))
      expectBruteForce({ walkable: [box(-10, -10, 1e5, 1e5)] }, agents)
    })
  })

  it('break ties by order of creation', () => {
    expectBruteForce(
      openField,
      times(49, (i) => ({ position: [i % 7, Math.floor(i / 7)] })),
    )
  })

  it('include all who touch, however many', () => {
    const ring = regular(0, 0, 1.1, 25).map((position) => ({ position, radius: 0.2 }))
    const { crowd, eids } = crowdOf(openField, [{ position: [0, 0], radius: 1 }, ...ring], { pipeline })
    step(crowd)
    expect(agentNeighbours(crowd, eids[0])).toHaveLength(25)
  })

  it('leave out those behind a walker, behind a wall or beyond 5 m', () => {
    const others = [
      [3, -1],
      [-2, 0],
      [2, 3],
      [6, -1],
    ].map((position) => ({ position, fixed: true }))
    const description = { ...openField, obstacles: [box(-5, 1.5, 5, 2)] }
    const { crowd, eids } = crowdOf(description, [{ position: [0, 0], goal: [20, 0] }, ...others], {
      pipeline,
    })
    advance(crowd, 0.2)
    expect(agentNeighbours(crowd, eids[0])).toEqual([eids[1]])
  })
})
