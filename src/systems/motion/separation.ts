/**
 * Keeps bodies apart under any pressure. In one step an agent may close only its share of the gap to each neighbour,
 * whatever that one does. The system works out the velocity that integration is about to give, and adds the force that
 * brings it within those limits. Reads `Neighbours`, `Sight` and `NewVelocity`; writes `Force`.
 */
import { LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y } from '../../environment/queries/visibility.js'
import { HalfPlanes } from '../../geometry/half-planes.js'
import { nearestFraction } from '../../geometry/point.js'
import { defineSystem } from '../../schedule/system.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { LARGEST_RADIUS } from '../toolkit/perception/index-layout.js'
import { foreseeVelocity, Motion } from './integration.js'

/** Of the smaller radius: the overlap that is allowed. People give a little, and contact forces need it to push. */
const GIVE = 0.3
/** Metres: the most that is allowed, however large the bodies. */
const MOST_GIVE = 0.1

export const separation = (): System =>
  defineSystem({
    name: 'separation',
    reads: ['Neighbours', 'Position', 'Velocity', 'Body'],
    writes: ['Force'],
    parallel: true,
    run,
  })

const limits = new HalfPlanes()
const motion = new Motion()

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Body, Force, Neighbours } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Neighbours.agents.count[eid] === 0 || Body.fixed[eid]) continue
    foreseeVelocity(crowd, eid, motion)
    limits.radius = Math.sqrt(motion.x * motion.x + motion.y * motion.y)
    limitByNeighbours(crowd, eid)
    if (limits.count === 0) continue
    limitByWalls(crowd, eid)
    limits.targetX = motion.x
    limits.targetY = motion.y
    limits.findNearest()
    Force.x[eid] += ((limits.x - motion.x) * Body.mass[eid]) / crowd.timeStep
    Force.y[eid] += ((limits.y - motion.y) * Body.mass[eid]) / crowd.timeStep
  }
}

/** Lists only the limits that the agent is fast enough to reach. */
function limitByNeighbours(
  { components: { Neighbours, Position, Body, SpatialIndex }, timeStep }: CrowdView,
  eid: number,
): void {
  const { values, start, count } = Neighbours.agents
  const stride = limits.radius * timeStep
  const range = Body.radius[eid] + SpatialIndex.layout[LARGEST_RADIUS] + 2 * stride
  limits.count = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const squared = x * x + y * y
    if (squared >= range * range) break
    const closest =
      Body.radius[eid] +
      Body.radius[other] -
      Math.min(MOST_GIVE, GIVE * Math.min(Body.radius[eid], Body.radius[other]))
    if (squared >= (closest + 2 * stride) * (closest + 2 * stride) || squared === 0) continue
    const distance = Math.sqrt(squared)
    const limit = limits.add()
    limit.x = -x / distance
    limit.y = -y / distance
    limit.offset = -Math.max(0, distance - closest) / (2 * timeStep)
  }
}

/** Sliding along a wall would otherwise turn the agent towards a neighbour. */
function limitByWalls({ components: { Sight, Body }, timeStep }: CrowdView, eid: number): void {
  const { values, start, count } = Sight.walls
  const reach = Body.radius[eid] + limits.radius * timeStep
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    const fraction = nearestFraction(
      values[at + RIGHT_X],
      values[at + RIGHT_Y],
      values[at + LEFT_X],
      values[at + LEFT_Y],
    )
    const x = values[at + RIGHT_X] + (values[at + LEFT_X] - values[at + RIGHT_X]) * fraction
    const y = values[at + RIGHT_Y] + (values[at + LEFT_Y] - values[at + RIGHT_Y]) * fraction
    const distance = Math.sqrt(x * x + y * y)
    if (distance >= reach) continue
    const limit = limits.add()
    limit.x = -x / distance
    limit.y = -y / distance
    limit.offset = -Math.max(0, distance - Body.radius[eid]) / timeStep
  }
}
