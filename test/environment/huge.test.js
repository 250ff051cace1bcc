import { describe, expect, it } from 'vitest'
import {
  adaptive,
  addAgent,
  addObstacle,
  agentRoute,
  clearanceAt,
  createCrowd,
  createEnvironment,
  findRoute,
  findWeightedRoute,
  sideRoutes,
  step,
} from '../../src/index.js'
import { returning } from '../support/guard.js'
import { checkInvariants } from '../support/invariants.js'
import { forSeeds, times } from '../support/property.js'
import { box, pillarField, regular } from '../support/scenes.js'
import { measureWalls } from '../support/walls.js'

describe.each([1e8, 1e9])('a shape that reaches %d m', (reach) => {
  it('is a floor on which routes keep clear of small obstacles', () => {
    forSeeds(12, (random, seed) => {
      const { obstacles } = pillarField(seed)
      const floor = seed % 2 ? box(-reach, -reach, reach, reach) : regular(0, 0, reach, 2 + seed, random())
      const small = createEnvironment({ walkable: [box(-99, -99, 99, 99)], obstacles })
      const built = createEnvironment({ walkable: [floor], obstacles })
      const edited = createEnvironment({ walkable: [floor] })
      for (const obstacle of obstacles) addObstacle(edited, obstacle)
      for (const [from, to] of times(5, () => [0, 24].map((x) => [x, 24 * random()]))) {
        for (const huge of [built, edited]) {
          expect(clearanceAt(huge, from)).toBeCloseTo(clearanceAt(small, from), 5)
          const { points } = findRoute(huge, from, to)
          expect(points.at(-1)).toEqual(to)
          expect(measureWalls(small).toRoute(points, 1)).toBeGreaterThan(0.249)
        }
      }
    })
  })

  it('is an obstacle that overhangs a small room', () => {
    const overhang = box(10, -reach, reach, reach)
    const built = createEnvironment({ walkable: [box(0, 0, 20, 20)], obstacles: [overhang] })
    const edited = createEnvironment({ walkable: [box(0, 0, 20, 20)] })
    addObstacle(edited, overhang)
    for (const environment of [built, edited]) {
      checkInvariants(environment)
      expect(environment.bounds).toEqual({ minX: 0, minY: 0, maxX: 10, maxY: 20 })
    }
  })

  it('is a road that every kind of route goes along', () => {
    const environment = createEnvironment({
      walkable: [box(0, 0, reach, 4)],
      height: 2,
      regions: [{ type: 'mud', polygon: box(10, -1, 20, 5) }],
    })
    const [from, to] = [1, reach - 1].map((x) => [x, 2, 2])
    const crowd = createCrowd({ environment, pipeline: adaptive().add('route-planning', sideRoutes()) })
    const eid = addAgent(crowd, { position: from, goal: to, route: 'side' })
    returning(() => {
      expect(findRoute(environment, from, to).points).toEqual([from, to])
      const { cost } = findWeightedRoute(environment, from, to, { terrain: { mud: 2 } })
      expect(cost).toBeCloseTo(reach + 8, 0)
      step(crowd)
      expect(agentRoute(crowd, eid).length / reach).toBeCloseTo(1)
    })
  })
})
