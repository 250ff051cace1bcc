/** Agents who go after a moving leader. */
import { pointSchema } from '../../environment/description.js'
import { SAME_FLOOR } from '../../environment/heights.js'
import { norm, type Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { parseInput } from '../../input/parse.js'
import { NONE } from '../../storage/columns.js'
import { aimAt, positionOf } from '../../systems/toolkit/goals/goal-state.js'
import { release } from './control.js'
import type { Crowd } from '../crowd.js'
import { expectAgent } from '../../schedule/expect.js'

/**
 * Keeps an agent going after another agent, or after whatever a function locates. It has arrived whenever it has
 * caught up, and is idle once its leader is removed.
 */
export function follow(crowd: Crowd, eid: number, leader: number | (() => Point)): void {
  expectAgent(crowd, eid, 'follow')
  if (typeof leader === 'function') parseInput(pointSchema, leader(), 'follow: leader()')
  else expectAgent(crowd, leader, 'follow: leader')
  if (leader === eid) throw new PasserbyError(`follow: leader: expected another agent, got ${eid} itself.`)
  release(crowd, eid)
  crowd.followers.set(eid, leader)
  if (typeof leader === 'number') crowd.components.Follow.leader[eid] = leader
  aimAt(crowd, eid, [positionOfLeader(crowd, leader)])
}

function positionOfLeader(crowd: Crowd, leader: number | (() => Point)): Point {
  if (typeof leader === 'function') return parseInput(pointSchema, leader(), 'follow: leader()')
  // A rider is on no floor, so its follower makes for where it will get off.
  const link = crowd.components.Crossing.link[leader]
  return link === NONE ? positionOf(crowd, leader) : crowd.environment.links[link].to
}

/** A follower plans again when its leader has changed floor, or moved this many metres and this share of their gap. */
const LEADER_SLACK = 0.25
const LEADER_SLACK_SHARE = 0.1

/** Before each step. */
export function trackLeaders(crowd: Crowd): void {
  const { Position, Goal } = crowd.components
  for (const [eid, leader] of crowd.followers) {
    const goal = positionOfLeader(crowd, leader)
    const [x, y, z = NaN] = goal
    const askedZ = Goal.asked[3 * eid + 2]
    const moved = norm(x - Goal.asked[3 * eid], y - Goal.asked[3 * eid + 1])
    const gap = norm(x - Position.x[eid], y - Position.y[eid])
    // Without a z, a point is on the lowest floor.
    const climbed = Number.isNaN(z) === Number.isNaN(askedZ) ? Math.abs(z - askedZ) : Infinity
    if (moved > LEADER_SLACK + LEADER_SLACK_SHARE * gap || climbed >= SAME_FLOOR) aimAt(crowd, eid, [goal])
  }
}

/** When an agent is removed. */
export function dismissFollowers(crowd: Crowd, removed: number): void {
  crowd.followers.delete(removed)
  for (const [eid, leader] of crowd.followers) if (leader === removed) release(crowd, eid)
}
