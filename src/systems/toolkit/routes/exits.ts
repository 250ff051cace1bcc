/** The exits that an agent's route goes through, in order. A system that calls these reads `Route` and `Progress`. */
import type { CrowdView } from '../../../schedule/types.js'

/** How many exits the route has: none if the agent has no route. */
export function exitCount(crowd: CrowdView, eid: number): number {
  const { Route } = crowd.components
  return Route.exits.count[eid]
}

/** How many of the route's exits lie behind the agent, which is also the index of the next. */
export const exitsPassed = ({ components: { Progress } }: CrowdView, eid: number): number =>
  Progress.exitsPassed[eid]

/** The exit at an index below `exitCount`. */
export function exitAt(crowd: CrowdView, eid: number, index: number): number {
  const { Route } = crowd.components
  return Route.exits.values[Route.exits.start[eid] + index]
}

/** Metres along the route from the agent to the exit at an index; negative for one behind it. */
export function distanceToExit(crowd: CrowdView, eid: number, index: number): number {
  const { Route, Progress } = crowd.components
  const { values, start } = Route.exitDistances
  return values[start[eid] + index] - Progress.reference[eid]
}
