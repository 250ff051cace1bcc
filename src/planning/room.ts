/**
 * Room for a body on its own side of the walls. The nearest place where it fits may lie beyond one, so a place counts
 * only if the body could get there from the point, on the floor as it is without whatever has landed on that point.
 *
 *          |#########|
 *      a   |#crate# p||  b          `b` is nearer to `p`, but only `a` is on its side of the wall.
 *          |#########||
 */
import { gateQueries } from '../environment/gate-code.js'
import { shapesOver } from '../environment/queries/added.js'
import type { Environment } from '../environment/environment.js'
import { findHeight } from '../environment/heights.js'
import {
  cellAt,
  cellsAround,
  expectPlace,
  fitsBeside,
  floorAt,
  MARKER_RADIUS,
  markOn,
  nowhere,
  placeBody,
  placeOnFloor,
  SNAP_DISTANCE,
  wallsOf,
  type Floor,
} from '../environment/queries/locate.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../environment/mesh.js'
import { findNearestWall, NearestWall } from '../environment/queries/nearby.js'
import type { Gate, Shape } from '../environment/source.js'
import { canWalk } from '../environment/queries/walk.js'
import { boxAround } from '../geometry/box.js'
import { norm, type Point } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { Planner } from './planner.js'

/** Metres: the furthest that a body is moved to find room, besides the size of what it lies under. */
export const FURTHEST_MOVE = 20

/** Metres, besides the radius, by which a link's end may be moved off a wall. */
export const LINK_SLACK = 0.25

/** A body that needs a place. */
export interface Seeker {
  point: Point
  floor: Floor
  radius: number
  /** The radius with which it must be able to pass on its way there. */
  girth: number
  /** The obstacles that it may pass through, since they have landed on it. */
  under: readonly Shape[]
  /** The gates that are walls to it. */
  gates?: readonly Gate[]
}

/** For a point that the game names. One that is not under an obstacle has never been a body, so any gap lets it by. */
export function seekerAt(environment: Environment, point: Point, radius: number): Seeker | undefined {
  const floor = floorAt(environment, point, SNAP_DISTANCE + radius)
  if (!floor) return undefined
  const under = shapesOver(environment, point).filter(({ layer }) => layer === floor.layer)
  return { point, floor, radius, girth: under.length > 0 ? radius : 0, under }
}

/** Many are often sent to one point. */
const lastGoals = new WeakMap<Environment, { question: number[]; place: Disc }>()

/** Where a goal is, for a body of some radius. It has no cell if there is no room near it. */
export function placeGoal(environment: Environment, point: Point, radius: number): Disc {
  const question = [environment.revision, radius, point[0], point[1], point[2]]
  let last = lastGoals.get(environment)
  if (!last?.question.every((value, i) => Object.is(value, question[i]))) {
    const seeker = seekerAt(environment, point, radius)
    const place = seeker ? findRoom(environment, seeker, SNAP_DISTANCE + radius) : nowhere(point)
    lastGoals.set(environment, (last = { question, place }))
  }
  return new Disc().copy(last!.place)
}

/**
 * As `placeGoal`, but with the same answer on a worker, which has no polygons: a point under an obstacle goes to the
 * nearest place on its floor.
 */
export function placeByMesh(environment: Environment, point: Point, radius: number): Disc {
  const seeker = seekerAt(environment, point, radius)
  if (!seeker || seeker.under.length > 0) return placeBody(environment, point, radius)
  return findRoom(environment, seeker, SNAP_DISTANCE + radius)
}

/** As `placeByMesh`, for the start of a route: having no place is an error. */
export function startByMesh(environment: Environment, point: Point, radius: number, where: string): Disc {
  const own = placeByMesh(environment, point, radius)
  return own.cell === NONE ? expectPlace(environment, point, radius, where) : own
}

/** Where an agent starts. Only if its own side has no room at all does it take the nearest place beyond a wall. */
export function placeStart(environment: Environment, point: Point, radius: number, where: string): Disc {
  const nearest = expectPlace(environment, point, radius, where)
  const seeker = seekerAt(environment, point, radius)
  const own = seeker && findAnyRoom(environment, seeker)
  return own && own.cell !== NONE ? own : nearest
}

