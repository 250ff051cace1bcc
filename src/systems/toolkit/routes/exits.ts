/** The exits that an agent's route goes through, in order. A system that calls these reads `Route` and `Progress`. */
import type { CrowdView } from '../../../schedule/types.js'

/** How many exits the route has: none if the agent has no route. */
export const exitCount = ({ components: { Route } }: CrowdView, eid: number): number => Route.exits.count[eid]

/** How many of them lie behind the agent, which is also the index of the next. */
export const exitsPassed = ({ components: { Progress } }: CrowdView, eid: number): number =>
  Progress.exitsPassed[eid]

/** The exit at an index below `exitCount`. */
export const exitAt = ({ components: { Route } }: CrowdView, eid: number, index: number): number =>
  Route.exits.values[Route.exits.start[eid] + index]

/** Metres along the route from the agent to the exit at an index; negative for one behind it. */
export function distanceToExit(
  { components: { Route, Progress } }: CrowdView,
  eid: number,
  index: number,
): number {
  const { values, start } = Route.exitDistances
  return values[start[eid] + index] - Progress.reference[eid]
}
