/** Agents who go after a moving leader. */
import * as v from 'valibot'
import { pointSchema } from '../../environment/description.js'
import type { Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { between, fields, parseInput } from '../../input/parse.js'
import { systemsOf } from '../../schedule/declarations.js'
import { expectAgent } from '../../schedule/expect.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { startPursuit } from '../../systems/following/pursuit/pursuit.js'
import { startLeaders } from '../../systems/goals/leaders.js'
import { aimAt } from '../../systems/toolkit/goals/goal-state.js'
import { locateLeader } from '../../systems/toolkit/goals/leaders.js'
import { release } from './control.js'

/** How an agent follows. */
export interface FollowOptions {
  /** Metres to keep between the two bodies, or between the agent's centre and a function's point. */
  distance?: number
}

const optionsSchema = /* @__PURE__ */ fields({
  distance: /* @__PURE__ */ v.optional(/* @__PURE__ */ between(0, 1e6)),
})

/**
 * Keeps an agent going after another agent, or after whatever a function locates. It has arrived whenever it has
 * caught up, and is idle once its leader is removed. It may be called in every frame.
 */
export function follow(
  crowd: Crowd,
  eid: number,
  leader: number | (() => Point),
  options: FollowOptions = {},
): void {
  expectAgent(crowd, eid, 'follow')
  const { distance } = parseInput(optionsSchema, options, 'follow')
  const first =
    typeof leader === 'function' ? parseInput(pointSchema, leader(), 'follow: leader()') : undefined
  if (typeof leader !== 'function') expectAgent(crowd, leader, 'follow: leader')
  if (leader === eid) throw new PasserbyError(`follow: leader: expected another agent, got ${eid} itself.`)
  if (!systemsOf(crowd.pipeline).some(({ offMesh, reads }) => offMesh && reads?.includes('Follow')))
    throw new PasserbyError("follow: the pipeline has no slot for it. Add leaders() from 'passerby/systems'.")
  const { Follow, Goal } = crowd.components
  const isSame =
    leader === (crowd.lures.get(eid) ?? Follow.leader[eid]) &&
    distance === (Follow.hasDistance[eid] ? Follow.distance[eid] : undefined)
  if (isSame && (Goal.active[eid] || Follow.keepsPace[eid])) return
  release(crowd, eid)
  startLeaders(crowd)
  startPursuit(crowd)
  Follow.isNew[eid] = +!isSame
  Follow.hasDistance[eid] = +(distance !== undefined)
  Follow.distance[eid] = distance ?? 0
  if (typeof leader === 'function') crowd.lures.set(eid, leader)
  else [Follow.leader[eid], Follow.isFollowed[leader]] = [leader, 1]
  aimAt(crowd, eid, [first ?? locateLeader(crowd, eid)])
}

/** When an agent is removed. */
export function dismissFollowers(crowd: Crowd, removed: number): void {
  const { leader, isFollowed } = crowd.components.Follow
  crowd.lures.delete(removed)
  leader[removed] = NONE
  if (isFollowed[removed]) for (const eid of crowd.agents) if (leader[eid] === removed) release(crowd, eid)
}
