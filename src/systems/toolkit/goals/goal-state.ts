/** Where an agent is and where it is heading, in the mesh's terms. All other code changes them here. */
import { CA_ONLY, IDLE, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { recordsOf } from '../../../components/list.js'
import { CHOICE_ASKED, REMEMBERED_EXITS } from '../../../components/route.js'
import { Disc } from '../../../environment/mesh.js'
import { norm, type Point } from '../../../geometry/point.js'
import { placeGoal } from '../../../planning/room.js'
import { fillList } from '../../../schedule/run.js'
import { stir, vacate } from '../../../schedule/turns.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { change, NONE } from '../../../storage/columns.js'
import { gateCode } from '../gates.js'

/** Puts an agent at a place or, if that is in a gate that bars it, beside the gate. */
export function put(crowd: Crowd, eid: number, body: Disc): void {
  putExactly(crowd, eid, body)
  if (gateCode) putOutOfGates(crowd, eid)
}

/** Moves an agent out of any gate that bars it, on its own side. Returns whether it was in one. */
export function putOutOfGates(crowd: Crowd, eid: number): boolean {
  const body = gateCode?.placeOutOfGates(crowd, eid)
  if (body) putExactly(crowd, eid, body)
  return body !== undefined
}

function putExactly(crowd: Crowd, eid: number, body: Disc): void {
  const { Position, Place } = crowd.components
  vacate(crowd, eid)
  stir(crowd, eid)
  Position.x[eid] = Place.x[eid] = body.x
  Position.y[eid] = Place.y[eid] = body.y
  change(Position.z, eid, body.z)
  Place.cell[eid] = body.cell
  Place.clearance[eid] = 0
}

/** Whether an agent stands where its body has no room. No system sees it until it has some again. */
export function isStuck({ components: { Place, Crossing } }: Crowd, eid: number): boolean {
  return Place.cell[eid] === NONE && Crossing.link[eid] === NONE
}

/** Whether an agent stands on the mesh: it is neither on a link nor stuck. */
export function isOnFoot(crowd: CrowdView, eid: number): boolean {
  const { Place, Crossing } = crowd.components
  return Place.cell[eid] !== NONE && Crossing.link[eid] === NONE
}

export function positionOf({ components: { Position } }: Crowd, eid: number): Point {
  return [Position.x[eid], Position.y[eid], Position.z[eid]]
}

/** So that the agent is not drawn gliding there. */
export function showAtPosition({ components: { Position, Pose, LastPose } }: Crowd, eid: number): void {
  for (const axis of ['x', 'y', 'z'] as const) {
    change(Pose[axis], eid, Position[axis][eid])
    change(LastPose[axis], eid, Position[axis][eid])
  }
}

/** What a system that calls `aimAt` declares. */
export const AIMING = {
  reads: ['Position', 'Place', 'Body', 'Crossing'],
  optionalReads: ['Route', 'Progress'],
  writes: ['Agent', 'Goal', 'Route', 'Progress'],
} as const

/** Sends an agent to the best of some points. It keeps its present route until the new one is planned. */
export function aimAt(crowd: Crowd, eid: number, points: readonly Point[]): void {
  const { Agent, Goal } = crowd.components
  placeGoals(crowd, eid, points)
  if (!Goal.active[eid]) stir(crowd, eid)
  Goal.active[eid] = 1
  if (isStuck(crowd, eid)) {
    if (Agent.status[eid] !== UNREACHABLE) Agent.events[eid] |= ON_UNREACHABLE
    Agent.status[eid] = UNREACHABLE
  } else if (Agent.status[eid] !== UNREACHABLE || Agent.navigation[eid] === CA_ONLY) {
    Agent.status[eid] = WALKING
  }
  requestRoute(crowd, eid)
}

/** Whether the agent is waiting for `route-planning` to give it a route. */
export function wantsRoute(crowd: CrowdView, eid: number): boolean {
  const { Route } = crowd.components
  return Route.wantedSince[eid] !== NONE
}

/** Asks `route-planning` for a new route. The agent walks on along the one that it has. */
export function requestRoute(crowd: CrowdView, eid: number): void {
  const { Agent, Route } = crowd.components
  const { steps } = crowd
  if (Agent.navigation[eid] === CA_ONLY) Route.wantedSince[eid] = NONE
  else if (Route.wantedSince[eid] === NONE) Route.wantedSince[eid] = steps
}

/** Until planning says otherwise, the best goal is the `chosen` one, or else the nearest as the crow flies. */
export function placeGoals(crowd: Crowd, eid: number, points: readonly Point[], chosen?: number): void {
  const { Body, Goal, Position } = crowd.components
  const places = points.map((point) => placeGoal(crowd.environment, point, Body.radius[eid]))
  const distanceTo = (i: number): number => norm(places[i].x - Position.x[eid], places[i].y - Position.y[eid])
  let best = chosen ?? 0
  for (let i = 1; chosen === undefined && i < places.length; i++)
    if (distanceTo(i) < distanceTo(best)) best = i
  const { x, y, z, cell } = places[best]
  Goal.x[eid] = x
  Goal.y[eid] = y
  Goal.cell[eid] = cell
  change(Goal.z, eid, z)
  Goal.asked.set(recordOfPoint(points[best]), 3 * eid)
  if (places.length === 1) return fillList(crowd, Goal.choices, eid, [])
  const records = places.flatMap((place, i) => [place.x, place.y, place.cell, ...recordOfPoint(points[i])])
  fillList(crowd, Goal.choices, eid, records)
}

/** Places the goals on the mesh as it is now, and keeps the agent's choice among them. */
export function placeGoalsAgain(crowd: Crowd, eid: number): void {
  const points = askedPoints(crowd, eid)
  const chosen = String(askedGoal(crowd, eid))
  placeGoals(crowd, eid, points, Math.max(0, points.map(String).indexOf(chosen)))
}

/** A point is kept as it was asked for, with NaN for a missing z. */
const recordOfPoint = ([x, y, z = NaN]: Point): number[] => [x, y, z]
const pointOfRecord = (record: Iterable<number>): Point => [...record].filter((value) => !Number.isNaN(value))

/** The point of the agent's goal, as it was asked for. `Goal` holds the nearest place to it where the body fits. */
export const askedGoal = ({ components: { Goal } }: CrowdView, eid: number): Point =>
  pointOfRecord(Goal.asked.subarray(3 * eid, 3 * eid + 3))

/** The points that the agent was last aimed at. */
export function askedPoints(crowd: Crowd, eid: number): Point[] {
  const { Goal } = crowd.components
  if (Goal.choices.count[eid] === 0) return [askedGoal(crowd, eid)]
  return recordsOf(Goal.choices, eid).map((choice) => pointOfRecord(choice.slice(CHOICE_ASKED)))
}

export function drawRoute(crowd: Crowd, eid: number, via: readonly Point[]): void {
  fillList(crowd, crowd.components.RoutePreferences.via, eid, via.flatMap(recordOfPoint))
  placeDrawing(crowd, eid)
}

/** Places the drawn points for the agent's body, on the mesh as it is now. */
export function placeDrawing(crowd: Crowd, eid: number): void {
  const { Body, RoutePreferences } = crowd.components
  const records = recordsOf(RoutePreferences.via, eid).flatMap((point) => {
    const { x, y, cell } = placeGoal(crowd.environment, pointOfRecord(point), Body.radius[eid])
    return [x, y, cell]
  })
  fillList(crowd, RoutePreferences.drawn, eid, records)
}

/** Plans afresh for an agent that has not yet arrived, since its route no longer holds. */
export function startOver(crowd: Crowd, eid: number): void {
  const { Agent, Goal } = crowd.components
  dropRoute(crowd, eid)
  if (Goal.active[eid] || Agent.status[eid] === UNREACHABLE) aimAt(crowd, eid, askedPoints(crowd, eid))
  else if (Agent.status[eid] !== IDLE) placeGoalsAgain(crowd, eid)
}

export function dropRoute(crowd: Crowd, eid: number): void {
  const { Route, Progress } = crowd.components
  stir(crowd, eid)
  Route.points.count[eid] = Route.exits.count[eid] = Route.exitDistances.count[eid] = 0
  Route.earlierExits.fill(NONE, eid * REMEMBERED_EXITS, (eid + 1) * REMEMBERED_EXITS)
  Route.link[eid] = Route.endCell[eid] = NONE
  Route.keepsTail[eid] = Progress.exitsPassed[eid] = 0
  change(Route.isInDoubt, eid, 0)
  change(Route.laterLegs.count, eid, 0)
}