/** Where a body stands at the end of a link. It has no cell, and the link is shut, if an obstacle covers the end. */
export function placeLinkEnd(environment: Environment, point: Point, radius: number): Disc {
  const seeker = seekerAt(environment, point, radius)
  return seeker?.under.length === 0 ? findRoom(environment, seeker, radius + LINK_SLACK) : nowhere(point)
}

/** For a body that has to go somewhere, even if that is far. */
export function findAnyRoom(environment: Environment, seeker: Seeker): Disc {
  const near = findRoom(environment, seeker, SNAP_DISTANCE + seeker.radius)
  if (near.cell !== NONE) return near
  const sizes = seeker.under.map(({ box }) => norm(box.maxX - box.minX, box.maxY - box.minY))
  return findRoom(environment, seeker, FURTHEST_MOVE + seeker.radius + Math.max(0, ...sizes))
}

const nearestWall = new NearestWall()

/** The nearest place that can be seen from the point or, failing that, the one with the shortest walk. */
function findRoom(environment: Environment, seeker: Seeker, reach: number): Disc {
  const { point, floor, radius, under } = seeker
  const own = Disc.at(point)
  own.cell = under.length > 0 ? NONE : cellAt(environment, floor.layer, point)
  if (own.cell !== NONE) findNearestWall(environment.mesh, own, nearestWall)
  if (own.cell !== NONE && nearestWall.distance >= radius - FIT_TOLERANCE)
    return withHeight(environment, own, radius)

  const before =
    under.length > 0 ? environment.workshop.meshWithout!(environment, under, radius) : environment
  const start = before && markOn(before, floor.layer, point)
  // A point in a wall of the description is on neither side of it.
  if (!start || start.cell === NONE)
    return placeOnFloor(environment, floor, point, radius, Math.min(reach, SNAP_DISTANCE + radius))
  findNearestWall(before.mesh, start, nearestWall)
  if (under.length === 0 && nearestWall.distance >= radius - FIT_TOLERANCE)
    return withHeight(environment, start, radius)
  start.radius = Math.max(start.radius, Math.min(seeker.girth, nearestWall.distance))

  const { cells } = environment.mesh
  const walls = wallsOf(cells, cellsAround(environment, boxAround([point], reach + radius)))
  const hidden: [place: Disc, end: Disc][] = []
  for (const place of fitsBeside(environment.mesh, walls, Object.assign(Disc.at(point), { radius }), reach)) {
    const end = new Disc().copy(place)
    if (before !== environment) end.cell = cellAt(before, cells.layer[place.cell], [end.x, end.y])
    if (end.cell === NONE) continue
    if (gateQueries && seeker.gates) {
      if (gateQueries.firstGate(before.mesh, seeker.gates, start, end, MARKER_RADIUS)) continue
      if (gateQueries.firstGate(before.mesh, seeker.gates, end, end, radius)) continue
    }
    if (!canWalk(before.mesh.cells, start, end)) hidden.push([place, end])
    else if (walkBetween(before.mesh, start, end, Infinity) <= reach + radius)
      return withHeight(environment, place, radius)
  }
  let [best, least]: [Disc | undefined, number] = [undefined, reach]
  for (const [place, end] of hidden) {
    if (norm(end.x - start.x, end.y - start.y) >= least) break
    const length = walkBetween(before.mesh, start, end, least)
    if (length < least) [best, least] = [place, length]
  }
  return best ? withHeight(environment, best, radius) : nowhere(point, floor)
}

function withHeight({ heights, mesh }: Environment, place: Disc, radius: number): Disc {
  findHeight(heights, mesh.cells, place)
  place.radius = radius
  return place
}

const planner = new Planner()

function walkBetween(mesh: Mesh, start: Disc, end: Disc, maxLength: number): number {
  planner.start.copy(start)
  planner.goal.copy(end)
  planner.clearance = 0
  planner.maxLength = maxLength
  planner.constraints.reset(mesh)
  return planner.plan(mesh) ? planner.length : Infinity
}
