/** Conflicts between an agent's levels, and the two ways to settle one: another route, or another velocity (section 5). */
import { REMEMBERED_EXITS } from '../../../components/route.js'
import { ABOUT_AGENT, AVOIDING, DECISION_WIDTH, OBSTACLE, WITH_ROUTE } from '../../../components/steering.js'
import { Disc } from '../../../environment/mesh.js'
import {
  LEFT_X,
  LEFT_Y,
  PIECE_WIDTH,
  RIGHT_X,
  RIGHT_Y,
  WALL,
} from '../../../environment/queries/visibility.js'
import { PasserbyError, quote } from '../../../input/error.js'
import type { Constraints } from '../../../planning/constraints.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { LEFT, RIGHT } from '../../../strategy/decision.js'
import { decideMidTerm, offersIn, overrule } from '../strategies/offers.js'
import { SightStrategy } from '../strategies/sight-strategy.js'
import { remainingLength, REPLANNING, takeOtherRoute } from './replanning.js'
import { recentExits } from './route-store.js'

/** What a strategic level declares: a system that calls `replanAsLowerLevel`, `comply` and `closeConflict`. */
export const SETTLING = {
  reads: [...REPLANNING.reads, 'Velocity', 'Strategies', 'Sight', 'PreferredVelocity'],
  optionalReads: [...REPLANNING.optionalReads, 'Neighbours', 'NewVelocity'],
  writes: [...REPLANNING.writes, 'NewVelocity'],
} as const

/** Whether any two of the agent's levels pass an obstacle or an agent on different sides. */
export function hasConflict(crowd: CrowdView, eid: number): boolean {
  const { inConflict, disputes } = crowd.components.Strategies
  return inConflict[eid] !== 0 || (disputes[eid] !== 0 && offersIn(crowd).length > 0)
}

/** Of an agent with a conflict: whether a lower level disagrees with its route, so that another route might help. */
export const isConflictWithRoute = ({ components: { Strategies } }: CrowdView, eid: number): boolean =>
  Strategies.inConflict[eid] !== 0 || (Strategies.disputes[eid] & WITH_ROUTE) !== 0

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
  if (crowd.components.Strategies.disputes[eid] & lost) overrule(crowd, offersIn(crowd), eid)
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
  const { Route, Progress, PreferredVelocity } = crowd.components
  const skipped = Progress.attraction[eid] - Progress.reference[eid]
  const maxLength = maxDetour * (PreferredVelocity.reach[eid] + remainingLength(crowd, eid) - skipped)
  const isFound = takeOtherRoute(crowd, eid, maxLength, (planner) => {
    const { constraints } = planner
    planner.berth = berth
    constrainByLowerLevel(crowd, eid, constraints)
    recentExits(crowd, eid, recent)
    for (const exit of recent) if (exit !== NONE) constraints.keepTo(crowd.mesh, exit)
  })
  if (!isFound) Route.searchedAt[eid] = crowd.steps
  return isFound
}

const place = new Disc()
const midTerm = new SightStrategy()

/** By S_C or, if that has no quarrel with the route, by S_M. */
function constrainByLowerLevel(crowd: CrowdView, eid: number, constraints: Constraints): void {
  const { Position, Sight, Strategies } = crowd.components
  const { mesh } = crowd
  const isOffered = !Strategies.inConflict[eid] && decideMidTerm(crowd, offersIn(crowd), eid, midTerm)
  const { values, start, count } = Strategies.obstacles
  const seen = Sight.walls
  for (let at = start[eid], end = at + count[eid] * DECISION_WIDTH; at < end; at += DECISION_WIDTH) {
    const decision = isOffered
      ? midTerm.decisions.ids[(at - start[eid]) / DECISION_WIDTH]
      : values[at + AVOIDING]
    if (decision !== LEFT && decision !== RIGHT) continue
    for (
      let piece = seen.start[eid], last = piece + seen.count[eid] * PIECE_WIDTH;
      piece < last;
      piece += PIECE_WIDTH
    ) {
      const wall = seen.values[piece + WALL] | 0
      if (mesh.walls.obstacle[wall] !== values[at + OBSTACLE]) continue
      place.x = Position.x[eid] + (seen.values[piece + RIGHT_X] + seen.values[piece + LEFT_X]) / 2
      place.y = Position.y[eid] + (seen.values[piece + RIGHT_Y] + seen.values[piece + LEFT_Y]) / 2
      constraints.decideNear(mesh, wall, place, decision)
    }
  }
}
