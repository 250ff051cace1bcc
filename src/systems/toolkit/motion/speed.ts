/** How fast an agent may go. */
import type { CrowdView } from '../../../schedule/types.js'
import { change } from '../../../storage/columns.js'

/** The fastest that an agent may go for some `seconds`, and still stop within a distance by its `acceleration`. */
export function stoppingSpeed(crowd: CrowdView, eid: number, distance: number, seconds: number): number {
  const acceleration = crowd.components.Body.acceleration[eid]
  if (acceleration === 0) return distance / seconds
  return acceleration * (Math.sqrt(seconds * seconds + (2 * distance) / acceleration) - seconds)
}

/** Sets `Body.speed` to a share of the agent's `speed` setting, or to 0 if it is paused. A share of 1 puts it back. */
export function scaleSpeed({ components: { Body } }: CrowdView, eid: number, share: number): void {
  const own = Body.ownSpeed[eid] || Body.speed[eid]
  Body.speed[eid] = Body.paused[eid] ? 0 : own * share
  change(Body.ownSpeed, eid, Body.speed[eid] === own ? 0 : own)
}

/** Stops a body dead, even one that has been knocked back. */
export function halt({ components: { Velocity } }: CrowdView, eid: number): void {
  Velocity.x[eid] = Velocity.y[eid] = Velocity.knockX[eid] = Velocity.knockY[eid] = 0
}
