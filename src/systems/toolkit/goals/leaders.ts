/** Whom or what an agent follows. */
import { pointSchema } from '../../../environment/description.js'
import type { Point } from '../../../geometry/point.js'
import { parseInput } from '../../../input/parse.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { positionOf } from './goal-state.js'

/** Whether the agent follows another, or a function. */
export function hasLeader(crowd: Crowd, eid: number): boolean {
  const { Follow } = crowd.components
  const { lures } = crowd
  return Follow.leader[eid] !== NONE || (lures.size > 0 && lures.has(eid))
}

/** Where a follower's leader is. A rider is on no floor, so for one this is where it will get off. */
export function locateLeader(crowd: Crowd, eid: number): Point {
  const { Follow, Crossing } = crowd.components
  const leader = Follow.leader[eid]
  if (leader === NONE) return parseInput(pointSchema, crowd.lures.get(eid)?.(), 'follow: leader()')
  const link = Crossing.link[leader]
  return link === NONE ? positionOf(crowd, leader) : crowd.environment.links[link].to
}

/** Metres beyond its `followingRange` within which a follower has caught up. */
export const CAUGHT_UP = 0.1

/** Metres that a follower keeps from its leader, between their centres. Without a `distance`, `arrivalRadius` sets it. */
export function followingRange({ components: { Follow, Body, Goal } }: CrowdView, eid: number): number {
  const leader = Follow.leader[eid]
  const distance = Follow.hasDistance[eid]
    ? Follow.distance[eid]
    : Math.max(0, Goal.arrivalRadius[eid] - CAUGHT_UP)
  return distance + (leader === NONE ? 0 : Body.radius[eid] + Body.radius[leader])
}
