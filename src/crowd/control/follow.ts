/** Agents who go after a moving leader. */
import { pointSchema } from '../../environment/description.js'
import type { Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { parseInput } from '../../input/parse.js'
import { systemsOf } from '../../schedule/declarations.js'
import { expectAgent } from '../../schedule/expect.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { aimAt } from '../../systems/toolkit/goals/goal-state.js'
import { locateLeader } from '../../systems/toolkit/goals/leaders.js'
import { release } from './control.js'

/**
 * Keeps an agent going after another agent, or after whatever a function locates. It has arrived whenever it has
 * caught up, and is idle once its leader is removed.
 */
export function follow(crowd: Crowd, eid: number, leader: number | (() => Point)): void {
  expectAgent(crowd, eid, 'follow')
  const first =
    typeof leader === 'function' ? parseInput(pointSchema, leader(), 'follow: leader()') : undefined
  if (typeof leader !== 'function') expectAgent(crowd, leader, 'follow: leader')
  if (leader === eid) throw new PasserbyError(`follow: leader: expected another agent, got ${eid} itself.`)
  if (!systemsOf(crowd.pipeline).some(({ offMesh, reads }) => offMesh && reads?.includes('Follow')))
    throw new PasserbyError("follow: the pipeline has no slot for it. Add leaders() from 'passerby/systems'.")
  const { Follow } = crowd.components
  release(crowd, eid)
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
