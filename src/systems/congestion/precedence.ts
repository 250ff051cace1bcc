/** How two walkers stand to each other: opposed, or going the same way with one after the other. */
import { NONE } from '../../storage/columns.js'
import type { CrowdView } from '../toolkit/index.js'
import type { Patience } from './patience.js'

/** The cosine between two headings, below which they are opposed. */
export const OPPOSED = -0.5
/** In the sum of two radii: how near a door for one they sort out who goes first. */
const DOORWAY = 2

/** At a door for one, the further comes after the nearer. Elsewhere it is the one who heads more squarely at the other. */
export function comesAfter(
  crowd: CrowdView,
  eid: number,
  other: number,
  { headingX, headingY }: Patience,
): boolean {
  const { Position, Goal, Body, Place } = crowd.components
  if (!Goal.active[other]) return false
  const bodies = Body.radius[eid] + Body.radius[other]
  const door =
    Math.max(Place.clearance[eid], Place.clearance[other]) < DOORWAY * bodies
      ? sharedExit(crowd, eid, other)
      : NONE
  if (door !== NONE && crowd.mesh.passages.clearance[door >> 1] < bodies) {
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
function distanceBefore(
  { components: { Position }, mesh: { passages } }: CrowdView,
  eid: number,
  exit: number,
): number {
  const { x, y } = passages
  const toX = (x[exit] + x[exit ^ 1]) / 2 - Position.x[eid]
  const toY = (y[exit] + y[exit ^ 1]) / 2 - Position.y[eid]
  const isBefore = toX * (y[exit ^ 1] - y[exit]) > toY * (x[exit ^ 1] - x[exit])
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
function sharedExit(
  { components: { Route, Progress }, mesh }: CrowdView,
  eid: number,
  other: number,
): number {
  const { values, start, count } = Route.exits
  const { clearance } = mesh.passages
  const own = Progress.exitsPassed[eid]
  const others = Progress.exitsPassed[other]
  let shared = NONE
  for (let i = Math.max(0, own - 1); i <= own && i < count[eid]; i++) {
    const exit = values[start[eid] + i]
    if (shared !== NONE && clearance[shared >> 1] <= clearance[exit >> 1]) continue
    for (let k = Math.max(0, others - 1); k <= others && k < count[other]; k++)
      if (exit === values[start[other] + k]) shared = exit
  }
  return shared
}
