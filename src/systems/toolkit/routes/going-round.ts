/** For a system that has agents go round the bodies in `listStanding`. It declares `REPLANNING`. */
import { HEEDS_ALL, HEEDS_FIXED, SHUT_OUT, WAITS } from '../../../components/route.js'
import { Disc } from '../../../environment/mesh.js'
import { walk } from '../../../environment/queries/walk.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { RouteLeg } from '../following/leg.js'
import { exitAt, exitCount, exitsPassed } from './exits.js'
import { hasRoute, isPostponed, remainingLength, replanWithin } from './replanning.js'
import { standingFor } from './standing.js'
import { hasTolls, tollOf, tollTableOf } from './tolls.js'

/** Metres between the place of an agent at its goal and a body, within which the goal is at that body's cluster. */
const AT_GOAL = 1

/** Metres that a further body adds to the cost at most. Those in one jam are all waited for at once. */
const MOST_ADDED = 1

const leg = new RouteLeg()
const [from, to] = [new Disc(), new Disc()]

/**
 * The cost of the standing bodies that the next metres of an agent's route run into. One who is bound for a
 * cluster must push in, so to it only those that cannot be passed cost anything.
 */
export function costOfStanding(crowd: CrowdView, eid: number, metres: number): number {
  const { Memory, Progress } = crowd.components
  if (Memory.standingCount[0] === 0) return 0
  const standing = standingFor(crowd, eid, HEEDS_ALL)
  const { walker, goal } = standing
  // Most walkers are near nobody, and routes lie far apart in memory.
  if (metres < Infinity && standing.hits(walker, walker, metres).length === 0) return 0
  if (!hasRoute(crowd, eid)) return 0
  let cost = 0
  to.copy(walker)
  for (leg.open(crowd, eid, Progress.reference[eid] + metres); leg.next(crowd, eid);) {
    from.x = walker.x + leg.x
    from.y = walker.y + leg.y
    walk(crowd.mesh.cells, to, from)
    to.x = from.x + leg.dx * (leg.to - leg.from)
    to.y = from.y + leg.dy * (leg.to - leg.from)
    to.cell = from.cell
    if (crowd.mesh.isLayered) walk(crowd.mesh.cells, from, to)
    for (const hit of standing.hits(from, to))
      cost = Math.max(standing.costOf(hit), cost + Math.min(standing.costOf(hit), MOST_ADDED))
  }
  if (cost === 0 || cost === Infinity) return cost
  walker.copy(goal).radius = 0
  return standing.hits(goal, goal, AT_GOAL).length > 0 ? 0 : cost
}

/**
 * Gives the agent a route that keeps clear of standing bodies, if one is at most `cost` metres longer. With Infinity it
 * heeds only those that cannot be passed, and if they shut every way, it heads for them and `isShutOut`.
 */
export function goRoundStanding(crowd: CrowdView, eid: number, cost: number): void {
  const { heeds } = crowd.components.Route
  const before = heeds[eid]
  let maxLength = remainingLength(crowd, eid) + cost
  const table = hasTolls(crowd) ? tollTableOf(crowd, eid) : NONE
  for (let i = exitsPassed(crowd, eid); table !== NONE && i < exitCount(crowd, eid); i++)
    maxLength += tollOf(crowd, table + exitAt(crowd, eid, i))
  const isFound = (cost < Infinity ? [HEEDS_ALL] : [HEEDS_FIXED, SHUT_OUT]).some((level) => {
    heeds[eid] = level
    return replanWithin(crowd, eid, maxLength)
  })
  if (isPostponed(crowd, eid)) heeds[eid] = before
  else if (!isFound) heeds[eid] = before === HEEDS_ALL ? HEEDS_FIXED : before
}

/** Whether bodies that cannot be passed shut every way to the agent's goal, when it last looked. */
export const isShutOut = (crowd: CrowdView, eid: number): boolean =>
  crowd.components.Route.heeds[eid] >= SHUT_OUT

/** Has an agent who `isShutOut` stand still until it next gets a route. */
export function waitForWay(crowd: CrowdView, eid: number): void {
  crowd.components.Route.heeds[eid] = WAITS
}
