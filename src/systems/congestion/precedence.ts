/** How two walkers stand to each other: opposed, or going the same way with one after the other. */
import { exitWidth, knownClearance, Mouth, NONE, norm, outranks, type CrowdView } from '../toolkit/index.js'
import { NEAR_EXITS, Patience } from './patience.js'

/** What a system that calls `comesAfter` or `goSameWay` declares. */
export const PRECEDENCE = {
  reads: ['Agent', 'Position', 'Place', 'Body', 'Goal', 'Drive', Patience],
  optionalReads: ['Route', 'Progress', 'PreferredVelocity'],
} as const

/** The cosine between two headings, below which they are opposed. */
export const OPPOSED = -0.5
/** The cosine above which they go the same way. */
export const SAME_WAY = 0.3
/** In the sum of two radii: how near a door for one they sort out who goes first. */
const DOORWAY = 2

/**
 * At a door for one, the further comes after the nearer. Elsewhere it is the one who heads more squarely at the other.
 * Nobody comes after one whom it outranks.
 */
export function comesAfter(crowd: CrowdView, eid: number, other: number, patience: Patience): boolean {
  const { headingX, headingY } = patience
  const { Agent, Position, Goal, Body } = crowd.components
  if (!Goal.active[other] || outranks(crowd, eid, other)) return false
  const bodies = Body.radius[eid] + Body.radius[other]
  const door =
    Math.max(knownClearance(crowd, eid), knownClearance(crowd, other)) < DOORWAY * bodies
      ? sharedExit(crowd, eid, other, patience)
      : NONE
  if (door !== NONE && exitWidth(crowd, door) < 2 * bodies) {
    const own = distanceBefore(crowd, eid, door)
    const others = distanceBefore(crowd, other, door)
    if (Math.max(Math.abs(own), Math.abs(others)) < DOORWAY * bodies)
      return own === others ? Agent.serial[eid] > Agent.serial[other] : own > others
  }
  const x = Position.x[other] - Position.x[eid]
  const y = Position.y[other] - Position.y[eid]
  if (x * (headingX[eid] + headingX[other]) + y * (headingY[eid] + headingY[other]) <= 0) return false
  return (
    headingX[eid] * headingX[other] + headingY[eid] * headingY[other] >= OPPOSED ||
    goSameWay(crowd, eid, other, patience)
  )
}

const mouth = new Mouth()

/** Metres to the middle of a passage; negative for one who is through. */
function distanceBefore(crowd: CrowdView, eid: number, exit: number): number {
  const { x, y } = crowd.components.Position
  const isBefore = mouth.load(crowd, exit).before(x[eid], y[eid]) > 0
  return norm(mouth.x - x[eid], mouth.y - y[eid]) * (isBefore ? 1 : -1)
}

/** Two who come at one door or one goal from either side face each other, but are not opposed. */
export function goSameWay(crowd: CrowdView, eid: number, other: number, patience: Patience): boolean {
  const { PreferredVelocity, Goal, Body } = crowd.components
  if (PreferredVelocity.isFinal[eid] && PreferredVelocity.isFinal[other]) {
    const x = Goal.x[eid] - Goal.x[other]
    const y = Goal.y[eid] - Goal.y[other]
    const bodies = Body.radius[eid] + Body.radius[other]
    if (x * x + y * y < bodies * bodies) return true
  }
  return sharedExit(crowd, eid, other, patience) !== NONE
}

/** The narrowest of the exits that are near for both. */
function sharedExit(crowd: CrowdView, eid: number, other: number, { exits }: Patience): number {
  let shared = NONE
  for (let at = NEAR_EXITS * eid; at < NEAR_EXITS * (eid + 1); at++) {
    const exit = exits[at]
    if (exit === NONE) continue
    for (let k = NEAR_EXITS * other; k < NEAR_EXITS * (other + 1); k++)
      if (exit === exits[k] && (shared === NONE || exitWidth(crowd, exit) < exitWidth(crowd, shared)))
        shared = exit
  }
  return shared
}
