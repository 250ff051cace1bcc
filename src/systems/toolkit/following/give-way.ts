/** An agent with nowhere to go steps out of the way of one who is walking at it, or to its spot. */
import { cross, norm } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { shareGoal } from '../goals/arriving.js'

/** Seconds of warning. With more, idle agents would shy from walkers who were going to go round them anyway. */
const NOTICE = 1
/** Metres of room left for the walker. */
const BERTH = 0.05
/** Seconds in which the agent means to be out of the way. */
const HASTE = 0.4

export function giveWay(crowd: CrowdView, eid: number): void {
  const { Position, Gaze, Body, Goal, Drive, Follow, Neighbours, PreferredVelocity } = crowd.components
  const { values, start, count } = Neighbours.agents
  PreferredVelocity.x[eid] = Drive.active[eid] ? Drive.x[eid] : 0
  PreferredVelocity.y[eid] = Drive.active[eid] ? Drive.y[eid] : 0
  PreferredVelocity.reach[eid] = 0
  PreferredVelocity.isFinal[eid] = 1
  if (Body.fixed[eid] || Drive.active[eid]) return
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const walker = values[at]
    const isMoving = Drive.active[walker]
      ? Drive.x[walker] !== 0 || Drive.y[walker] !== 0
      : Goal.active[walker]
    const pace = norm(Gaze.x[walker], Gaze.y[walker])
    if (!isMoving || pace === 0 || shareGoal(crowd, eid, walker)) continue
    const forwardX = Gaze.x[walker] / pace
    const forwardY = Gaze.y[walker] / pace
    const x = Position.x[eid] - Position.x[walker]
    const y = Position.y[eid] - Position.y[walker]
    const ahead = x * forwardX + y * forwardY
    const leftwards = cross(forwardX, forwardY, x, y)
    const reach = Body.radius[eid] + Body.radius[walker]
    const fromGoal =
      Goal.active[walker] && Follow.leader[walker] !== eid
        ? norm(Position.x[eid] - Goal.x[walker], Position.y[eid] - Goal.y[walker])
        : Infinity
    const sidestep = Math.max(reach + BERTH - Math.abs(leftwards), reach - fromGoal)
    if (sidestep <= 0 || ahead <= 0 || ahead > reach + pace * NOTICE) continue
    const speed = Math.min(Body.speed[eid], sidestep / HASTE) * (leftwards < 0 ? -1 : 1)
    PreferredVelocity.x[eid] = -forwardY * speed
    PreferredVelocity.y[eid] = forwardX * speed
    PreferredVelocity.reach[eid] = sidestep
    return
  }
}
