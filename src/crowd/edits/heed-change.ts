/**
 * What an edit of the environment means for each agent. Most are untouched, and keep their routes. None keeps the id of
 * a cell, a passage or an obstacle that has gone. A change without a box trusts nothing but what the game said.
 */
import { IDLE, UNREACHABLE } from '../../components/agent.js'
import { DRAWN_CELL } from '../../components/algorithms.js'
import { recordsOf } from '../../components/list.js'
import { SHUNNED_EXITS } from '../../components/memory.js'
import {
  LEG_FROM_X,
  LEG_FROM_Y,
  LEG_LENGTH,
  LEG_TO_X,
  LEG_TO_Y,
  NEXT_EXIT,
  POINT_DISTANCE,
  POINT_WIDTH,
  POINT_X,
  POINT_Y,
  REMEMBERED_EXITS,
  STRETCH_WIDTH,
} from '../../components/route.js'
import type { Change } from '../../environment/environment.js'
import { floorAt, SNAP_DISTANCE } from '../../environment/queries/locate.js'
import { distanceToBox, touchesBox, type Box } from '../../geometry/box.js'
import { norm, type Point } from '../../geometry/point.js'
import { FURTHEST_MOVE, LINK_SLACK } from '../../planning/room.js'
import { systemsOf } from '../../schedule/declarations.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { decisionsByLabel } from '../../strategy/names.js'
import {
  isStuck,
  placeDrawing,
  placeGoalsAgain,
  startOver,
  requestRoute,
} from '../../systems/toolkit/goals/goal-state.js'
import { LEEWAY, settle, standingAt } from '../../systems/toolkit/goals/settle.js'
import { remainingLength } from '../../systems/toolkit/routes/replanning.js'
import { isBlocked, retraceExits } from './retrace.js'

/** After a removal, an agent plans again if a way through the freed place might be this share of its own, or less. */
const WORTH_A_LOOK = 0.9
/** A route that bent round an obstacle came within this many clearances and metres of it, as corners are rounded by chords. */
const BEND_FACTOR = 1.1
const BEND_SLACK = 0.1

/** A change that lies within a box. */
type Edit = Change & { box: Box }

export function heedChange(crowd: Crowd, change: Change): void {
  const { agents } = crowd
  const { box } = change
  const edit = box && { ...change, box }
  crowd.guidance = decisionsByLabel(crowd.environment, crowd.namedGuidance)
  crowd.revision++
  crowd.components.Agent.areAllStirred[0] = 1
  for (const eid of agents) {
    forgetIds(crowd, eid, change)
    if (edit) heedEdit(crowd, eid, edit)
    else rebuild(crowd, eid)
  }
  const isGone = (exit: number): boolean => isDead(change.deadPassages, exit >> 1)
  for (const system of systemsOf(crowd.pipeline)) system.afterEdit?.(crowd, isGone, system.options)
}

const isDead = (ids: ReadonlySet<number> | undefined, id: number): boolean => !ids || ids.has(id)

/** What the agent has seen and remembers. */
function forgetIds(crowd: Crowd, eid: number, { deadPassages }: Change): void {
  const { Sight, Strategies, Place, Crossing, Route, Progress, Memory } = crowd.components
  Progress.stretch[eid * STRETCH_WIDTH + NEXT_EXIT] = NONE
  Place.clearance[eid] = Sight.walls.count[eid] = Strategies.obstacles.count[eid] = 0
  Strategies.inConflict[eid] = Strategies.disputes[eid] = Crossing.knowsLanding[eid] = 0
  Crossing.landingCell[eid] = NONE
  if (Crossing.link[eid] !== NONE) Place.cell[eid] = NONE
  for (let at = eid * REMEMBERED_EXITS; at < (eid + 1) * REMEMBERED_EXITS; at++) {
    if (isDead(deadPassages, Route.earlierExits[at] >> 1)) Route.earlierExits[at] = NONE
  }
  for (let at = eid * SHUNNED_EXITS; at < (eid + 1) * SHUNNED_EXITS; at++) {
    if (!isDead(deadPassages, Memory.shunned[at] >> 1)) continue
    Memory.shunned[at] = NONE
    Memory.forgottenAt[at] = 0
  }
  Memory.decisions.count[eid] = crowd.components.Goal.sides.count[eid] = 0
}

/** From the agent's position, body and orders alone. */
function rebuild(crowd: Crowd, eid: number): void {
  const { Agent, Crossing, Route, Position, Place } = crowd.components
  if (Crossing.link[eid] === NONE) settle(crowd, eid)
  else [Place.x[eid], Place.y[eid]] = [Position.x[eid], Position.y[eid]]
  placeDrawing(crowd, eid)
  Route.wantedSince[eid] = NONE
  if (Agent.status[eid] === IDLE) forgetGoals(crowd, eid)
  startOver(crowd, eid)
}

/** An idle agent has no use for its last goal. */
function forgetGoals({ components: { Goal } }: Crowd, eid: number): void {
  Goal.cell[eid] = NONE
  Goal.choices.count[eid] = 0
}

