/** An order's waypoints and goal, between the objects that a caller gives and the records of `Waypoints.stops`. */
import {
  isPoint,
  targetsOf,
  type Destination,
  type Target,
  type Waypoint,
} from '../../../components/destination.js'
import {
  NEW_CORNER,
  NEW_STOP,
  NEW_TARGET,
  STOP_JOINT,
  STOP_WAIT,
  STOP_WIDTH,
} from '../../../components/orders.js'
import type { Point } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'

export interface Stop {
  goal: Destination
  /** Seconds to stand there. */
  wait: number
}

export function stopsOf(waypoints: readonly Waypoint[], goal: Destination | undefined): Stop[] {
  const stops = waypoints.map((stop) =>
    isPoint(stop) ? { goal: stop, wait: 0 } : { goal: stop.goal, wait: stop.wait ?? 0 },
  )
  return goal ? [...stops, { goal, wait: 0 }] : stops
}

export function recordsOf(stops: readonly Stop[]): number[] {
  return stops.flatMap(({ goal, wait }) =>
    targetsOf(goal).flatMap((target, i) =>
      (isPoint(target) ? [target] : target.area).flatMap(([x, y, z = NaN], corner) => {
        return [x, y, z, corner > 0 ? NEW_CORNER : i > 0 ? NEW_TARGET : NEW_STOP, wait]
      }),
    ),
  )
}

/** The stop that the agent is making for, and the number of the record after it. */
export function presentStop(
  { components: { Waypoints } }: CrowdView,
  eid: number,
): { targets: Target[]; wait: number; next: number } {
  const { values, start, count } = Waypoints.stops
  const first = Waypoints.stop[eid]
  const shapes: Point[][] = []
  let next = first
  for (; next < count[eid]; next++) {
    const at = start[eid] + next * STOP_WIDTH
    if (next > first && values[at + STOP_JOINT] === NEW_STOP) break
    if (values[at + STOP_JOINT] !== NEW_CORNER) shapes.push([])
    const [x, y, z] = [values[at], values[at + 1], values[at + 2]]
    shapes[shapes.length - 1].push(Number.isNaN(z) ? [x, y] : [x, y, z])
  }
  const targets = shapes.map((points) => (points.length === 1 ? points[0] : { area: points }))
  return { targets, wait: values[start[eid] + first * STOP_WIDTH + STOP_WAIT], next }
}

/** Whether a further stop follows the one that the agent is making for. */
export function isBoundForWaypoint(crowd: CrowdView, eid: number): boolean {
  const { Waypoints } = crowd.components
  const { values, start, count } = Waypoints.stops
  for (let next = Waypoints.stop[eid] + 1; next < count[eid]; next++)
    if (values[start[eid] + next * STOP_WIDTH + STOP_JOINT] === NEW_STOP) return true
  return false
}

/** Whether the agent's x and y are within the box round its present stop. It allocates nothing. */
export function isNearStop({ components: { Waypoints, Position } }: CrowdView, eid: number): boolean {
  const { values, start, count } = Waypoints.stops
  const first = start[eid] + Waypoints.stop[eid] * STOP_WIDTH
  let sides = 0
  for (let at = first; at < start[eid] + count[eid] * STOP_WIDTH; at += STOP_WIDTH) {
    if (at > first && values[at + STOP_JOINT] === NEW_STOP) break
    sides |= (values[at] < Position.x[eid] ? 1 : 2) | (values[at + 1] < Position.y[eid] ? 4 : 8)
  }
  return sides === 15
}
