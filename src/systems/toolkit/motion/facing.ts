/** An agent with a `turnRate` turns its gaze no faster than that, and goes only the way that it faces. */
import { cross, norm, type Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { Heading } from '../heading.js'

/** Finds the unit vector along which the agent faces once it has turned towards a velocity for one step. */
export function findFacing(crowd: CrowdView, eid: number, wanted: Vector, facing: Vector): void {
  const { Gaze, Body } = crowd.components
  const length = norm(Gaze.x[eid], Gaze.y[eid])
  // It faces +x until it first walks, as its `Pose` does.
  const x = length > 0 ? Gaze.x[eid] / length : 1
  const y = length > 0 ? Gaze.y[eid] / length : 0
  const speed = norm(wanted.x, wanted.y)
  // Half the angle is a little less than its own tangent, from which the sine and the cosine follow.
  const tangent = (Body.turnRate[eid] * crowd.timeStep) / 2
  const cosine = (1 - tangent * tangent) / (1 + tangent * tangent)
  const sine = (cross(x, y, wanted.x, wanted.y) < 0 ? -tangent : tangent) * (1 + cosine)
  const isReached = x * wanted.x + y * wanted.y >= cosine * speed
  facing.x = isReached ? wanted.x / speed : x * cosine - y * sine
  facing.y = isReached ? wanted.y / speed : y * cosine + x * sine
}

/** Seconds. An agent who needs longer to face a velocity turns on the spot, so that it swings into nothing. */
const LONGEST_SWING = 0.4

const facing = new Heading()

/** Turns a velocity to the way that the agent will face, and slows it by as much as it has yet to turn. */
export function keepToFacing(crowd: CrowdView, eid: number, velocity: Vector): void {
  const speed = norm(velocity.x, velocity.y)
  if (speed === 0) return
  findFacing(crowd, eid, velocity, facing)
  const chord = norm(facing.x - velocity.x / speed, facing.y - velocity.y / speed)
  const widest = Math.min(Math.SQRT2, crowd.components.Body.turnRate[eid] * LONGEST_SWING)
  const kept = speed * Math.max(0, 1 - chord / widest)
  velocity.x = facing.x * kept
  velocity.y = facing.y * kept
}
