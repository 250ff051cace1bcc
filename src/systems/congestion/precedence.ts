/** How two walkers stand to each other: opposed, or going the same way with one after the other. */
import {
  exitAt,
  exitCount,
  exitRightX,
  exitRightY,
  exitsPassed,
  exitWidth,
  knownClearance,
  NONE,
  oppositeExit,
  type CrowdView,
} from '../toolkit/index.js'
import { Patience } from './patience.js'

/** What a system that calls `comesAfter` or `goSameWay` declares. */
export const PRECEDENCE = {
  reads: ['Position', 'Place', 'Body', 'Goal', Patience],
  optionalReads: ['Route', 'Progress', 'PreferredVelocity'],
} as const

/** The cosine between two headings, below which they are opposed. */
export const OPPOSED = -0.5
/** The cosine above which they go the same way. */
export const SAME_WAY = 0.3
/** In the sum of two radii: how near a door for one they sort out who goes first. */
const DOORWAY = 2

/** At a door for one, the further comes after the nearer. Elsewhere it is the one who heads more squarely at the other. */
export function comesAfter(
  crowd: CrowdView,
  eid: number,
  other: number,
  { headingX, headingY }: Patience,
): boolean {
  const { Position, Goal, Body } = crowd.components
  if (!Goal.active[other]) return false
  const bodies = Body.radius[eid] + Body.radius[other]
  const door =
    Math.max(knownClearance(crowd, eid), knownClearance(crowd, other)) < DOORWAY * bodies
      ? sharedExit(crowd, eid, other)
      : NONE
  if (door !== NONE && exitWidth(crowd, door) < 2 * bodies) {
    const own = distanceBefore(crowd, eid, door)
    const others = distanceBefore(crowd, other, door)
    if (Math.max(Math.abs(own), Math.abs(others)) < DOORWAY * bodies && own !== others) return own > others
  }
  const x = Position.x[other] - Position.x[eid]
  const y = Position.y[other] - Position.y[eid]
  if (x * (headingX[eid] + headingX[other]) + y * (headingY[eid] + headingY[other]) <= 0) return false
  return (
    headingX[eid] * headingX[other] + headingY[eid] * headingY[other] >= OPPOSED ||
    goSameWay(crowd, eid, other)
  )
}

/** Metres to the middle of a passage; negative for one who is through. */
function distanceBefore(crowd: CrowdView, eid: number, exit: number): number {
  const { Position } = crowd.components
  const rightX = exitRightX(crowd, exit)
  const rightY = exitRightY(crowd, exit)
  const leftX = exitRightX(crowd, oppositeExit(exit))
  const leftY = exitRightY(crowd, oppositeExit(exit))
  const toX = (rightX + leftX) / 2 - Position.x[eid]
  const toY = (rightY + leftY) / 2 - Position.y[eid]
  const isBefore = toX * (leftY - rightY) > toY * (leftX - rightX)
  return Math.sqrt(toX * toX + toY * toY) * (isBefore ? 1 : -1)
}

/** Two who come at one door or one goal from either side face each other, but are not opposed. */
export function goSameWay(crowd: CrowdView, eid: number, other: number): boolean {
  const { PreferredVelocity, Goal, Body } = crowd.components
  if (PreferredVelocity.isFinal[eid] && PreferredVelocity.isFinal[other]) {
    const x = Goal.x[eid] - Goal.x[other]
    const y = Goal.y[eid] - Goal.y[other]
    const bodies = Body.radius[eid] + Body.radius[other]
    if (x * x + y * y < bodies * bodies) return true
  }
  return sharedExit(crowd, eid, other) !== NONE
}

/** The narrower of the exits that are next, or just passed, for both. */
function sharedExit(crowd: CrowdView, eid: number, other: number): number {
  const own = exitsPassed(crowd, eid)
  const others = exitsPassed(crowd, other)
  const ownEnd = Math.min(own + 2, exitCount(crowd, eid))
  const othersEnd = Math.min(others + 2, exitCount(crowd, other))
  let shared = NONE
  for (let i = Math.max(0, own - 1); i < ownEnd; i++) {
    const exit = exitAt(crowd, eid, i)
    if (shared !== NONE && exitWidth(crowd, shared) <= exitWidth(crowd, exit)) continue
    for (let k = Math.max(0, others - 1); k < othersEnd; k++)
      if (exit === exitAt(crowd, other, k)) shared = exit
  }
  return shared
}

/** Whether the other waits for its turn, and the agent neither does nor is on the way to join it. */
export function isHeldUpByWaiter(crowd: CrowdView, eid: number, other: number, waits: Uint8Array): boolean {
  return waits[other] === 1 && waits[eid] === 0 && !goSameWay(crowd, eid, other)
}
