/** An agent with nowhere to go steps out of the way of one who is walking at it, or to its spot. */
import { cross, norm } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { haveSameGoal } from '../goals/arriving.js'
import { gateCode } from '../gates.js'
import { outranks } from '../perception/teams.js'

/** How an agent with no goal steps aside. Every built-in follower takes these. */
export interface GiveWayOptions {
  /** Seconds of warning, from 0 to 60. 1 by default: with more, idle agents shy from walkers who would go round them. */
  giveWayNotice?: number
  /** Metres of room left for the walker, from 0 to 10. 0.05 by default. */
  giveWayBerth?: number
  /** Seconds in which the agent means to be out of the way, from 0.01 to 60. 0.4 by default. */
  giveWayTime?: number
}

const NOTICE = 1
const BERTH = 0.05
const TIME = 0.4

/** The rules of `GiveWayOptions`, for `readOptions`. */
export const GIVE_WAY_RULES = {
  giveWayNotice: [NOTICE, 0, 60],
  giveWayBerth: [BERTH, 0, 10],
  giveWayTime: [TIME, 0.01, 60],
} as const

/** Sets `PreferredVelocity` for an agent with no goal: it goes as it is driven, steps aside for a walker, or stands. */
export function giveWay(crowd: CrowdView, eid: number, options?: GiveWayOptions): void {
  const { Position, Gaze, Body, Goal, Drive, Follow, Neighbours, PreferredVelocity } = crowd.components
  const { values, start, count } = Neighbours.agents
  PreferredVelocity.x[eid] = Drive.active[eid] ? Drive.x[eid] : 0
  PreferredVelocity.y[eid] = Drive.active[eid] ? Drive.y[eid] : 0
  PreferredVelocity.reach[eid] = 0
  PreferredVelocity.isFinal[eid] = 1
  if (Body.fixed[eid] || Drive.active[eid] || gateCode?.backOutOfGateway(crowd, eid)) return
  const notice = options?.giveWayNotice ?? NOTICE
  const berth = options?.giveWayBerth ?? BERTH
  const time = options?.giveWayTime ?? TIME
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const walker = values[at]
    const isMoving = Drive.active[walker]
      ? Drive.x[walker] !== 0 || Drive.y[walker] !== 0
      : Goal.active[walker]
    const pace = norm(Gaze.x[walker], Gaze.y[walker])
    if (!isMoving || pace === 0 || Follow.leader[walker] === eid) continue
    if (haveSameGoal(crowd, eid, walker) || outranks(crowd, eid, walker)) continue
    const forwardX = Gaze.x[walker] / pace
    const forwardY = Gaze.y[walker] / pace
    const x = Position.x[eid] - Position.x[walker]
    const y = Position.y[eid] - Position.y[walker]
    const ahead = x * forwardX + y * forwardY
    const leftwards = cross(forwardX, forwardY, x, y)
    const reach = Body.radius[eid] + Body.radius[walker]
    const fromGoal = Goal.active[walker]
      ? norm(Position.x[eid] - Goal.x[walker], Position.y[eid] - Goal.y[walker])
      : Infinity
    const sidestep = Math.max(reach + berth - Math.abs(leftwards), reach - fromGoal)
    if (sidestep <= 0 || ahead <= 0 || ahead > reach + pace * notice) continue
    const speed = Math.min(Body.speed[eid], sidestep / time) * (leftwards < 0 ? -1 : 1)
    PreferredVelocity.x[eid] = -forwardY * speed
    PreferredVelocity.y[eid] = forwardX * speed
    PreferredVelocity.reach[eid] = sidestep
    return
  }
}