function heedEdit(crowd: Crowd, eid: number, edit: Edit): void {
  const { Agent, Crossing, Route } = crowd.components
  const wasMoved = Crossing.link[eid] === NONE && findBody(crowd, eid, edit)
  const hasDrawingMoved = findDrawing(crowd, eid, edit)
  const hasGoalMoved = findGoals(crowd, eid, edit)
  const mayResume = Agent.status[eid] === UNREACHABLE && (!edit.isAddition || Route.wasRefused[eid] === 1)
  if (wasMoved || hasDrawingMoved || hasGoalMoved || mayResume) startOver(crowd, eid)
  else if (Route.points.count[eid] > 0) reviewRoute(crowd, eid, edit)
}

/** Puts an agent back on the mesh, and out from under a new obstacle. Gives whether that moved, stuck or freed it. */
function findBody(crowd: Crowd, eid: number, { box, layers, isAddition, deadCells }: Edit): boolean {
  const { Position, Place, Body } = crowd.components
  const [x, y, cell] = [Place.x[eid], Place.y[eid], Place.cell[eid]]
  const distance = distanceToBox(box, x, y) - Body.radius[eid]
  const wasStuck = cell === NONE
  if (wasStuck ? isAddition || distance > FURTHEST_MOVE : distance >= 0 && !isDead(deadCells, cell))
    return false
  const layer =
    wasStuck || !deadCells ? undefined : deadCells.has(cell) ? layers[0] : crowd.mesh.cells.layer[cell]
  // What the game has written to `Position` is left for the next step to find.
  const written = [Position.x[eid], Position.y[eid], Position.z[eid]]
  const isWritten = written[0] !== x || written[1] !== y
  ;[Position.x[eid], Position.y[eid]] = [x, y]
  if (!Number.isFinite(written[2])) Position.z[eid] = 0
  settle(crowd, eid, { layer, box: isAddition ? box : undefined })
  if (isWritten) [Position.x[eid], Position.y[eid], Position.z[eid]] = written
  return Place.x[eid] !== x || Place.y[eid] !== y || isStuck(crowd, eid) !== wasStuck
}

/** Whether an edit may have changed where a body is put that is asked to be at x and y. */
const isNear = (box: Box, x: number, y: number, radius: number): boolean =>
  distanceToBox(box, x, y) < SNAP_DISTANCE + 2 * radius

/** Of two lists of an x, a y and a cell: whether any has moved, or has lost or gained its place. */
function differ(before: number[][], after: number[][]): boolean {
  return before.some(([x, y, cell], i) => {
    const [newX, newY, newCell] = after[i] ?? []
    return !(norm(newX - x, newY - y) < LEEWAY) || (cell === NONE) !== (newCell === NONE)
  })
}

/** Gives whether a drawn point that lies ahead has moved. */
function findDrawing(crowd: Crowd, eid: number, { box, deadCells }: Edit): boolean {
  const { RoutePreferences, Body, Goal } = crowd.components
  if (RoutePreferences.drawn.count[eid] === 0) return false
  const before = recordsOf(RoutePreferences.drawn, eid)
  const isStale =
    before.some((point) => isDead(deadCells, point[DRAWN_CELL])) ||
    recordsOf(RoutePreferences.via, eid).some(([x, y]) => isNear(box, x, y, Body.radius[eid]))
  if (!isStale) return false
  placeDrawing(crowd, eid)
  const passed = RoutePreferences.drawnPassed[eid]
  return (
    Goal.active[eid] === 1 &&
    differ(before.slice(passed), recordsOf(RoutePreferences.drawn, eid).slice(passed))
  )
}

/** Gives whether the goal has moved or, for an agent who is cut off, any of its goals. */
function findGoals(crowd: Crowd, eid: number, { box, deadCells }: Edit): boolean {
  const { Agent, Goal, Body } = crowd.components
  if (Agent.status[eid] === IDLE) {
    forgetGoals(crowd, eid)
    return false
  }
  const isStale =
    Goal.choices.count[eid] > 0 ||
    isDead(deadCells, Goal.cell[eid]) ||
    isNear(box, Goal.asked[3 * eid], Goal.asked[3 * eid + 1], Body.radius[eid])
  if (!isStale) return false
  const places = (): number[][] => [
    [Goal.x[eid], Goal.y[eid], Goal.cell[eid]],
    ...(Agent.status[eid] === UNREACHABLE ? recordsOf(Goal.choices, eid) : []),
  ]
  const before = places()
  placeGoalsAgain(crowd, eid)
  return differ(before, places())
}

