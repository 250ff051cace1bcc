/** The `via` points that the user drew for an agent. They are part of its `RoutePreferences`. */
import { DRAWN_CELL, DRAWN_X, DRAWN_Y } from '../../../components/algorithms.js'
import { recordsOf } from '../../../components/list.js'
import { Disc } from '../../../environment/mesh.js'
import type { CrowdView } from '../../../schedule/types.js'

/** How many points were drawn for the agent. */
export const viaCount = ({ components: { RoutePreferences } }: CrowdView, eid: number): number =>
  RoutePreferences.drawn.count[eid]

/** How many of the agent's `via` points lie behind it. */
export const viaPassed = ({ components: { RoutePreferences } }: CrowdView, eid: number): number =>
  RoutePreferences.drawnPassed[eid]

/** Counts the agent's next `via` point as passed. */
export function passVia({ components: { RoutePreferences } }: CrowdView, eid: number): void {
  RoutePreferences.drawnPassed[eid]++
}

/** Where the body fits at each `via` point that is left, as a new list. */
export function viaAhead({ components: { RoutePreferences } }: CrowdView, eid: number): Disc[] {
  return recordsOf(RoutePreferences.drawn, eid)
    .slice(RoutePreferences.drawnPassed[eid])
    .map((point) => Object.assign(Disc.at([point[DRAWN_X], point[DRAWN_Y]]), { cell: point[DRAWN_CELL] | 0 }))
}
