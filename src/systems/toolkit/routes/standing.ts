/** The list of standing bodies, which an agent's searches and its aim heed once it has met one. */
import { HEEDS_ALL, HEEDS_NONE } from '../../../components/route.js'
import { Standing, STANDING_WIDTH } from '../../../planning/standing.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { lengthen } from '../../../schedule/view.js'
import { change } from '../../../storage/columns.js'
import { loadBody } from '../body.js'
import { isOnFoot } from '../goals/goal-state.js'

/**
 * Lists afresh who stands about. `costOf` gives the metres of walking that it is worth to keep clear of an agent: 0 for
 * one who is not standing, and Infinity for one who cannot be passed. Call it on the calling thread, and after each
 * edit. It writes `Memory` and `Route`.
 */
export function listStanding(crowd: Crowd, costOf: (eid: number) => number): void {
  const { Position, Place, Body, Goal, Route, Memory } = crowd.components
  const { x, y } = Position
  const listed = []
  for (const eid of crowd.agents) {
    if (!Goal.active[eid]) change(Route.heeds, eid, HEEDS_NONE)
    if (costOf(eid) > 0 && isOnFoot(crowd, eid)) listed.push(eid)
  }
  const records = lengthen(crowd, Memory, 'standing', listed.length * STANDING_WIDTH)
  Memory.standingCount[0] = listed.length
  listed
    .sort((a, b) => x[a] - x[b])
    .forEach((eid, i) =>
      records.set(
        [
          x[eid],
          y[eid],
          Body.radius[eid],
          Place.cell[eid],
          costOf(eid),
          Body.avoidanceLayers[eid],
          Body.speed[eid] > 0 ? Body.priority[eid] : NaN,
        ],
        i * STANDING_WIDTH,
      ),
    )
}

const standing = new Standing()

/** The list, for one who heeds all of it or only the fixed. It holds until the next call. */
export function standingFor(crowd: CrowdView, eid: number, heeds: number): Standing {
  const { Body, Goal, Memory } = crowd.components
  standing.mesh = crowd.mesh
  standing.records = Memory.standing
  standing.count = Memory.standingCount[0]
  standing.largestRadius = crowd.largestRadius[0]
  standing.mayCross = undefined
  standing.isFixedOnly = heeds !== HEEDS_ALL
  standing.mask = Body.avoidanceMask[eid]
  standing.priority = Body.priority[eid]
  loadBody(crowd, eid, standing.walker)
  standing.goal.x = Goal.x[eid]
  standing.goal.y = Goal.y[eid]
  standing.goal.cell = Goal.cell[eid]
  return standing
}
