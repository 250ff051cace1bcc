/**
 * The ground on which a group can stand: a lattice that spreads from the goal, cheapest spot first. A spot costs the
 * walk to it, and more if that is roundabout or leads through a door. So the goal's side of a wall fills first.
 *
 *     . . . . .#
 *     . . G . .#  s      `s` is as near to the goal `G` as the dots, but it is a long way round by the corner `c`.
 *       . . .  #
 *              c
 */
import { AxisPoint, retract } from '../../environment/arcs.js'
import type { Environment } from '../../environment/environment.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../../environment/mesh.js'
import { firstGate } from '../../environment/queries/gates.js'
import { MARKER_RADIUS } from '../../environment/queries/locate.js'
import { findNearestWall, NearestWall } from '../../environment/queries/nearby.js'
import { canWalk, walk } from '../../environment/queries/walk.js'
import type { Vector } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { crossings } from '../../strategy/from-route.js'
import { distanceBetween } from '../footing.js'
import { LabelQueue } from '../label-queue.js'

/** A spot of the lattice. Its radius is the distance to the nearest wall. */
export class Plot extends Disc {
  column = 0
  row = 0
  region = NONE
  /** The last corner on the way from the goal, or the goal itself. */
  corner: Plot = this
  /** Metres from the goal on foot, and metres added for the doors on the way. */
  walked = 0
  tolls = 0
  /** The first spot beyond the last of those doors, or the goal. Detours count from there. */
  origin: Plot = this
  cost = 0
}

/** Where a group is to stand. */
export interface Site {
  environment: Environment
  goal: Disc
  /** The unit vector along which the group comes in. */
  forward: Vector
}

/** What the ground is for. */
interface Need {
  /** Metres between spots. */
  spacing: number
  count: number
  /** Metres: the radii of the smallest and the largest body. */
  smallest: number
  largest: number
}

/** Each metre by which the walk is longer than the straight line costs this many more. A pillar's shadow still fills. */
const DETOUR_WEIGHT = 6
/** A passage is a door if it is narrower than this share of the goal's room. */
const DOOR_SHARE = 0.5

export const NEIGHBOURS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
]
/** More than any lattice has. */
const ROWS = 2 ** 15

const nearest = new NearestWall()

/** Metres from a place to the nearest wall. */
export function roomAt(mesh: Mesh, place: Disc): number {
  findNearestWall(mesh, place, nearest)
  return nearest.distance
}

/** Whether a shut gate lies between two spots. A group does not stand on both sides of one, whatever keys it holds. */
export const isBarred = ({ mesh, shutGates }: Environment, from: Disc, to: Vector): boolean =>
  firstGate(mesh, shutGates, from, to, MARKER_RADIUS) !== undefined

/** Whether no wall or shut gate lies on the straight line to a point, which then has its cell. */
export const isOpen = (environment: Environment, from: Disc, to: Disc): boolean =>
  walk(environment.mesh.cells, from, to) === NONE && !isBarred(environment, from, to)

export const regionAt = (mesh: Mesh, place: Disc): number =>
  mesh.arcs.region[retract(mesh, place, new AxisPoint()) >> 1]

/** The cheapest spots, in order, with the goal first. There are fewer than asked for if the goal is shut in. */
export function findGround({ environment, goal }: Site, need: Need): Plot[] {
  const { mesh } = environment
  const first = new Plot().copy(goal)
  first.region = regionAt(mesh, goal)
  first.radius = roomAt(mesh, goal)
  const reach = need.spacing * Math.sqrt(need.count)
  const door = Math.max(need.largest, DOOR_SHARE * Math.min(reach / 2, widestIn(mesh, first.region)))
  const tollAt = (clearance: number): number =>
    clearance < need.smallest - FIT_TOLERANCE ? Infinity : clearance < door ? reach : 0

  const offered = [first]
  const queue = new LabelQueue()
  const ground: Plot[] = []
  // By layer, since floors lie one above another: the least cost at which each spot was offered, or -1 once taken.
  const costs: Map<number, number>[] = []
  const costsAt = ({ cell }: Disc): Map<number, number> => (costs[mesh.cells.layer[cell]] ??= new Map())
  const next = new Disc()
  for (queue.push(0, 0); queue.count > 0 && ground.length < need.count;) {
    const from = offered[queue.pop()]
    if (costsAt(from).get(from.column * ROWS + from.row) === -1) continue
    costsAt(from).set(from.column * ROWS + from.row, -1)
    ground.push(from)
    for (const [across, up] of NEIGHBOURS) {
      const [column, row] = [from.column + across, from.row + up]
      next.x = goal.x + column * need.spacing
      next.y = goal.y + row * need.spacing
      if (!isOpen(environment, from, next)) continue
      const known = costsAt(next).get(column * ROWS + row) ?? Infinity
      if (known <= distanceBetween(goal, next) + from.tolls) continue
      const plot = stepTo(mesh, from, next, tollAt)
      const detour = plot.walked - plot.origin.walked - distanceBetween(plot.origin, plot)
      const cost = plot.walked + DETOUR_WEIGHT * Math.max(0, detour) + plot.tolls
      if (!(cost < known)) continue
      plot.column = column
      plot.row = row
      plot.cost = cost
      costsAt(plot).set(column * ROWS + row, cost)
      queue.push(offered.push(plot) - 1, cost)
    }
  }
  return ground
}

/** The way to a spot is pulled straight from the last corner, as in Theta*. */
function stepTo(mesh: Mesh, from: Plot, to: Disc, tollAt: (clearance: number) => number): Plot {
  const plot = new Plot().copy(to)
  plot.radius = roomAt(mesh, plot)
  plot.corner = canWalk(mesh.cells, from.corner, plot) ? from.corner : from
  plot.walked = plot.corner.walked + distanceBetween(plot.corner, plot)
  plot.region = from.region
  plot.tolls = from.tolls
  for (const { exit } of crossings(mesh, from.region, from, plot)) {
    plot.region = mesh.passages.region[exit ^ 1]
    plot.tolls += tollAt(mesh.passages.clearance[exit >> 1])
  }
  if (plot.tolls === from.tolls) plot.origin = from.origin
  return plot
}

/** Metres: the radius of the largest disc that fits in a region. */
function widestIn({ regions, arcs }: Mesh, region: number): number {
  let widest = 0
  for (let arc = regions.firstArc[region]; arc !== NONE; arc = arcs.nextArc[arc])
    widest = Math.max(widest, arcs.clearance[2 * arc + 1])
  return widest
}
