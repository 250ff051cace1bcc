/**
 * Notices an agent who stays where it had a conflict. The paper's search must pass every wall in sight as avoidance
 * does, and may not turn back. In front of a plugged passage it often finds nothing, or only that passage again.
 */
import { defineCache, f64, norm, storeOf, type CrowdView } from '../toolkit/index.js'

/** Where a conflict with the route began, the goal at that time, and the seconds since. They are 0 once it has left. */
export const Impasse = defineCache('passerby.Impasse', {
  x: f64(),
  y: f64(),
  goalX: f64(),
  goalY: f64(),
  seconds: f64(),
})

/** Seconds of free walking that take an agent away from a place. One who dithers in front of a plug stays nearer. */
const LEAVING_TIME = 2

/** Counts one more decision, and returns the seconds for which the agent has stayed where it had a conflict. */
export function watchImpasse(crowd: CrowdView, eid: number, isInConflict: boolean): number {
  const { Position, Goal, Body, PreferredVelocity } = crowd.components
  const { x, y, goalX, goalY, seconds } = storeOf(crowd, Impasse)
  const range = LEAVING_TIME * Body.speed[eid]
  const isStill =
    seconds[eid] > 0 &&
    (PreferredVelocity.x[eid] !== 0 || PreferredVelocity.y[eid] !== 0) &&
    norm(Position.x[eid] - x[eid], Position.y[eid] - y[eid]) < range &&
    norm(Goal.x[eid] - goalX[eid], Goal.y[eid] - goalY[eid]) < range
  if (isStill) return (seconds[eid] += crowd.decisionInterval)
  x[eid] = Position.x[eid]
  y[eid] = Position.y[eid]
  goalX[eid] = Goal.x[eid]
  goalY[eid] = Goal.y[eid]
  return (seconds[eid] = isInConflict ? crowd.decisionInterval : 0)
}
