/** Conflicts between an agent's levels, and the two ways to settle one: another route, or another velocity (section 5). */
import { REMEMBERED_EXITS } from '../../../components/route.js'
import { ABOUT_AGENT, AVOIDING, WITH_ROUTE } from '../../../components/steering.js'
import { AxisPoint, retract } from '../../../environment/arcs.js'
import { Disc } from '../../../environment/mesh.js'
import { norm, segmentGapSquared } from '../../../geometry/point.js'
import { PasserbyError, quote } from '../../../input/error.js'
import type { Constraints } from '../../../planning/constraints.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { LEFT, RIGHT } from '../../../strategy/decision.js'
import { loadBody } from '../body.js'
import { SeenWall } from '../perception/walls.js'
import { midTermOf } from '../strategies/mid-term.js'
import { SightStrategy } from '../strategies/sight-strategy.js'
import { exitAt, exitCount, exitsPassed } from './exits.js'
import {
  isPostponed,
  remainingLength,
  REPLANNING,
  replanWithin,
  shunExit,
  takeOtherRoute,
} from './replanning.js'
import { recentExits } from './route-store.js'

/** What a strategic level declares: a system that calls `replanAsLowerLevel`, `comply` and `closeConflict`. */
export const SETTLING = {
  reads: [...REPLANNING.reads, 'Velocity', 'Strategies', 'Sight', 'PreferredVelocity'],
  optionalReads: [...REPLANNING.optionalReads, 'Neighbours', 'NewVelocity'],
  writes: [...REPLANNING.writes, 'NewVelocity'],
} as const

/** Whether any two of the agent's levels pass a stretch of wall or an agent on different sides. */
export function hasConflict(crowd: CrowdView, eid: number): boolean {
  const { inConflict, disputes } = crowd.components.Strategies
  return inConflict[eid] !== 0 || (disputes[eid] !== 0 && midTermOf(crowd) !== undefined)
}

/** Of an agent with a conflict: whether a lower level disagrees with its route, so that another route might help. */
export function isConflictWithRoute(crowd: CrowdView, eid: number): boolean {
  const { inConflict, disputes } = crowd.components.Strategies
  return (disputes[eid] & WITH_ROUTE) !== 0 || (inConflict[eid] !== 0 && !swervesForWall(crowd, eid))
}

const piece = new SeenWall()

/** Whether the agent has nobody to avoid, and aims past a corner that its body would hit. The planner knew of that corner. */
function swervesForWall(crowd: CrowdView, eid: number): boolean {
  const { Neighbours, PreferredVelocity: wish, Body } = crowd.components
  if (Neighbours.agents.count[eid] > 0) return false
  const seconds = wish.reach[eid] / norm(wish.x[eid], wish.y[eid])
  const [x, y] = [wish.x[eid] * seconds, wish.y[eid] * seconds]
  let least = Infinity
  for (piece.open(crowd, eid); piece.next();)
    least = Math.min(least, segmentGapSquared(x, y, piece.rightX, piece.rightY, piece.leftX, piece.leftY))
  return least < Body.radius[eid] * Body.radius[eid]
}

/** Of an agent with a conflict: whether its levels disagree about an obstacle. */
export const isConflictAboutObstacles = ({ components: { Strategies } }: CrowdView, eid: number): boolean =>
  Strategies.inConflict[eid] === 1 || (Strategies.disputes[eid] & ~ABOUT_AGENT) !== 0

/** Of an agent with a conflict: whether its levels disagree about another agent. */
export const isConflictAboutAgents = ({ components: { Strategies } }: CrowdView, eid: number): boolean =>
  (Strategies.disputes[eid] & ABOUT_AGENT) !== 0

/** Takes the best velocity that keeps to the levels above avoidance. Unless the agent is `strict`, declare `OwnChoice`. */
export function comply({ components: { NewVelocity } }: CrowdView, eid: number): void {
  NewVelocity.x[eid] = NewVelocity.compliantX[eid]
  NewVelocity.y[eid] = NewVelocity.compliantY[eid]
}

