import { beforeAll, describe, expect, it } from 'vitest'
import { loadEnvironment as loadInSource } from '../../src/environment/saved.js'
import { addAgent, createCrowd, findRoute, medialAxis, saveEnvironment, strategic } from '../../src/index.js'
import { randomTrips } from '../../src/io/index.js'
import { leastWallGap } from '../support/crowds.js'
import { checkInvariants } from '../support/invariants.js'
import { measureWalls } from '../support/walls.js'
import { list, loadMap, withData } from './folder.js'

const AGENTS = 200
const SPEED = 1.2

withData(() => {
  describe.each(list('maps'))('%s', (name) => {
    let environment, measure, trips
    beforeAll(() => {
      environment = loadMap(`maps/${name}`)
      measure = measureWalls(environment)
      trips = randomTrips(environment, { count: AGENTS, seed: 1 })
    }, 120_000)

    it('has a sound corridor map, whose clearance is within 1 mm of brute force', () => {
      // The build shortens the names of the mesh's columns, so the source reads its saved mesh.
      checkInvariants(loadInSource(saveEnvironment(environment)), { measure })
      const { vertices } = medialAxis(environment)
      const error = vertices.reduce(
        (worst, { position, clearance }) =>
          Math.max(worst, Math.abs(measure.toPoint(position, clearance + 1) - clearance)),
        0,
      )
      console.log(`${name}: ${measure.walls.length} walls, clearance within ${error.toExponential(1)} m`)
      expect(error).toBeLessThan(1e-3)
    })

    it.each([
      [0.25, 0.5],
      [0.25, 0],
      [0.1, 0],
    ])('keeps routes of radius %d and clearance %d that radius from the walls', (radius, clearance) => {
      for (const { position, goal } of trips) {
        const { status, points } = findRoute(environment, position, goal, { radius, clearance })
        expect(status).toBe('complete')
        expect(measure.toRoute(points, radius)).toBeGreaterThan(radius - 1e-4)
      }
    })

    it(`is crossed by ${AGENTS} agents, none of whom enters a wall`, () => {
      const crowd = createCrowd({ environment, pipeline: strategic() })
      for (const trip of trips) addAgent(crowd, { ...trip, speed: SPEED, onArrival: 'remove' })
      const longest = Math.max(
        ...trips.map(({ position, goal }) => findRoute(environment, position, goal).length),
      )
      const steps = ((2 * longest) / SPEED + 120) / crowd.timeStep
      const gap = leastWallGap(crowd, steps, () => crowd.agents.length === 0)
      const arrived = AGENTS - crowd.agents.length
      console.log(`${name}: ${arrived} arrived in ${(crowd.steps * crowd.timeStep).toFixed(0)} s`)
      expect(gap).toBeGreaterThan(-1e-5)
      // Opposing agents jam for good in single-file corridors, so not everyone can be asked to arrive.
      expect(arrived).toBeGreaterThan(AGENTS / 2)
    })
  })
})
