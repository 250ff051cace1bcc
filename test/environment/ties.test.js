import { expect, it } from 'vitest'
import { AxisPoint, retract } from '../../src/environment/arcs.js'
import { placeBody } from '../../src/environment/queries/locate.js'
import {
  addObstacle,
  createEnvironment,
  findWeightedRoute,
  loadEnvironment,
  nearestPoint,
  saveEnvironment,
} from '../../src/index.js'
import { box } from '../support/scenes.js'

it('finds the axis from a point exactly on a corner, so weighted routes work on whole metres', () => {
  const regions = [{ type: 'mud', polygon: box(24, 0, 29, 12) }]
  const environment = createEnvironment({
    walkable: [box(0, 0, 40, 20)],
    obstacles: [box(8, 3, 9, 4)],
    regions,
  })
  for (const corner of box(8, 3, 9, 4)) {
    const place = placeBody(environment, corner, 1e-9)
    ;[place.x, place.y] = corner
    const onAxis = new AxisPoint()
    retract(environment.mesh, place, onAxis)
    expect(onAxis.clearance).toBeGreaterThan(1)
    expect(Math.hypot(onAxis.x - corner[0], onAxis.y - corner[1])).toBeCloseTo(onAxis.clearance)
  }
  addObstacle(environment, box(12, 0, 13, 14))
  const route = findWeightedRoute(environment, [2, 2], [38, 2], { terrain: { mud: 8 } })
  expect(route.status).toBe('complete')
})

it('leaves the middle of a new obstacle by the same side after saving and loading', () => {
  const edited = createEnvironment({ walkable: [box(0, 0, 40, 20)] })
  const middles = [5, 15, 25, 35].flatMap((x) => [5, 15].map((y) => [x, y]))
  for (const [x, y] of middles) addObstacle(edited, box(x - 1, y - 1, x + 1, y + 1))
  const loaded = loadEnvironment(saveEnvironment(edited))
  const waysOut = (environment) => middles.map((middle) => nearestPoint(environment, middle))
  expect(waysOut(edited)).not.toContain(undefined)
  expect(waysOut(loaded)).toEqual(waysOut(edited))
})
