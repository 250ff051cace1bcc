/** The next corner that an agent's route goes round, and how much room the corridor map gives it there. */
import { POINT_DISTANCE, POINT_WIDTH, POINT_X, POINT_Y } from '../../../components/route.js'
import { Disc, isCorner, wallOf, type Mesh, type Walls } from '../../../environment/mesh.js'
import { findNearestWall, NearestWall } from '../../../environment/queries/nearby.js'
import { walk } from '../../../environment/queries/walk.js'
import { cross, norm, segmentDistanceSquared } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../body.js'

/** What `findBend` finds. Keep one. */
export class Bend {
  /** The corner. */
  x = NaN
  y = NaN
  /** 1 if the route turns left round it, and -1 if right. */
  side = 0
  /** Metres from the corner to the wall across from it. */
  width = NaN
  /** Where the agent now is between the walls of the corner, 0, and those across from it, 1. */
  across = NaN
  /** Whether there is a corner across from it too. */
  isDoor = false
}

const body = new Disc()
const point = new Disc()
const nearest = new NearestWall()

/** Finds the first corner that the route goes round within some metres, and returns whether the agent sees one. */
export function findBend(crowd: CrowdView, eid: number, within: number, bend: Bend): boolean {
  const { Route, Progress, RoutePreferences } = crowd.components
  const { mesh } = crowd
  const { values, start, count } = Route.points
  const last = start[eid] + (count[eid] - 1) * POINT_WIDTH
  loadBody(crowd, eid, body)
  const hugging = 2 * (body.radius + RoutePreferences.clearance[eid])
  for (let at = start[eid] + (Progress.segment[eid] + 1) * POINT_WIDTH; at < last; at += POINT_WIDTH) {
    if (values[at + POINT_DISTANCE] > Progress.reference[eid] + within) break
    point.x = Route.endX[eid] + values[at + POINT_X]
    point.y = Route.endY[eid] + values[at + POINT_Y]
    if (walk(mesh.cells, body, point) !== NONE) break
    findNearestWall(mesh, point, nearest)
    if (!isCorner(nearest.site) || nearest.distance > hugging) continue
    const inX = values[at + POINT_X] - values[at - POINT_WIDTH + POINT_X]
    const inY = values[at + POINT_Y] - values[at - POINT_WIDTH + POINT_Y]
    const outX = values[at + POINT_WIDTH + POINT_X] - values[at + POINT_X]
    const outY = values[at + POINT_WIDTH + POINT_Y] - values[at + POINT_Y]
    bend.side = Math.sign(cross(inX, inY, outX, outY))
    bend.x = mesh.walls.x[nearest.site]
    bend.y = mesh.walls.y[nearest.site]
    if (bend.side * cross(inX, inY, bend.x - point.x, bend.y - point.y) <= 0) continue
    measure(mesh, nearest.site, bend)
    return true
  }
  return false
}

/** The walls across from a corner are those that come within this many times the least width there. */
const ACROSS = 1.2

function measure({ walls, arcs }: Mesh, corner: number, bend: Bend): void {
  let least = Infinity
  for (let side = walls.firstSide[corner]; side !== NONE; side = arcs.nextSide[side])
    least = Math.min(least, arcs.clearance[side & ~1])
  const inner = distanceTo(walls, corner)
  bend.width = 2 * least
  bend.across = 1
  bend.isDoor = false
  let outer = Infinity
  for (let side = walls.firstSide[corner]; side !== NONE; side = arcs.nextSide[side]) {
    if (arcs.clearance[side & ~1] > ACROSS * least) continue
    const site = arcs.site[side ^ 1]
    outer = Math.min(outer, distanceTo(walls, site))
    // Before a door, a crowd fans out as water does: along hyperbolas round the two posts.
    if (!isCorner(site)) continue
    bend.isDoor = true
    const further =
      norm(bend.x - body.x, bend.y - body.y) - norm(walls.x[site] - body.x, walls.y[site] - body.y)
    bend.across = Math.min(bend.across, (1 + further / bend.width) / 2)
  }
  bend.across = Math.min(bend.across, inner / (inner + outer))
}

/** From the body to a face, or to the two faces that meet at a corner. */
function distanceTo(walls: Walls, site: number): number {
  const { x, y } = walls
  const own = 2 * wallOf(site)
  const other = isCorner(site) ? 2 * walls.previous[wallOf(site)] : own
  const squaredTo = (at: number): number =>
    segmentDistanceSquared(x[at] - body.x, y[at] - body.y, x[at + 1] - body.x, y[at + 1] - body.y)
  return Math.sqrt(Math.min(squaredTo(own), squaredTo(other)))
}