function reviewRoute(crowd: Crowd, eid: number, edit: Edit): void {
  const { Goal, Route, Body, RoutePreferences, Crossing } = crowd.components
  const { box, isAddition } = edit
  if (!findEnd(crowd, eid, edit)) {
    startOver(crowd, eid)
    Route.isInDoubt[eid] = Goal.active[eid]
    return
  }
  // An added obstacle matters if it is in the way, and a removed one if the route bent round it.
  const margin =
    Body.radius[eid] + (isAddition ? 0 : BEND_FACTOR * RoutePreferences.clearance[eid] + BEND_SLACK)
  const isOnWay = isAhead(crowd, eid, widened(box, margin))
  if ((isOnWay && isAddition) || !areExitsSound(crowd, eid, edit)) retraceExits(crowd, eid)
  if (!Goal.active[eid] || Crossing.link[eid] !== NONE) return
  if (!isAddition) {
    if (isOnWay) Route.keepsTail[eid] = 0
    if (isOnWay || mayBeShorter(crowd, eid, box)) requestRoute(crowd, eid)
    return
  }
  // Seen from above, a route also goes through what stands on other floors.
  if (isOnWay && (!crowd.mesh.isLayered || isBlocked(crowd, eid))) Route.keepsTail[eid] = 1
  else if (Route.link[eid] !== NONE && mayTouchLaterLegs(crowd, eid, box)) Route.isInDoubt[eid] = 1
  else return
  requestRoute(crowd, eid)
}

function widened({ minX, minY, maxX, maxY }: Box, margin: number): Box {
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin }
}

/** Finds the cell of the route's end, and gives whether the body still fits there. */
function findEnd({ components: { Route, Body }, environment }: Crowd, eid: number, edit: Edit): boolean {
  const end = [Route.endX[eid], Route.endY[eid], Route.endZ[eid]]
  const radius = Body.radius[eid]
  if (!isDead(edit.deadCells, Route.endCell[eid]) && distanceToBox(edit.box, end[0], end[1]) >= radius)
    return true
  if (environment.layerCount > 1 && Number.isNaN(end[2])) return false
  const floor = floorAt(environment, end, radius)
  Route.endCell[eid] = (floor && standingAt(environment, floor, end, radius))?.cell ?? NONE
  return Route.endCell[eid] !== NONE
}

/** Whether each exit of a route is still there, and still leads to the next. */
function areExitsSound({ components: { Route }, mesh }: Crowd, eid: number, { deadPassages }: Edit): boolean {
  const { values, start, count } = Route.exits
  const { region } = mesh.passages
  for (let at = start[eid]; at < start[eid] + count[eid]; at++) {
    if (isDead(deadPassages, values[at] >> 1)) return false
    if (at > start[eid] && region[values[at - 1] ^ 1] !== region[values[at]]) return false
  }
  return deadPassages !== undefined
}

/** A walk cannot pass through a box if even the straight way there and on is longer. Its ends may be a link's. */
function mayTouchLaterLegs({ components: { Route, Body } }: Crowd, eid: number, box: Box): boolean {
  const wide = widened(box, Body.radius[eid] + LINK_SLACK)
  const legs = recordsOf(Route.laterLegs, eid)
  const mayTouch = (leg: number[]): boolean =>
    distanceToBox(wide, leg[LEG_FROM_X], leg[LEG_FROM_Y]) +
      distanceToBox(wide, leg[LEG_TO_X], leg[LEG_TO_Y]) <=
    leg[LEG_LENGTH]
  return (
    legs.length === 0 || distanceToBox(wide, Route.endX[eid], Route.endY[eid]) === 0 || legs.some(mayTouch)
  )
}

/** Whether the part of the route still to be walked goes through a box. */
function isAhead({ components: { Route, Progress } }: Crowd, eid: number, box: Box): boolean {
  const { values, start, count } = Route.points
  const first = start[eid] + Progress.segment[eid] * POINT_WIDTH
  const [minX, minY, maxX, maxY] = [
    box.minX - Route.endX[eid],
    box.minY - Route.endY[eid],
    box.maxX - Route.endX[eid],
    box.maxY - Route.endY[eid],
  ]
  for (let at = first, last = start[eid] + (count[eid] - 1) * POINT_WIDTH; at < last; at += POINT_WIDTH) {
    const [x, y, nextX, nextY] = [
      values[at + POINT_X],
      values[at + POINT_Y],
      values[at + POINT_WIDTH + POINT_X],
      values[at + POINT_WIDTH + POINT_Y],
    ]
    if (
      (x < minX && nextX < minX) ||
      (x > maxX && nextX > maxX) ||
      (y < minY && nextY < minY) ||
      (y > maxY && nextY > maxY)
    )
      continue
    const walked =
      at === first
        ? (Progress.reference[eid] - values[at + POINT_DISTANCE]) / norm(nextX - x, nextY - y) || 0
        : 0
    const from: Point = [x + (nextX - x) * walked, y + (nextY - y) * walked]
    if (touchesBox([from, [nextX, nextY]], { minX, minY, maxX, maxY })) return true
  }
  return false
}

/** Whether a way through a box might be a share of the agent's own, or less. */
export function mayBeShorter(crowd: Crowd, eid: number, box: Box, share = WORTH_A_LOOK): boolean {
  const { Position, Goal } = crowd.components
  if (Goal.choices.count[eid] > 0 || crowd.environment.links.length > 0) return true
  const direct = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  const through =
    distanceToBox(box, Position.x[eid], Position.y[eid]) + distanceToBox(box, Goal.x[eid], Goal.y[eid])
  return Math.max(direct, through) < share * remainingLength(crowd, eid)
}
