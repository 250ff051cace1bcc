/** What route planning and the strategic level share: the budget, and the copying of the planner's answer into `Route`. */
import { POINT_DISTANCE, POINT_WIDTH, POINT_X, POINT_Y, REMEMBERED_EXITS } from '../../../components/route.js'
import { findHeight } from '../../../environment/heights.js'
import { DISTANCE, POINT_WIDTH as PLANNED_WIDTH, X, Y } from '../../../planning/route-line.js'
import type { CrowdView } from '../../../schedule/types.js'
import { reserve } from '../../../schedule/view.js'
import { change, NONE } from '../../../storage/columns.js'
import type { RouteSearch } from './route-search.js'

/** The `batchSize` for a system that searches. A search takes a hundred times as long as other work on an agent. */
export const SEARCH_BATCH = 8

/** Fills `recent` with the last passages that the agent came through, latest first. */
export function recentExits(
  { components: { Route, Progress } }: CrowdView,
  eid: number,
  recent: Int32Array,
): void {
  const { exits, exitDistances, earlierExits } = Route
  let found = 0
  for (let i = exits.count[eid] - 1; i >= 0 && found < REMEMBERED_EXITS; i--) {
    const isPassed = exitDistances.values[exitDistances.start[eid] + i] < Progress.reference[eid]
    if (isPassed) recent[found++] = exits.values[exits.start[eid] + i]
  }
  for (let i = eid * REMEMBERED_EXITS; found < REMEMBERED_EXITS; i++) recent[found++] = earlierExits[i]
}

const recent = new Int32Array(REMEMBERED_EXITS)

/** Makes the planner's answer the agent's route, or postpones the agent and gives false. */
export function adoptRoute({ crowd, eid, planner, heeds }: RouteSearch): boolean {
  const { Route, Progress } = crowd.components
  const { points, exits, exitDistances } = Route
  const hasRoom =
    reserve(crowd, points, eid, planner.points.count) &&
    reserve(crowd, exits, eid, planner.exits.count) &&
    reserve(crowd, exitDistances, eid, planner.exits.count)
  if (!hasRoom) return false

  recentExits(crowd, eid, recent)
  Route.earlierExits.set(recent, eid * REMEMBERED_EXITS)
  const planned = planner.points.values
  points.count[eid] = planner.points.count
  for (let i = 0, at = points.start[eid]; i < planner.points.count; i++, at += POINT_WIDTH) {
    points.values[at + POINT_X] = planned[i * PLANNED_WIDTH + X] - planner.goal.x
    points.values[at + POINT_Y] = planned[i * PLANNED_WIDTH + Y] - planner.goal.y
    points.values[at + POINT_DISTANCE] = planned[i * PLANNED_WIDTH + DISTANCE]
  }
  exits.count[eid] = exitDistances.count[eid] = planner.exits.count
  for (let i = 0; i < planner.exits.count; i++) {
    exits.values[exits.start[eid] + i] = planner.exits.ids[i]
    exitDistances.values[exitDistances.start[eid] + i] = planner.exitDistances.values[i]
  }
  Route.endX[eid] = planner.goal.x
  Route.endY[eid] = planner.goal.y
  findHeight(crowd.environment.heights, crowd.mesh.cells, planner.goal)
  change(Route.endZ, eid, planner.goal.z)
  Route.endCell[eid] = planner.goal.cell
  change(Route.heeds, eid, heeds)
  Route.wantedSince[eid] = NONE
  Route.searchedAt[eid] = crowd.steps
  Progress.segment[eid] = Progress.exitsPassed[eid] = Progress.reference[eid] = Progress.attraction[eid] = 0
  return true
}

/**
 * Of the agents who want to search, those who have waited longest and fit in what is left of `maxRoutesPerStep`. Call it
 * in `select`. `since` holds, by agent, the step since which each has waited: by default, that of its last search.
 */
export function withinBudget(crowd: CrowdView, wanting: Int32Array, since?: Int32Array): Int32Array {
  const from = since ?? crowd.components.Route.searchedAt
  const { serial } = crowd.components.Agent
  const isOver = wanting.length > crowd.routeBudget
  const chosen = isOver ? wanting.toSorted((a, b) => from[a] - from[b] || serial[a] - serial[b]) : wanting
  const count = Math.min(wanting.length, crowd.routeBudget)
  crowd.routeBudget -= count
  return chosen.subarray(0, count)
}
