/** Agents who go after a moving leader. */
import { pointSchema } from '../environment/description.js'
import { norm, type Point } from '../geometry/point.js'
import { PasserbyError } from '../input/error.js'
import { parseInput } from '../input/parse.js'
import { aimAt, positionOf } from './aim.js'
import { release } from './control.js'
import type { Crowd } from './crowd.js'
import { expectAgent } from './expect.js'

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
  return positionOf(crowd, leader)
}

/** A follower plans again when its leader has moved this many metres, and this share of the way between them. */
const LEADER_SLACK = 0.25
const LEADER_SLACK_SHARE = 0.1

/** Before each step. */
export function trackLeaders(crowd: Crowd): void {
  const { Position, Goal } = crowd.components
  for (const [eid, leader] of crowd.followers) {
    const goal = positionOfLeader(crowd, leader)
    const moved = norm(goal[0] - Goal.asked[3 * eid], goal[1] - Goal.asked[3 * eid + 1])
    const gap = norm(goal[0] - Position.x[eid], goal[1] - Position.y[eid])
    if (moved > LEADER_SLACK + LEADER_SLACK_SHARE * gap) aimAt(crowd, eid, [goal])
  }
}

/** When an agent is removed. */
export function dismissFollowers(crowd: Crowd, removed: number): void {
  crowd.followers.delete(removed)
  for (const [eid, leader] of crowd.followers) if (leader === removed) release(crowd, eid)
}
