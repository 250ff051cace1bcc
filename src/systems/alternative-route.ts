/** The strategic level's other route: one that passes the obstacles in sight as a lower level does (section 5.2.3). */
import { REMEMBERED_EXITS } from '../components/route.js'
import { AVOIDING, DECISION_WIDTH, OBSTACLE } from '../components/steering.js'
import { Disc } from '../environment/mesh.js'
import { LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y, WALL } from '../environment/visibility.js'
import { NONE } from '../kernels/columns.js'
import type { CrowdView } from '../schedule/view.js'
import { LEFT, RIGHT } from '../strategy/decision.js'
import { decideMidTerm, offersIn } from './offers.js'
import { recentExits } from './route-planning/route-store.js'
import { planner } from './route-planning/router.js'
import { remainder, takeOtherRoute } from './route-planning/second-thoughts.js'
import { SightStrategy } from './sight-strategy.js'

const recent = new Int32Array(REMEMBERED_EXITS)

/** Plans under the lower level's strategy, the last passages and the guidance, for a route that is not too long. */
export function takeAlternative(crowd: CrowdView, eid: number, maxDetour: number): boolean {
  const { Progress, PreferredVelocity } = crowd.components
  const skipped = Progress.attraction[eid] - Progress.reference[eid]
  planner.maxLength = maxDetour * (PreferredVelocity.reach[eid] + remainder(crowd, eid) - skipped)
  return takeOtherRoute(crowd, eid, constrain)
}

function constrain(crowd: CrowdView, eid: number): void {
  // Others forced this detour, so it leaves them the lane next to the walls.
  planner.clearance += 2 * planner.start.radius
  constrainByLowerLevel(crowd, eid)
  recentExits(crowd, eid, recent)
  for (const exit of recent) if (exit !== NONE) planner.constraints.keepTo(crowd.mesh, exit)
}

const place = new Disc()
const midTerm = new SightStrategy()

/** By S_C or, if that has no quarrel with the route, by S_M. */
function constrainByLowerLevel(crowd: CrowdView, eid: number): void {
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
      planner.constraints.decideNear(mesh, wall, place, decision)
    }
  }
}
