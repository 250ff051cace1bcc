import * as v from 'valibot'
import { keysSchema, pointSchema } from '../environment/description.js'
import { expectEnvironment, type Environment } from '../environment/environment.js'
import type { Disc } from '../environment/mesh.js'
import { accessWith, keysNamed } from '../environment/queries/gates.js'
import { queryRadius } from '../environment/queries/nearest-point.js'
import type { Point } from '../geometry/point.js'
import { between, fields, parseInput } from '../input/parse.js'
import { NONE } from '../storage/columns.js'
import { strategyFromExits } from '../strategy/from-route.js'
import { decisionsByLabel, expectKnownObstacles } from '../strategy/names.js'
import { strategySchema, type Strategy } from '../strategy/strategy.js'
import { findItinerary, nearestByLinks, type Itinerary } from './itinerary.js'
import { DEFAULT_CLEARANCE, Planner } from './planner.js'
import { POINT_WIDTH, X, Y } from './route-line.js'
import { placeByMesh, startByMesh } from './room.js'
import { drape } from './route-points.js'

/** The body that a route is for, and what it must keep to. */
export interface RouteOptions {
  /** Metres; 0.25 by default. The route never comes nearer to a wall than this. */
  radius?: number
  /** Metres to keep between the body and the walls where there is room; 0.5 by default. */
  clearance?: number
  /** Sides on which to pass obstacles. It is set aside if no route obeys it. */
  guidance?: Strategy
  /** The names of the keys that it holds, for gates and links. */
  keys?: readonly string[]
}

/** A way through the environment, with its length in metres and the side on which it passes each obstacle. */
export interface Route {
  /** A partial route ends at the reachable place that is nearest to the goal. */
  status: 'complete' | 'partial'
  points: Point[]
  length: number
  strategy: Strategy
  /** Where the route takes links: each runs from `points[point]` to the next point, and adds its cost to the length. */
  links?: { id: string; point: number }[]
}

const optionEntries = {
  radius: queryRadius,
  clearance: v.optional(between(0, 1e6), DEFAULT_CLEARANCE),
  guidance: v.optional(strategySchema, {}),
  keys: v.optional(keysSchema, []),
}

/** The options of `findRoute`, and further ones. A bundler could not drop a spread that stood outside a function. */
export const routeOptions = <Further extends v.ObjectEntries>(
  further: Further,
): v.StrictObjectSchema<typeof optionEntries & Further, string> => fields({ ...optionEntries, ...further })
const optionsSchema = routeOptions({})

const planner = new Planner()

/** It is published, with its description, by `crowd/gates/queries.ts`. */
export function findRoute(
  environment: Environment,
  from: Point,
  to: Point,
  options: RouteOptions = {},
): Route {
  expectEnvironment(environment, 'findRoute')
  const { radius, clearance, guidance, keys } = parseInput(optionsSchema, options, 'findRoute')
  expectKnownObstacles(environment, guidance, 'findRoute: guidance')
  const origin = parseInput(pointSchema, from, 'findRoute: from')
  const start = startByMesh(environment, origin, radius, 'findRoute: from')
  const goal = placeByMesh(environment, parseInput(pointSchema, to, 'findRoute: to'), radius)
  const decisions = decisionsByLabel(environment, guidance)
  const access = accessWith(environment, keysNamed(environment, keys))
  planner.constraints.access = access
  planner.clearance = clearance
  const walkBetween = (here: Disc, there: Disc): boolean => {
    planner.start.copy(here)
    planner.goal.copy(there)
    return planner.planNearest(environment, decisions)
  }
  const journeyTo = (place: Disc | undefined): Itinerary | undefined =>
    place && environment.links.length > 0
      ? findItinerary(environment, access, start, [place], (end) =>
          walkBetween(start, end) ? planner.length : Infinity,
        )
      : undefined
  const whole = journeyTo(goal)
  const itinerary = whole ?? journeyTo(nearestByLinks(environment, access, start, goal))
  if (!itinerary) return plannedRoute(environment, walkBetween(start, goal))

  const status = whole ? 'complete' : 'partial'
  const route: Required<Route> = { status, points: [], length: 0, strategy: {}, links: [] }
  itinerary.legs.forEach(({ end, link }, i) => {
    const leg = plannedRoute(environment, walkBetween(itinerary.legs[i - 1]?.exit ?? start, end))
    route.points = route.points.concat(leg.points)
    route.length += leg.length + (environment.links[link]?.cost ?? 0)
    route.strategy = { ...leg.strategy, ...route.strategy }
    if (link !== NONE) route.links.push({ id: environment.links[link].id, point: route.points.length - 1 })
  })
  return route
}

function plannedRoute(environment: Environment, isComplete: boolean): Route {
  const { values, count } = planner.points
  const points: Point[] = []
  for (let at = 0; at < count * POINT_WIDTH; at += POINT_WIDTH) points.push([values[at + X], values[at + Y]])
  return {
    status: isComplete ? 'complete' : 'partial',
    points: drape(environment, points, planner.start.cell),
    length: planner.length,
    strategy: strategyFromExits(environment, planner.exits.view()),
  }
}
