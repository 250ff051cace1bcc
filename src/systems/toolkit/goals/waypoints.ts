/** Orders of more than one point: waypoints and waits, choices and areas. */
import { ARRIVED, ON_ARRIVED, ON_WAYPOINT, WALKING } from '../../../components/agent.js'
import { isPoint, type Target } from '../../../components/destination.js'
import { SAME_FLOOR } from '../../../environment/heights.js'
import { MARKER_RADIUS, placeBody } from '../../../environment/queries/locate.js'
import {
  clamp,
  nearestFraction,
  norm,
  ringContains,
  signedArea,
  type Point,
  type Ring,
} from '../../../geometry/point.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { aimAt, dropRoute, positionOf } from './goal-state.js'
import { isNearStop, presentStop, recordsOf, type Stop } from './stops.js'

export function setStops(crowd: Crowd, eid: number, stops: readonly Stop[]): void {
  if (stops.length === 0) return
  const [{ goal }] = stops
  if (stops.length === 1 && isPoint(goal)) return aimAt(crowd, eid, [goal])
  fillList(crowd, crowd.components.Waypoints.stops, eid, recordsOf(stops))
  aimAtStop(crowd, eid)
}

/** The points that stand for the stop in hand. */
export function pointsOfStop(crowd: Crowd, eid: number): Point[] {
  return presentStop(crowd, eid).targets.flatMap((target) =>
    isPoint(target) ? [target] : pointsIn(crowd, eid, target.area),
  )
}

export const aimAtStop = (crowd: Crowd, eid: number): void => aimAt(crowd, eid, pointsOfStop(crowd, eid))

/** Whether the agent's order has waypoints, a choice or an area. */
export function hasWaypoints(crowd: CrowdView, eid: number): boolean {
  const { Waypoints } = crowd.components
  return Waypoints.stops.count[eid] > 0
}

/** The agent has arrived at the stop in hand, wherever its route ends. */
export function reachStop(crowd: CrowdView, eid: number): void {
  const { Agent, Goal, Route } = crowd.components
  Goal.active[eid] = 0
  Route.wantedSince[eid] = NONE
  Agent.status[eid] = ARRIVED
  Agent.events[eid] |= ON_ARRIVED
}

/** For an agent who has just arrived. If a further stop follows, that was a waypoint, and it starts its wait there. */
export function passWaypoint(crowd: CrowdView, eid: number): void {
  const { Agent, Waypoints } = crowd.components
  const { next, wait } = presentStop(crowd, eid)
  if (next >= Waypoints.stops.count[eid]) return
  Agent.events[eid] ^= ON_ARRIVED | ON_WAYPOINT
  Agent.status[eid] = WALKING
  Waypoints.stop[eid] = next
  Waypoints.leavesAt[eid] = crowd.steps + 1 + Math.round(wait / crowd.timeStep)
}

/** Sends an agent to its next stop, if its wait ends with this step. */
export function setOffIfDue(crowd: Crowd, eid: number): void {
  const { leavesAt } = crowd.components.Waypoints
  if (leavesAt[eid] === NONE || leavesAt[eid] > crowd.steps + 1) return
  leavesAt[eid] = NONE
  dropRoute(crowd, eid)
  aimAtStop(crowd, eid)
}

/** Whether the agent stands in an area of the stop in hand. A rider stands nowhere. */
export function isInGoalArea(crowd: Crowd, eid: number): boolean {
  if (!isNearStop(crowd, eid) || crowd.components.Crossing.link[eid] !== NONE) return false
  return presentStop(crowd, eid).targets.some((target) => isInside(crowd, eid, target))
}

function isInside(crowd: Crowd, eid: number, target: Target): boolean {
  if (isPoint(target)) return false
  const position = positionOf(crowd, eid)
  if (!ringContains(target.area, position)) return false
  if (crowd.environment.layerCount === 1) return true
  const floor = placeBody(
    crowd.environment,
    [position[0], position[1], ...target.area[0].slice(2)],
    MARKER_RADIUS,
  )
  return Math.abs(floor.z - position[2]) < SAME_FLOOR
}

/** The most points to aim at along one side of an area, and the least metres between them. */
const POINTS_A_SIDE = 8
const POINT_SPACING = 2

/** Places just inside an area's sides, deep enough that an agent enters the area before it is near enough to arrive. */
function pointsIn(crowd: Crowd, eid: number, area: Ring): Point[] {
  const { Body, Goal } = crowd.components
  const [x, y] = positionOf(crowd, eid)
  const ring = signedArea(area) < 0 ? area.toReversed() : area
  const along = (inset: number): Point[] =>
    ring.flatMap(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length]
      const length = norm(bx - ax, by - ay)
      const count = Math.min(POINTS_A_SIDE, Math.ceil(length / POINT_SPACING))
      const spread = Array.from({ length: count }, (_, k) => (k + 0.5) / count)
      const [inX, inY] = [((ay - by) / length) * inset, ((bx - ax) / length) * inset]
      // A point at the end of this side would lie on the next one, and so seem nearer than any that is truly inside.
      const margin = Math.min(0.5, inset / length)
      return (count > 0 ? [nearestFraction(ax - x, ay - y, bx - x, by - y), ...spread] : [])
        .map((t) => clamp(t, margin, 1 - margin))
        .map((t) => [ax + (bx - ax) * t + inX, ay + (by - ay) * t + inY, ...area[0].slice(2)])
        .filter((point) => {
          const place = placeBody(crowd.environment, point, Body.radius[eid])
          return place.cell !== NONE && ringContains(ring, [place.x, place.y])
        })
    })
  const deep = along(Goal.arrivalRadius[eid] + Body.radius[eid])
  const shallow = deep.length > 0 ? deep : along(0.01)
  return shallow.length > 0 ? shallow : [area[0]]
}
