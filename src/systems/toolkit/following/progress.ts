/** Where an agent is on its route, and the points of the route that lie ahead (topology paper, A.2.2). */
import { NEXT_EXIT, POINT_DISTANCE, POINT_WIDTH, STRETCH_WIDTH } from '../../../components/route.js'
import { clamp } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import type { Attraction } from './head-for.js'
import { cutAtShadow, RouteLeg } from './leg.js'

const leg = new RouteLeg()

/**
 * Moves `Progress.reference` on to the nearest point of the route, as far as `Progress.attraction`, which the follower
 * must then set afresh. Returns false if the agent has no route.
 */
export function advanceAlongRoute(crowd: CrowdView, eid: number): boolean {
  const { Route, Progress } = crowd.components
  if (Route.points.count[eid] === 0) return false
  const { segment, reference, attraction } = Progress
  let least = Infinity
  for (leg.open(crowd, eid, attraction[eid]); leg.next(crowd, eid);) {
    const along = clamp(-(leg.x * leg.dx + leg.y * leg.dy), 0, Math.max(0, leg.to - leg.from))
    const x = leg.x + leg.dx * along
    const y = leg.y + leg.dy * along
    if (x * x + y * y > least) continue
    least = x * x + y * y
    segment[eid] = leg.point
    reference[eid] = leg.from + along
  }
  countExitsPassed(crowd, eid)
  keepStretch(crowd, eid)
  return true
}

function countExitsPassed({ components: { Route, Progress } }: CrowdView, eid: number): void {
  const { values, start, count } = Route.exitDistances
  const { exitsPassed, reference } = Progress
  while (exitsPassed[eid] < count[eid] && values[start[eid] + exitsPassed[eid]] < reference[eid])
    exitsPassed[eid]++
}

function keepStretch({ components: { Route, Progress } }: CrowdView, eid: number): void {
  const { points, exitDistances } = Route
  const { stretch, segment, exitsPassed } = Progress
  const at = eid * STRETCH_WIDTH
  const first = points.start[eid] + segment[eid] * POINT_WIDTH
  const isLeg = segment[eid] + 1 < points.count[eid]
  for (let i = 0; i < NEXT_EXIT; i++) stretch[at + i] = isLeg ? points.values[first + i] : 0
  const hasExit = exitsPassed[eid] < exitDistances.count[eid]
  stretch[at + NEXT_EXIT] = hasExit
    ? exitDistances.values[exitDistances.start[eid] + exitsPassed[eid]]
    : Infinity
}

/** Finds the point at a distance along the route, from the reference point to the end. The agent must have a route. */
export function findPointOnRoute(crowd: CrowdView, eid: number, distance: number, point: Attraction): void {
  leg.open(crowd, eid, Math.max(distance, crowd.components.Progress.reference[eid]))
  while (leg.next(crowd, eid));
  loadEndOfLeg(crowd, eid, point)
}

/**
 * Draws `Progress.attraction` back to where the route first passes behind a wall in `Sight`, and finds that point.
 * Returns false if the agent sees none of its route, and so needs a new one.
 */
export function keepInSight(crowd: CrowdView, eid: number, point: Attraction): boolean {
  const { Progress, Sight } = crowd.components
  let isShaded = false
  for (leg.open(crowd, eid, Progress.attraction[eid]); !isShaded && leg.next(crowd, eid);)
    isShaded = Sight.walls.count[eid] > 0 && cutAtShadow(crowd, eid, leg)
  Progress.attraction[eid] = leg.to
  loadEndOfLeg(crowd, eid, point)
  return !isShaded || leg.to > Progress.reference[eid]
}

function loadEndOfLeg({ components: { Route } }: CrowdView, eid: number, point: Attraction): void {
  const { values, start, count } = Route.points
  point.x = leg.x + leg.dx * (leg.to - leg.from)
  point.y = leg.y + leg.dy * (leg.to - leg.from)
  point.isFinal = leg.to >= values[start[eid] + (count[eid] - 1) * POINT_WIDTH + POINT_DISTANCE]
}
