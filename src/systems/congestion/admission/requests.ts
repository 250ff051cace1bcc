/**
 * What each walker asks for: the ways from here to the next place that has room to wait in. A way is an exit or a link.
 * A whole maze of single lanes is one request, so nobody who is let in ever has to stop inside.
 */
import {
  distanceToEnd,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  hasRoute,
  largestRadius,
  linkAhead,
  NONE,
  oppositeExit,
  oppositeLink,
  roomBeyond,
  type CrowdView,
} from '../../toolkit/index.js'

export interface Request {
  eid: number
  ways: number[]
  /** Metres to the first way, or `INSIDE` for one who has nowhere to wait. */
  distance: number
  /** Metres from the first way to the last. */
  length: number
}

export const INSIDE = -1

/** Links are numbered downwards from -2, since exits go up from 0 and -1 is nothing. This turns either into the other. */
export const linkWay = (link: number): number => -2 - link

export const oppositeWay = (crowd: CrowdView, way: number): number =>
  way >= 0 ? oppositeExit(way) : linkWay(oppositeLink(crowd, linkWay(way)))

/** Two bodies pass each other in this many times their joint width. */
export const PASSING = 1.05
/** In radii: there is room for a few to wait where so large a disc fits, and room for a queue where a larger one does. */
const WAITING_ROOM = 3
const QUEUEING_ROOM = 5

/** Whether two bodies, whose radii add up to `bodies`, cannot pass each other in a way. */
export const isTooNarrow = (crowd: CrowdView, way: number, bodies: number): boolean =>
  way < 0 || exitWidth(crowd, way) < 2 * PASSING * bodies

const hasRoomBeyond = (crowd: CrowdView, exit: number, radius: number): boolean =>
  exitWidth(crowd, exit) >= 2 * WAITING_ROOM * radius || roomBeyond(crowd, exit) >= WAITING_ROOM * radius

/** Lists the narrow place or contested junction that the agent is in, and the next within `reach` metres. */
export function addRequests(
  crowd: CrowdView,
  eid: number,
  reach: number,
  junctions: ReadonlyMap<number, unknown>,
  requests: Request[],
): void {
  const radius = crowd.components.Body.radius[eid]
  const next = exitsPassed(crowd, eid)
  const count = exitCount(crowd, eid)
  const bodies = radius + largestRadius(crowd)
  if (next > 0 && junctions.size > 0 && junctions.has(exitAt(crowd, eid, next - 1)))
    requests.push({ eid, ways: [exitAt(crowd, eid, next - 1)], distance: INSIDE, length: 0 })
  for (let i = next; i < count && distanceToExit(crowd, eid, i) <= reach; i++) {
    const first = i
    const entrance = exitAt(crowd, eid, i)
    let mayBeContested = isTooNarrow(crowd, entrance, bodies) || junctions.has(entrance)
    while (i + 1 < count && !hasRoomBeyond(crowd, exitAt(crowd, eid, i), radius))
      mayBeContested = isTooNarrow(crowd, exitAt(crowd, eid, ++i), bodies) || mayBeContested
    if (!mayBeContested) continue
    // Where neither end has room for a queue, those who waited would block the way out.
    const room = Math.max(roomBeyond(crowd, oppositeExit(entrance)), roomBeyond(crowd, exitAt(crowd, eid, i)))
    if (room < QUEUEING_ROOM * radius && !junctions.has(entrance)) continue
    const ways = []
    for (let k = first; k <= i; k++) ways.push(exitAt(crowd, eid, k))
    const isInside = first === next && !hasRoomBeyond(crowd, oppositeExit(entrance), radius)
    const distance = distanceToExit(crowd, eid, first)
    const length = distanceToExit(crowd, eid, i) - distance
    requests.push({ eid, ways, distance: isInside ? INSIDE : Math.max(0, distance), length })
    if (!isInside) return
  }
  const link = hasRoute(crowd, eid) ? linkAhead(crowd, eid) : NONE
  if (link !== NONE && oppositeLink(crowd, link) !== NONE && distanceToEnd(crowd, eid) <= reach)
    requests.push({ eid, ways: [linkWay(link)], distance: distanceToEnd(crowd, eid), length: 0 })
}

/** Metres along the agent's route to a way, or Infinity if the way does not lie ahead. */
export function distanceToWay(crowd: CrowdView, eid: number, way: number): number {
  if (way < 0)
    return hasRoute(crowd, eid) && linkAhead(crowd, eid) === linkWay(way)
      ? distanceToEnd(crowd, eid)
      : Infinity
  for (let i = exitsPassed(crowd, eid); i < exitCount(crowd, eid); i++)
    if (exitAt(crowd, eid, i) === way) return distanceToExit(crowd, eid, i)
  return Infinity
}

export const isAhead = (crowd: CrowdView, eid: number, way: number): boolean =>
  distanceToWay(crowd, eid, way) < Infinity

/** In radii: whoever waits where no larger disc fits is in the way of passers-by. It minds that from so far off. */
const CORRIDOR = 6
const NEAR = 20

/** Whether the agent would wait in a corridor, while those on the far side have more room. */
export function hasLessRoom(crowd: CrowdView, { eid, ways, distance }: Request): boolean {
  const radius = crowd.components.Body.radius[eid]
  if (ways[0] < 0 || distance > NEAR * radius) return false
  return (
    roomBeyond(crowd, oppositeExit(ways[0])) < Math.min(CORRIDOR * radius, roomBeyond(crowd, ways.at(-1)!))
  )
}
