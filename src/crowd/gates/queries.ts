/** Published functions that bring the code of gates with them. Their own folders may not import all of that code. */
import type { Environment } from '../../environment/environment.js'
import { listGates as list, type GateInfo } from '../../environment/queries/list-gates.js'
import { loadEnvironment as load } from '../../environment/saved.js'
import type { Point } from '../../geometry/point.js'
import { findRoute as findPlain, type Route, type RouteOptions } from '../../planning/find-route.js'
import {
  findWeightedRoute as findWeighted,
  type WeightedRoute,
  type WeightedRouteOptions,
} from '../../planning/find-weighted-route.js'
import { bringGates } from './bring-gates.js'

/** The environment's gates, in the order of its description. */
export function listGates(environment: Environment): GateInfo[] {
  bringGates()
  return list(environment)
}

/** The environment that `saveEnvironment` saved. Its mesh is built again only if another release saved it. */
export function loadEnvironment(bytes: Uint8Array | ArrayBuffer): Environment {
  bringGates()
  return load(bytes)
}

/** The shortest route that keeps the clearance. If the goal cannot be reached, the route is partial. */
export function findRoute(
  environment: Environment,
  from: Point,
  to: Point,
  options: RouteOptions = {},
): Route {
  bringGates()
  return findPlain(environment, from, to, options)
}

/** As `findRoute`, but for the cheapest route over the environment's regions. */
export function findWeightedRoute(
  environment: Environment,
  from: Point,
  to: Point,
  options: WeightedRouteOptions = {},
): WeightedRoute {
  bringGates()
  return findWeighted(environment, from, to, options)
}
