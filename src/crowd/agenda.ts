/** The high level (framework paper, III-A): waypoints and waits, and destinations that are more than one point. */
import { ARRIVED, ON_ARRIVED, ON_WAYPOINT, WALKING } from '../components/agent.js'
import {
  isPoint,
  targetsOf,
  type Destination,
  type Target,
  type Waypoint,
} from '../components/destination.js'
import { SAME_FLOOR } from '../environment/heights.js'
import { MARKER_RADIUS, placeBody } from '../environment/locate.js'
import {
  clamp,
  nearestFraction,
  norm,
  ringContains,
  signedArea,
  type Point,
  type Ring,
} from '../geometry/point.js'
import { NONE } from '../kernels/columns.js'
import { aimAt, dropRoute, positionOf } from './aim.js'
import type { Crowd } from './crowd.js'

/** Plain data, so that a snapshot can hold it. */
export interface Agenda {
  /** What is left to do. The first is in hand. */
  stops: { goal: Destination; wait: number }[]
  /** The step in which the agent sets off for the first, if it is waiting. */
  leavesAt?: number
}

export function setAgenda(
  crowd: Crowd,
  eid: number,
  waypoints: readonly Waypoint[],
  goal: Destination | undefined,
): void {
  const stops = waypoints.map((stop) =>
    isPoint(stop) ? { goal: stop, wait: 0 } : { goal: stop.goal, wait: stop.wait ?? 0 },
  )
  if (goal) stops.push({ goal, wait: 0 })
  if (stops.length === 0) return
  if (stops.length > 1 || !isPoint(stops[0].goal)) crowd.agendas.set(eid, { stops })
  setOff(crowd, eid, stops[0].goal)
}

function setOff(crowd: Crowd, eid: number, destination: Destination): void {
  const points = targetsOf(destination).flatMap((target) =>
    isPoint(target) ? [target] : pointsIn(crowd, eid, target.area),
  )
  dropRoute(crowd, eid)
  aimAt(crowd, eid, points)
}

/** After the systems of each step, and before its events are delivered. */
export function keepAgendas(crowd: Crowd): void {
  const { Agent, Goal, Route } = crowd.components
  for (const [eid, agenda] of crowd.agendas) {
    const [{ goal, wait }] = agenda.stops
    const isWalking = Goal.active[eid] && crowd.components.Crossing.link[eid] === NONE
    if (isWalking && targetsOf(goal).some((target) => isInside(crowd, eid, target))) {
      Goal.active[eid] = 0
      Route.wantedSince[eid] = NONE
      Agent.status[eid] = ARRIVED
      Agent.events[eid] |= ON_ARRIVED
    }
    if (Agent.events[eid] & ON_ARRIVED && agenda.stops.length > 1) {
      Agent.events[eid] ^= ON_ARRIVED | ON_WAYPOINT
      Agent.status[eid] = WALKING
      agenda.stops.shift()
      agenda.leavesAt = crowd.steps + Math.round(wait / crowd.timeStep)
    }
    if (agenda.leavesAt === undefined || agenda.leavesAt > crowd.steps) continue
    agenda.leavesAt = undefined
    setOff(crowd, eid, agenda.stops[0].goal)
  }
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
