/**
 * A route that keeps to one side (framework paper, III-B). At stations along the shortest route it measures the
 * room to the left and to the right, and moves over to a lane that divides that room by the agent's taste.
 *
 *      ----------------+   +----------------
 *          left  |
 *        . . . station . . . . . . . . . .     shortest route
 *         right  |
 *        --------+------------------------>    lane
 *      -------------------------------------
 */
import { Disc, type Mesh } from '../environment/mesh.js'
import { wallsTouching } from '../environment/queries/nearby.js'
import { walk } from '../environment/queries/walk.js'
import { clamp, cross, type Vector } from '../geometry/point.js'
import { IdList } from '../storage/scratch.js'
import { distanceBetween, Footing, type Spot } from './footing.js'
import type { Planner } from './planner.js'
import { extendLine, readRoute, writeRoute } from './polyline.js'

/** Metres between stations, at most. */
const SPACING = 1
/** On a route of more than 30 km, the stations lie further apart. */
const MOST_STATIONS = 30_000
/** Metres to each side that count as the corridor. It parts the flows in a street, and bounds the detour on a square. */
const REACH = 6
/** Stations each way over which room must last to count. An opening of up to about twice this is walked past. */
const LASTING = 4
/** Metres sideways for each metre on, at most, so that a change of lane is gradual. */
const STEEPEST = 0.6
/** Metres. A point of the lane this near to the line between its neighbours is left out. */
const STRAIGHT = 0.02

/** `side` runs from -1, along the right wall, to 1, along the left. */
export function planSideRoute(planner: Planner, mesh: Mesh, side: number): boolean {
  if (!planner.plan(mesh)) return false
  const footing = new Footing(mesh, planner.start.radius, planner.clearance, planner.constraints)
  const shortest = readRoute(planner, footing)
  const lane = findLane(footing, stationsAlong(mesh, shortest, planner.length), side)
  const line = [shortest[0]]
  const isJoined = [...lane, footing.at(planner.goal)].every((spot) =>
    extendLine(planner, footing, line, spot),
  )
  return (isJoined && writeRoute(planner, footing, line)) || planner.plan(mesh)
}

/** Evenly spaced places, from one end of a line to the other. */
function stationsAlong({ cells }: Mesh, line: readonly Spot[], length: number): Disc[] {
  const stride = length / Math.min(Math.ceil(length / SPACING), MOST_STATIONS)
  const stations: Disc[] = [line[0]]
  for (let i = 1, passed = 0; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]]
    const span = distanceBetween(from, to)
    let before: Disc = from
    while (stations.length * stride < Math.min(passed + span, length - stride / 2)) {
      const fraction = (stations.length * stride - passed) / span
      const station = Disc.at([from.x + (to.x - from.x) * fraction, from.y + (to.y - from.y) * fraction])
      walk(cells, before, station)
      stations.push((before = station))
    }
    passed += span
  }
  return [...stations, line[line.length - 1]]
}

/** The lane's bends, without its ends. */
function findLane(footing: Footing, stations: readonly Disc[], side: number): Spot[] {
  if (stations.length < 3) return []
  const headings = stations.map((_, i) =>
    direction(stations[i - 1] ?? stations[i], stations[i + 1] ?? stations[i]),
  )
  const rooms = stations.map((station, i) => roomBeside(footing, station, headings[i]))
  const left = evenOut(rooms.map((room) => room.left))
  const right = evenOut(rooms.map((room) => room.right))
  const points = stations.map(({ x, y }, i) => {
    const leftwards = ((1 + side) * left[i] - (1 - side) * right[i]) / 2
    return { x: x - headings[i].y * leftwards, y: y + headings[i].x * leftwards }
  })
  const lane: Spot[] = []
  for (let i = 1, before = points[0]; i < points.length - 1; i++) {
    const ahead = direction(before, points[i + 1])
    if (Math.abs(cross(ahead.x, ahead.y, points[i].x - before.x, points[i].y - before.y)) < STRAIGHT) continue
    const spot = footing.nearPoint(stations[i], points[i], footing.inset)
    if (spot && !footing.meetsGate(stations[i], spot)) lane.push(spot)
    before = points[i]
  }
  return lane
}

function direction(from: Vector, to: Vector): Vector {
  const length = distanceBetween(from, to) || 1
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length }
}

const touching = new IdList()

/** How far a station can move to each side: up to the nearest wall in the strip that lies abreast of it. */
function roomBeside(
  { mesh, inset }: Footing,
  station: Disc,
  heading: Vector,
): { left: number; right: number } {
  const { x, y } = mesh.walls
  const range = new Disc().copy(station)
  range.radius = REACH + inset
  wallsTouching(mesh.cells, range, touching, true)
  const ahead = (end: number): number => (x[end] - station.x) * heading.x + (y[end] - station.y) * heading.y
  const aside = (end: number): number => cross(heading.x, heading.y, x[end] - station.x, y[end] - station.y)
  let [left, right] = [range.radius, range.radius]
  for (const wall of touching.view()) {
    const [start, end] = [2 * wall, 2 * wall + 1]
    const [from, to] = [ahead(start), ahead(end)]
    if (Math.min(from, to) > SPACING / 2 || Math.max(from, to) < -SPACING / 2) continue
    for (const edge of [-SPACING / 2, SPACING / 2]) {
      const offset =
        aside(start) + (aside(end) - aside(start)) * clamp((edge - from) / (to - from) || 0, 0, 1)
      if (offset > 0) left = Math.min(left, offset)
      else right = Math.min(right, -offset)
    }
  }
  return { left: Math.max(0, left - inset), right: Math.max(0, right - inset) }
}

/** Levels the short bulges that openings make, then tapers what is left towards narrows and the route's ends. */
function evenOut(room: readonly number[]): number[] {
  const around = (values: readonly number[], i: number): number[] =>
    values.slice(Math.max(0, i - LASTING), i + LASTING + 1)
  const least = room.map((_, i) => Math.min(...around(room, i)))
  const even = least.map((_, i) => Math.max(...around(least, i)))
  const last = even.length - 1
  even[0] = even[last] = 0
  for (let i = 1; i < last; i++) even[i] = Math.min(even[i], even[i - 1] + STEEPEST * SPACING)
  for (let i = last - 1; i > 0; i--) even[i] = Math.min(even[i], even[i + 1] + STEEPEST * SPACING)
  return even
}
