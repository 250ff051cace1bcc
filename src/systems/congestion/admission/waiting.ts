/** Where those who are refused wait: clear of the way out, so that whoever has the turn can leave. */
import {
  clamp,
  cutAtWall,
  distanceToEnd,
  exitWidth,
  Heading,
  Mouth,
  norm,
  spotBeside,
  type CrowdView,
  type Vector,
} from '../../toolkit/index.js'
import { distanceToWay } from './requests.js'
import type { Turn } from './turn.js'

/** In radii: how far before the mouth an agent waits. It is two bodies' lengths before a link, where riders land. */
const BACK = 3
const BEFORE_LINK = 6
/** Seconds in which it would walk the rest of the way there. */
const EASING = 1

const mouth = new Mouth()

/** At a junction, on the side that it keeps to: 1 for the right. At a narrow place, beside it on the agent's own side. */
export function chooseSpot(crowd: CrowdView, eid: number, exit: number, side: number | undefined): Vector {
  const { Position, Body } = crowd.components
  const radius = Body.radius[eid]
  const half = exitWidth(crowd, exit) / 2
  const left = mouth.load(crowd, exit).leftOf(Position.x[eid], Position.y[eid])
  const spotAt = (aside: number): Vector => spotBeside(crowd, exit, radius, BACK * radius, aside)
  if (side) return spotAt(side * clamp(side * left, radius - half, -radius))
  const aside = (half + 2 * radius) * (left > 0 ? 1 : -1)
  const [own, other] = [spotAt(aside), spotAt(-aside)]
  const roomAt = ({ x, y }: Vector): number => Math.abs(mouth.leftOf(x, y))
  const isWalledIn = roomAt(own) < Math.abs(left) + radius && roomAt(other) > roomAt(own) + radius
  return isWalledIn ? other : own
}

const aim = new Heading()

/** Sets `PreferredVelocity` towards the spot, first out of the way and then on, or to zero if the agent is near enough. */
export function goToSpot(crowd: CrowdView, eid: number, turn: Turn): void {
  const { Position, Body, PreferredVelocity } = crowd.components
  const radius = Body.radius[eid]
  if (turn.way[eid] < 0) {
    if (distanceToEnd(crowd, eid) < BEFORE_LINK * radius + Body.speed[eid] / 2)
      PreferredVelocity.x[eid] = PreferredVelocity.y[eid] = 0
    return
  }
  const x = (aim.x = turn.x[eid] - Position.x[eid])
  const y = (aim.y = turn.y[eid] - Position.y[eid])
  const distance = norm(x, y)
  // On another floor or round a corner, its route still leads there.
  const { forwardX, forwardY } = mouth.load(crowd, turn.way[eid])
  const straight = norm(mouth.x - Position.x[eid], mouth.y - Position.y[eid])
  if (distanceToWay(crowd, eid, turn.way[eid]) > straight + exitWidth(crowd, turn.way[eid]) + BACK * radius)
    return
  if (distance > 2 * BACK * radius && cutAtWall(crowd, eid, aim)) return
  const isInWay = mouth.leftOf(turn.x[eid], turn.y[eid]) * (y * forwardX - x * forwardY) > 0
  const later = isInWay ? Math.max(0, x * forwardX + y * forwardY - 2 * BACK * radius) : 0
  aim.x = x - forwardX * later
  aim.y = y - forwardY * later
  const reach = norm(aim.x, aim.y)
  const isThere = distance < (isInWay ? 1 : 2) * radius
  const scale = isThere ? 0 : Math.min(Body.speed[eid], distance / EASING) / reach
  PreferredVelocity.x[eid] = aim.x * scale
  PreferredVelocity.y[eid] = aim.y * scale
  PreferredVelocity.reach[eid] = reach
}
