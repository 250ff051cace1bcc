/** Finds a route on the mesh again from its points, after an edit has given the cells and passages other ids. */
import { recordsOf } from '../../components/list.js'
import { POINT_DISTANCE, POINT_X, POINT_Y } from '../../components/route.js'
import { AxisPoint, retract } from '../../environment/arcs.js'
import { Disc, FIT_TOLERANCE, type Walls } from '../../environment/mesh.js'
import { canSweep } from '../../environment/queries/nearby.js'
import { walk } from '../../environment/queries/walk.js'
import { cross, type Vector } from '../../geometry/point.js'
import { fillList } from '../../schedule/run.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { crossings } from '../../strategy/from-route.js'

/** A piece of a route, from its later end to its earlier one, and how far along the route each lies. */
interface Stretch {
  from: Disc
  to: Disc
  later: number
  earlier: number
  /** The share of it that comes before a wall. */
  free: number
}

/** Goes back from the route's end, whose cell must be known, as far as the first wall. */
function* stretchesBack({ components: { Route }, mesh }: Crowd, eid: number): Generator<Stretch> {
  const points = recordsOf(Route.points, eid).reverse()
  let from = Object.assign(Disc.at([Route.endX[eid], Route.endY[eid]]), { cell: Route.endCell[eid] })
  for (let i = 1; i < points.length; i++) {
    const to = Disc.at([Route.endX[eid] + points[i][POINT_X], Route.endY[eid] + points[i][POINT_Y]])
    if (to.x === from.x && to.y === from.y) continue
    const wall = walk(mesh.cells, from, to)
    const free = wall === NONE ? 1 : shareBefore(mesh.walls, wall, from, to)
    yield { from, to, later: points[i - 1][POINT_DISTANCE], earlier: points[i][POINT_DISTANCE], free }
    if (wall !== NONE) return
    from = to
  }
}

function shareBefore({ x, y, directionX, directionY }: Walls, wall: number, from: Disc, to: Disc): number {
  const depth = (place: Disc): number =>
    cross(directionX[wall], directionY[wall], place.x - x[2 * wall], place.y - y[2 * wall])
  return depth(from) / (depth(from) - depth(to)) || 0
}

/** Lists the exits of a route, or of as much of its tail as the body can still walk. */
export function retraceExits(crowd: Crowd, eid: number): void {
  const { Route, Progress } = crowd.components
  const found: { exit: number; distance: number }[] = []
  for (const crossing of exitsBack(crowd, eid)) {
    // A route that only touches a passage does not go through it.
    if (found.at(-1)?.exit === (crossing.exit ^ 1)) found.pop()
    else found.push(crossing)
  }
  const exits = found.reverse().map(({ exit }) => exit)
  const distances = found.map(({ distance }) => distance)
  fillList(crowd, Route.exits, eid, exits)
  fillList(crowd, Route.exitDistances, eid, distances)
  Progress.exitsPassed[eid] = distances.filter((distance) => distance < Progress.reference[eid]).length
}

const onAxis = new AxisPoint()

function* exitsBack(crowd: Crowd, eid: number): Generator<{ exit: number; distance: number }> {
  const { mesh } = crowd
  const narrowest = crowd.components.Body.radius[eid] - FIT_TOLERANCE
  let region = NONE
  for (const { from, to, later, earlier, free } of stretchesBack(crowd, eid)) {
    if (region === NONE) region = mesh.arcs.region[retract(mesh, from, onAxis) >> 1]
    for (const { exit, fraction } of crossings(mesh, region, from, to)) {
      if (fraction > free || mesh.passages.clearance[exit >> 1] < narrowest) return
      yield { exit: exit ^ 1, distance: later + (earlier - later) * fraction }
      region = mesh.passages.region[exit ^ 1]
    }
  }
}

/** The share of its radius with which a body is swept along its route, whose points are rounded to 32 bits. */
const SWEPT = 0.99

/** Whether a wall, or whatever `meets` looks for, is in the way of what is left of a route. */
export function isBlocked(
  crowd: Crowd,
  eid: number,
  meets = (from: Disc, to: Vector): boolean => !canSweep(crowd.mesh.cells, from, to),
): boolean {
  const { Body, Progress } = crowd.components
  const reference = Progress.reference[eid]
  for (const { from, to, later, earlier } of stretchesBack(crowd, eid)) {
    const ahead = earlier < reference ? (later - reference) / (later - earlier) : 1
    const end = { x: from.x + (to.x - from.x) * ahead, y: from.y + (to.y - from.y) * ahead }
    from.radius = SWEPT * Body.radius[eid]
    if (ahead > 0 && meets(from, end)) return true
    if (earlier <= reference) break
  }
  return false
}
