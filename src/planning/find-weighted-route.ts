import * as v from 'valibot'
import { pointSchema } from '../environment/description.js'
import { expectEnvironment, type Environment } from '../environment/environment.js'
import { accessWith, keysNamed } from '../environment/queries/gates.js'
import { pointAt } from '../environment/queries/locate.js'
import type { Point } from '../geometry/point.js'
import { parseInput } from '../input/parse.js'
import { strategyFromExits, withoutReturns } from '../strategy/from-route.js'
import { decisionsByLabel, expectKnownObstacles } from '../strategy/names.js'
import { routeOptions, type Route, type RouteOptions } from './find-route.js'
import { Footing } from './footing.js'
import { Planner } from './planner.js'
import { readRoute } from './polyline.js'
import { placeByMesh, startByMesh } from './room.js'
import { costsByType, expectKnownTerrain, terrainSchema } from './terrain-costs.js'
import { costOfLine, planWeightedRoute } from './weighted/plan.js'

/** The options of `findRoute`, and what each kind of ground costs. */
export interface WeightedRouteOptions extends RouteOptions {
  /** The cost of a metre by type of region. Other ground costs 1; `null` forbids. */
  terrain?: Readonly<Record<string, number | null>>
}

/** A route, and what it costs. */
export interface WeightedRoute extends Route {
  /** The length with each metre weighed by its ground. It is infinite if forbidden ground could not be avoided. */
  cost: number
}

const WHERE = 'findWeightedRoute'

const optionsSchema = routeOptions({ terrain: v.optional(terrainSchema, {}) })

/** It is published, with its description, by `crowd/gates/queries.ts`. */
export function findWeightedRoute(
  environment: Environment,
  from: Point,
  to: Point,
  options: WeightedRouteOptions = {},
): WeightedRoute {
  expectEnvironment(environment, WHERE)
  const { radius, clearance, guidance, keys, terrain } = parseInput(optionsSchema, options, WHERE)
  expectKnownObstacles(environment, guidance, `${WHERE}: guidance`)
  expectKnownTerrain(environment, terrain, `${WHERE}: terrain`)
  const costs = costsByType(environment, terrain)
  const planner = new Planner()
  planner.start.copy(
    startByMesh(environment, parseInput(pointSchema, from, `${WHERE}: from`), radius, `${WHERE}: from`),
  )
  planner.goal.copy(placeByMesh(environment, parseInput(pointSchema, to, `${WHERE}: to`), radius))
  planner.clearance = clearance
  planner.constraints.access = accessWith(environment, keysNamed(environment, keys))
  const isComplete = planner.planNearest(environment, decisionsByLabel(environment, guidance), () =>
    planWeightedRoute(planner, environment, costs),
  )

  const line = readRoute(planner, new Footing(environment.mesh, radius, clearance))
  return {
    status: isComplete ? 'complete' : 'partial',
    points: line.map((spot) => pointAt(environment, spot)),
    length: planner.length,
    cost: costOfLine(environment, costs, line),
    strategy: strategyFromExits(environment, withoutReturns(planner.exits.view())),
  }
}
