/** Avoidance methods take it that a velocity can be had at once. An agent with an `acceleration` also leaves room to brake. */
import type { Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'

/** The share of its acceleration that an agent counts on for braking. The rest is for steering. */
const BRAKING_SHARE = 0.6
/** Metres that it may always need to stop. With none, two who touch could never slide past each other. */
const NUDGE = 0.04

/** Slows a chosen velocity, so that the agent could stop before it meets anyone on whom it is set to run. */
export function leaveRoomToBrake(crowd: CrowdView, eid: number, chosen: Vector): void {
  const { Position, Velocity, Body, Neighbours } = crowd.components
  const { values, start, count } = Neighbours.agents
  const acceleration = Body.acceleration[eid] * BRAKING_SHARE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const bodies = Body.radius[eid] + Body.radius[other]
    // On its way to the chosen velocity, it goes at about the mean of that and the present one.
    const closingX = (chosen.x + Velocity.x[eid]) / 2 - Velocity.x[other]
    const closingY = (chosen.y + Velocity.y[eid]) / 2 - Velocity.y[other]
    const approach = x * closingX + y * closingY
    const gap = Math.max(0, x * x + y * y - bodies * bodies)
    const discriminant = approach * approach - gap * (closingX * closingX + closingY * closingY)
    if (approach <= 0 || discriminant <= 0) continue
    const seconds = gap / (approach + Math.sqrt(discriminant))
    const distance = Math.sqrt(x * x + y * y)
    const leaving = Math.max(0, Velocity.x[other] * x + Velocity.y[other] * y) / distance
    const towards = (chosen.x * x + chosen.y * y) / distance
    const most = leaving + Math.max(acceleration * seconds, Math.sqrt(2 * acceleration * NUDGE))
    if (towards <= most) continue
    // Only the part towards the other goes. If all did, those who touch could not slide, and would lock before a door.
    chosen.x -= ((towards - most) * x) / distance
    chosen.y -= ((towards - most) * y) / distance
  }
}
