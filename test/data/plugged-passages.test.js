/** On real maps, fixed agents plug one passage of a trip's route, and a detour is open. */
import { describe, expect, it } from 'vitest'
import {
  addAgent,
  addObstacle,
  agentStatus,
  createCrowd,
  findRoute,
  medialAxis,
  removeCrowd,
  removeObstacle,
  step,
  strategic,
} from '../../src/index.js'
import { randomTrips } from '../../src/io/index.js'
import { distance } from '../support/brute-force.js'
import { loadMap, withData } from './folder.js'

const TRIPS = 20
/** Metres. */
const WIDEST_PLUG = 6
const RADIUS = 0.25

const widthOf = (passage) => distance(...passage)
const CHOICES = {
  narrowest: (passages) => passages.toSorted((a, b) => widthOf(a) - widthOf(b))[0],
  widest: (passages) => passages.toSorted((a, b) => widthOf(a) - widthOf(b)).at(-1),
  first: (passages) => passages[0],
  middle: (passages) => passages[passages.length >> 1],
  last: (passages) => passages.at(-1),
}

const side = ([a, b], [x, y]) => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])
const straddles = (line, [a, b]) => side(line, a) * side(line, b) < 0

/** The point so many metres along a passage, and to the left of it. */
function pointOn([a, b], along, left = 0) {
  const [x, y] = [0, 1].map((axis) => (b[axis] - a[axis]) / distance(a, b))
  return [a[0] + x * along - y * left, a[1] + y * along + x * left]
}

/** Those that the route crosses, and that can be plugged without covering its ends. */
function passagesOn({ points }, passages) {
  const isClearOfEnds = (passage) =>
    [points[0], points.at(-1)].every(
      (end) => distance(end, pointOn(passage, widthOf(passage) / 2)) > widthOf(passage) / 2 + 1,
    )
  return points
    .slice(1)
    .map((point, i) => [points[i], point])
    .flatMap((leg) => passages.filter((passage) => straddles(leg, passage) && straddles(passage, leg)))
    .filter((passage) => widthOf(passage) <= WIDEST_PLUG && isClearOfEnds(passage))
}

function routeWithout(environment, { position, goal }, passage) {
  const far = widthOf(passage) + 0.02
  const id = addObstacle(environment, [
    pointOn(passage, -0.02, -RADIUS),
    pointOn(passage, far, -RADIUS),
    pointOn(passage, far, RADIUS),
    pointOn(passage, -0.02, RADIUS),
  ])
  const route = findRoute(environment, position, goal)
  removeObstacle(environment, id)
  return route
}

function pluggedTrips(environment, seed, choose) {
  const { passages } = medialAxis(environment)
  const trips = []
  for (const trip of randomTrips(environment, { count: 20 * TRIPS, seed, leastDistance: 15 })) {
    const route = findRoute(environment, trip.position, trip.goal)
    const passage = choose(passagesOn(route, passages))
    const detour = passage && routeWithout(environment, trip, passage)
    // Time to walk to the plug and then round it, with some to spare.
    if (detour?.status === 'complete')
      trips.push({ trip, passage, seconds: 30 + 1.25 * (route.length + detour.length) })
    if (trips.length === TRIPS) break
  }
  return trips
}

function arrives(environment, { trip, passage, seconds }) {
  const crowd = createCrowd({ environment, pipeline: strategic() })
  const walker = addAgent(crowd, { ...trip, maxDetour: null })
  const count = Math.ceil(widthOf(passage) / (2 * RADIUS))
  for (let i = 0; i < count; i++) {
    const along = RADIUS + ((widthOf(passage) - 2 * RADIUS) * i) / (count - 1)
    addAgent(crowd, { position: pointOn(passage, along), fixed: true })
  }
  while (crowd.steps * crowd.timeStep < seconds && agentStatus(crowd, walker) !== 'arrived') step(crowd)
  const status = agentStatus(crowd, walker)
  removeCrowd(crowd)
  return status === 'arrived'
}

withData(() => {
  describe.each(['BUW.wkt', 'den312d.map'])('strategic() with no limit on detours, on %s', (name) => {
    const cases = Object.keys(CHOICES).flatMap((choice) => [7, 8, 9].map((seed) => [choice, seed]))
    it.each(cases)('brings 17 of 20 round a plug in the %s passage (seed %d)', (choice, seed) => {
      const trips = pluggedTrips(loadMap(`maps/${name}`), seed, CHOICES[choice])
      const environment = loadMap(`maps/${name}`)
      expect(trips).toHaveLength(TRIPS)
      expect(trips.filter((trip) => arrives(environment, trip)).length).toBeGreaterThanOrEqual(17)
    })
  })
})
