/** The strategy of a velocity (section 4.2), as a plain function. */
import * as v from 'valibot'
import { pointSchema } from '../environment/description.js'
import { expectEnvironment, type Environment } from '../environment/environment.js'
import { placePoint } from '../environment/queries/locate.js'
import {
  findVisibleWalls,
  LEFT_X,
  LEFT_Y,
  PIECE_WIDTH,
  RIGHT_X,
  RIGHT_Y,
  SIGHT_RANGE,
  WALL,
} from '../environment/queries/visibility.js'
import type { Point } from '../geometry/point.js'
import { between, fields, parseInput, text } from '../input/parse.js'
import { RecordList } from '../storage/scratch.js'
import { decideOnAgent, decideOnWall, Stride } from './decision.js'
import { Decisions, namedDecisions, toStrategy } from './names.js'
import type { Strategy } from './strategy.js'

/** A body that keeps up one velocity, for `strategyFromVelocity`. */
export interface Motion {
  position: Point
  velocity: Point
  /** Seconds for which the velocity is kept up: the paper's τ. */
  timeWindow: number
  /** Other agents to decide about. Their ids share a strategy's keys with the obstacles'. */
  agents?: readonly { id: string; position: Point; velocity: Point }[]
}

const motionSchema = fields({
  position: pointSchema,
  velocity: pointSchema,
  timeWindow: between(0, 1e9),
  agents: v.optional(
    v.array(fields({ id: text, position: pointSchema, velocity: pointSchema }), 'a list of agents'),
    [],
  ),
})

/** How a velocity passes the obstacles in sight, and the given agents. */
export function strategyFromVelocity(environment: Environment, motion: Motion): Strategy {
  expectEnvironment(environment, 'strategyFromVelocity')
  const { position, velocity, timeWindow, agents } = parseInput(motionSchema, motion, 'strategyFromVelocity')
  const strideOf = ([x, y]: Point, moving: Point): Stride =>
    Stride.of([x - position[0], y - position[1]], moving, timeWindow)
  const own = strideOf(position, velocity)

  const eye = placePoint(environment, position, 'strategyFromVelocity: position')
  eye.radius = SIGHT_RANGE
  const pieces = new RecordList(PIECE_WIDTH)
  findVisibleWalls(environment.mesh.cells, eye, pieces)
  const byLabel = new Decisions<number>()
  const wall = new Stride()
  for (let at = 0, { values } = pieces; at < pieces.count * PIECE_WIDTH; at += PIECE_WIDTH) {
    wall.fromX = values[at + RIGHT_X]
    wall.fromY = values[at + RIGHT_Y]
    wall.toX = values[at + LEFT_X]
    wall.toY = values[at + LEFT_Y]
    byLabel.tryToSet(environment.mesh.walls.obstacle[values[at + WALL]], decideOnWall(own, wall))
  }

  const decisions = namedDecisions(environment, byLabel)
  for (const other of agents)
    decisions.tryToSet(other.id, decideOnAgent(own, strideOf(other.position, other.velocity)))
  return toStrategy(decisions)
}