/** Tells the levels that made an offer if the agent has gone against it, so that they can think again. */
export function closeConflict(
  crowd: CrowdView,
  eid: number,
  hasReplanned: boolean,
  hasComplied: boolean,
): void {
  // Complying upholds an offer against avoidance, but not against the route.
  const lost = hasComplied ? (hasReplanned ? 0 : WITH_ROUTE) : ~WITH_ROUTE
  if (crowd.components.Strategies.disputes[eid] & lost) midTermOf(crowd)?.overrule(crowd, eid)
}

const recent = new Int32Array(REMEMBERED_EXITS)

/**
 * As `replanWithin`, for a route that passes the obstacles in sight as the lower level does, keeps to the last passages,
 * and is at most `maxDetour` times as long as the rest of the present one (section 5.2.3). It keeps `berth` metres
 * more from the walls than the agent's `clearance`, where there is room.
 */
export function replanAsLowerLevel(crowd: CrowdView, eid: number, maxDetour: number, berth = 0): boolean {
  if (!(maxDetour >= 0))
    throw new PasserbyError(`replan: expected a number of 0 or more, got ${quote(maxDetour)}.`)
  const isFound = takeOtherRoute(crowd, eid, maxDetour * remainder(crowd, eid), (planner) => {
    const { constraints } = planner
    planner.berth = berth
    constrainByLowerLevel(crowd, eid, constraints)
    recentExits(crowd, eid, recent)
    for (const exit of recent) if (exit !== NONE) constraints.keepTo(crowd.mesh, exit)
  })
  if (!isFound) crowd.components.Route.searchedAt[eid] = crowd.steps
  return isFound
}

/**
 * As `replanAsLowerLevel`, for a route that does without the passage ahead, even if it turns back. An agent who takes
 * it shuns that passage for some seconds. Declare `SETTLING`, and that the system writes `Memory`.
 */
export function giveUpPassage(crowd: CrowdView, eid: number, maxDetour: number, seconds: number): boolean {
  const exit = exitAhead(crowd, eid)
  const isFound = exit !== NONE && replanWithin(crowd, eid, maxDetour * remainder(crowd, eid), exit)
  if (!isFound) crowd.components.Route.searchedAt[eid] = crowd.steps
  else if (!isPostponed(crowd, eid)) shunExit(crowd, eid, exit, seconds)
  return isFound
}

/** Metres to the attraction point, and from there along the route (section 5.1). */
function remainder(crowd: CrowdView, eid: number): number {
  const { Progress, PreferredVelocity } = crowd.components
  const skipped = Progress.attraction[eid] - Progress.reference[eid]
  return PreferredVelocity.reach[eid] + remainingLength(crowd, eid) - skipped
}

const place = new Disc()
const onAxis = new AxisPoint()

/** The route's next exit. The reference point may have gone through exits that the body has not, so the body's region tells. */
function exitAhead(crowd: CrowdView, eid: number): number {
  const { arcs, passages } = crowd.mesh
  loadBody(crowd, eid, place)
  retract(crowd.mesh, place, onAxis)
  const next = exitsPassed(crowd, eid)
  for (let i = exitCount(crowd, eid) - 1; i >= 0; i--) {
    if (passages.region[exitAt(crowd, eid, i)] === arcs.region[onAxis.arc]) return exitAt(crowd, eid, i)
  }
  return next < exitCount(crowd, eid) ? exitAt(crowd, eid, next) : NONE
}

const lowerLevel = new SightStrategy()

/** By S_C or, if that has no quarrel with the route, by S_M. */
function constrainByLowerLevel(crowd: CrowdView, eid: number, constraints: Constraints): void {
  const { Position, Strategies } = crowd.components
  const isOffered = !Strategies.inConflict[eid] && midTermOf(crowd)?.decide(crowd, eid, lowerLevel)
  if (!isOffered) lowerLevel.recall(crowd, eid, AVOIDING)
  const { stretches, decisions } = lowerLevel
  piece.open(crowd, eid)
  for (let k = 0; piece.next(); k++) {
    const decision = decisions.ids[stretches.ids[k]]
    if (piece.id < 0 || (decision !== LEFT && decision !== RIGHT)) continue
    place.x = Position.x[eid] + (piece.rightX + piece.leftX) / 2
    place.y = Position.y[eid] + (piece.rightY + piece.leftY) / 2
    constraints.decideNear(crowd.mesh, piece.id, place, decision)
  }
}
