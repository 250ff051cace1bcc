/** The nearest place where a body fits, and the radius that every query takes. */
import * as v from 'valibot'
import type { Point } from '../../geometry/point.js'
import { between, fields, parseInput } from '../../input/parse.js'
import { NONE } from '../../storage/columns.js'
import { pointSchema } from '../description.js'
import { expectEnvironment, type Environment } from '../environment.js'
import { placeBody, pointAt } from './locate.js'

/** Metres: the radius of an agent, a route or a query that names none. */
export const DEFAULT_RADIUS = 0.25
/** A radius of 0 is taken as this, so that a point is always on one side of a wall. */
const LEAST_RADIUS = 1e-5

export const queryRadius = v.optional(
  v.pipe(
    between(0, 1000, 'a radius from 0 to 1000 m'),
    v.transform((radius) => Math.max(radius, LEAST_RADIUS)),
  ),
  DEFAULT_RADIUS,
)

const nearestOptions = fields({ radius: queryRadius, maxDistance: v.optional(between(0, Infinity)) })

/** The nearest place where a body fits, within `maxDistance`: by default, 2 m and the radius. */
export function nearestPoint(
  environment: Environment,
  point: Point,
  options: { radius?: number; maxDistance?: number } = {},
): Point | undefined {
  expectEnvironment(environment, 'nearestPoint')
  const { radius, maxDistance } = parseInput(nearestOptions, options, 'nearestPoint')
  const body = placeBody(
    environment,
    parseInput(pointSchema, point, 'nearestPoint: point'),
    radius,
    maxDistance,
  )
  return body.cell === NONE ? undefined : pointAt(environment, body)
}
