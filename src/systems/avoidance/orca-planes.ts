/** ORCA's half-planes of safe velocities: one for each piece of wall in `Sight`, and one for each of the `Neighbours`. */
import { LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y } from '../../environment/queries/visibility.js'
import type { HalfPlanes } from '../../geometry/half-planes.js'
import { segmentDistanceSquared } from '../../geometry/point.js'
import { DiscObstacle, SegmentObstacle } from '../../geometry/velocity-obstacle.js'
import type { CrowdView } from '../toolkit/index.js'
import { isGivingWay, WALL_SLACK } from '../toolkit/strategies/avoidance-method.js'

/** Seconds for which a velocity must be safe from other walkers: the paper's τ. More makes a dense crowd timid. */
const HORIZON = 2
/** The same for walls and those who stand. It is short, so that a walker comes near enough to be given way to. */
const STILL_HORIZON = 0.8
/** Seconds in which bodies that overlap must part. Contact forces help, so a single step would fling them. */
const PARTING_TIME = 0.2
/** Metres kept between bodies, to absorb what the bound on acceleration and an unseen neighbour leave undone. */
const BERTH = 0.03

const wall = /* @__PURE__ */ new SegmentObstacle()
const neighbour = /* @__PURE__ */ new DiscObstacle()

/** Leaves out the walls that no permitted speed reaches in time. */
export function addWallPlanes({ components, timeStep }: CrowdView, eid: number, safe: HalfPlanes): void {
  const { Sight, Body, Velocity, PreferredVelocity } = components
  const { values, start, count } = Sight.walls
  if (count[eid] === 0) return
  // The agent turns or stops at its attraction point, so a wall beyond that is no threat.
  wall.horizon = Math.max(timeStep, Math.min(PreferredVelocity.reach[eid] / safe.radius, STILL_HORIZON))
  wall.radius = Body.radius[eid] - WALL_SLACK
  wall.velocityX = Velocity.x[eid]
  wall.velocityY = Velocity.y[eid]
  const range = wall.radius + safe.radius * wall.horizon
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    wall.fromX = values[at + RIGHT_X]
    wall.fromY = values[at + RIGHT_Y]
    wall.toX = values[at + LEFT_X]
    wall.toY = values[at + LEFT_Y]
    const squared = segmentDistanceSquared(wall.fromX, wall.fromY, wall.toX, wall.toY)
    if (squared > 0 && squared < range * range) wall.touch(safe.add())
  }
}

export function addNeighbourPlanes(crowd: CrowdView, eid: number, safe: HalfPlanes): void {
  const { Position, Velocity, Body, Goal, Drive, Neighbours, PreferredVelocity } = crowd.components
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = (neighbour.x = Position.x[other] - Position.x[eid])
    const y = (neighbour.y = Position.y[other] - Position.y[eid])
    if (isGivingWay(crowd, other)) continue
    // Only contact forces can choose a way to part for two on the very same spot.
    if (x * x + y * y === 0) continue
    const radius = (neighbour.radius = Body.radius[eid] + Body.radius[other] + BERTH)
    const isUnderWay = (Goal.active[other] | Drive.active[other]) !== 0
    const horizon = x * x + y * y <= radius * radius ? PARTING_TIME : isUnderWay ? HORIZON : STILL_HORIZON
    neighbour.horizon = Math.max(horizon, crowd.timeStep)
    neighbour.velocityX = Velocity.x[eid] - Velocity.x[other]
    neighbour.velocityY = Velocity.y[eid] - Velocity.y[other]
    const plane = safe.add()
    neighbour.touch(plane)
    // So far the plane bounds their relative velocity. This agent makes good its share of what that lacks.
    const lack = plane.offset - (neighbour.velocityX * plane.x + neighbour.velocityY * plane.y)
    const sees = x * PreferredVelocity.x[other] + y * PreferredVelocity.y[other] <= 0
    const share = sees && isPartner(crowd, other, eid) ? 0.5 : 1
    plane.offset = Velocity.x[eid] * plane.x + Velocity.y[eid] * plane.y + share * lack
  }
}

/** Whether another agent walks by ORCA too, and so does its half about those ahead of it. */
function isPartner(
  { components: { Algorithm, Goal, Body, Drive } }: CrowdView,
  other: number,
  eid: number,
): boolean {
  const isSteered = Goal.active[other] === 1 && Body.fixed[other] === 0 && Drive.active[other] === 0
  return isSteered && Algorithm.avoidance[other] === Algorithm.avoidance[eid]
}
