import * as v from 'valibot'
import { radiusSchema } from '../../components/settings.js'
import { expectEnvironment } from '../../environment/environment.js'
import { DEFAULT_RADIUS } from '../../environment/queries/nearest-point.js'
import type { Point } from '../../geometry/point.js'
import { seededRandom } from '../../geometry/random.js'
import { type Environment, randomPoint } from '../../index.js'
import { PasserbyError } from '../../input/error.js'
import { between, fields, parseInput } from '../../input/parse.js'
import { countSchema, seedSchema } from '../scenario/scenario.js'
import { distanceInSpace } from '../shapes.js'
import { Bodies, drawVacantPoint } from './bodies.js'
import { TRIP_STREAM } from './streams.js'

/** How many trips to draw, and for whom. */
export interface TripOptions {
  count: number
  /** 1 by default. */
  seed?: number
  /** Of the agents who will make the trips; 0.25 m by default. */
  radius?: number
  /** Metres in a straight line from start to goal; 0 by default. */
  leastDistance?: number
}

/** A start and a goal, which `addAgent` takes as they are. */
export interface Trip {
  position: Point
  goal: Point
}

/** If none of this many trips is long enough, the map has too few that are. */
const DRAWS_FOR_A_LONG_TRIP = 10_000

const optionsSchema = fields({
  count: countSchema,
  seed: v.optional(seedSchema, 1),
  radius: v.optional(radiusSchema, DEFAULT_RADIUS),
  leastDistance: v.optional(between(0, 1e9), 0),
})

/** Trips between random places on any floor, each with a goal that it can reach. Starts overlap only when the map is full. */
export function randomTrips(environment: Environment, options: TripOptions): Trip[] {
  expectEnvironment(environment, 'randomTrips')
  const { count, seed, radius, leastDistance } = parseInput(optionsSchema, options, 'randomTrips options')
  const random = seededRandom(seed, TRIP_STREAM)
  const starts = new Bodies(environment).reset(count, radius)

  function drawPoint(reachableFrom?: Point): Point {
    const point = randomPoint(environment, random, { radius, reachableFrom })
    if (!point) throw new PasserbyError(`The map has no room for an agent of radius ${radius} m.`)
    return point
  }

  function drawTrip(): Trip {
    for (let i = 0; i < DRAWS_FOR_A_LONG_TRIP; i++) {
      const position = drawVacantPoint(starts, radius, drawPoint)
      const goal = drawPoint(position)
      if (distanceInSpace(position, goal) < leastDistance) continue
      starts.add(starts.spotAt(position), radius)
      return { position, goal }
    }
    throw new PasserbyError(`Found no trip of ${leastDistance} m or more on this map.`)
  }

  return Array.from({ length: count }, drawTrip)
}
