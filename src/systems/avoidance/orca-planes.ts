/** ORCA's half-planes of safe velocities: one for each piece of wall in `Sight`, and one for each of the `Neighbours`. */
import {
  agentAlgorithm,
  heeds,
  isGivingWay,
  outranks,
  SeenWall,
  segmentDistanceSquared,
  WALL_SLACK,
  type CrowdView,
  type HalfPlanes,
} from '../toolkit/index.js'
import { DiscObstacle, SegmentObstacle } from './velocity-obstacle.js'

/** The parameters of `orca()`. Times are from 0.01 to 60 s. */
export interface OrcaOptions {
  /** Seconds for which a velocity must be safe from other walkers: the paper's τ. 2 by default; more makes a crowd timid. */
  horizon?: number
  /** The same for walls and those who stand. 0.8 by default, so that a walker comes near enough to be given way to. */
  stillHorizon?: number
  /** Seconds in which bodies that overlap must part. 0.2 by default: contact forces help, so one step would fling them. */
  partingTime?: number
  /** Metres kept between bodies, from 0 to 10. 0.03 by default, for what inertia and unseen neighbours leave undone. */
  berth?: number
  /** The top speed, as a multiple of the agent's own, from 1 to 10. 1.2 by default: at 1, braking is the only way out. */
  hurry?: number
  /** The most change of velocity in a second, in top speeds, from 0.1 to 1000. 3.5 by default: 5 m/s² for a walker. */
  agility?: number
  /** The share of its usual turn to the right that an agent makes in a queue, from 0 to 1. 0.25 by default; more stirs it up. */
  queueingTurn?: number
  /** Directions in a quarter turn that an agent under a constraint tries, from 1 to 90. 6 by default: steps of 15°. */
  directions?: number
}

const seen = /* @__PURE__ */ new SeenWall()
const wall = /* @__PURE__ */ new SegmentObstacle()
const neighbour = /* @__PURE__ */ new DiscObstacle()

/** Leaves out the walls that no permitted speed reaches in time. */
export function addWallPlanes(
  crowd: CrowdView,
  eid: number,
  safe: HalfPlanes,
  { stillHorizon }: Required<OrcaOptions>,
): void {
  const { Body, Velocity, PreferredVelocity } = crowd.components
  // The agent turns or stops at its attraction point, so a wall beyond that is no threat.
  wall.horizon = Math.max(
    crowd.decisionInterval,
    Math.min(PreferredVelocity.reach[eid] / safe.radius, stillHorizon),
  )
  wall.radius = Body.radius[eid] - WALL_SLACK
  wall.velocityX = Velocity.x[eid]
  wall.velocityY = Velocity.y[eid]
  const range = wall.radius + safe.radius * wall.horizon
  for (seen.open(crowd, eid); seen.next();) {
    wall.fromX = seen.rightX
    wall.fromY = seen.rightY
    wall.toX = seen.leftX
    wall.toY = seen.leftY
    const squared = segmentDistanceSquared(wall.fromX, wall.fromY, wall.toX, wall.toY)
    if (squared > 0 && squared < range * range) wall.touch(safe.add())
  }
}

export function addNeighbourPlanes(
  crowd: CrowdView,
  eid: number,
  safe: HalfPlanes,
  options: Required<OrcaOptions>,
): void {
  const { partingTime, stillHorizon, berth } = options
  const method = agentAlgorithm(crowd, eid, 'avoidance')
  const { Position, Velocity, Body, Goal, Drive, Neighbours, PreferredVelocity } = crowd.components
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = (neighbour.x = Position.x[other] - Position.x[eid])
    const y = (neighbour.y = Position.y[other] - Position.y[eid])
    if (isGivingWay(crowd, other) || outranks(crowd, eid, other)) continue
    // Only contact forces can choose a way to part for two on the very same spot.
    if (x * x + y * y === 0) continue
    const radius = (neighbour.radius = Body.radius[eid] + Body.radius[other] + berth)
    const isUnderWay = (Goal.active[other] | Drive.active[other]) !== 0
    const horizon =
      x * x + y * y <= radius * radius ? partingTime : isUnderWay ? options.horizon : stillHorizon
    neighbour.horizon = Math.max(horizon, crowd.decisionInterval)
    neighbour.velocityX = Velocity.x[eid] - Velocity.x[other]
    neighbour.velocityY = Velocity.y[eid] - Velocity.y[other]
    const plane = safe.add()
    neighbour.touch(plane)
    // So far the plane bounds their relative velocity. This agent makes good its share of what that lacks.
    const lack = plane.offset - (neighbour.velocityX * plane.x + neighbour.velocityY * plane.y)
    const sees = x * PreferredVelocity.x[other] + y * PreferredVelocity.y[other] <= 0
    const share = sees && isPartner(crowd, eid, other, method) ? 0.5 : 1
    plane.offset = Velocity.x[eid] * plane.x + Velocity.y[eid] * plane.y + share * lack
  }
}

/** Whether another agent avoids this one by ORCA too, and so does its half if this one is ahead of it. */
function isPartner(crowd: CrowdView, eid: number, other: number, method: string): boolean {
  const { Goal, Body, Drive } = crowd.components
  const isSteered = Goal.active[other] === 1 && Body.fixed[other] === 0 && Drive.active[other] === 0
  const avoids = heeds(crowd, other, eid) && !outranks(crowd, other, eid)
  return isSteered && avoids && agentAlgorithm(crowd, other, 'avoidance') === method
}
