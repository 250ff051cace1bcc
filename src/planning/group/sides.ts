/** The sides on which a whole group passes obstacles: those of one route from its middle, unless parting gains much. */
import type { Environment } from '../../environment/environment.js'
import { Disc, wallOf, type Mesh } from '../../environment/mesh.js'
import { cross, type Point, type Vector } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { LEFT, RIGHT } from '../../strategy/decision.js'
import { crossings, withoutReturns } from '../../strategy/from-route.js'
import { distanceBetween } from '../footing.js'
import { regionAt } from './ground.js'

/** An obstacle beside the route, and the point of it that is nearest to the route's passages. */
export interface SharedSide {
  label: number
  decision: number
  /** Metres: the narrowest passage between it and the other side of the route. */
  width: number
  /** Its points at the passages that the route takes. */
  points: Vector[]
}

/** An obstacle is flowed round, like a tree, if its outline is shorter than this many widths of the group. */
const SMALL_OUTLINE = 0.75
/** A gain is small up to so many metres, or this share of the way, besides the width of the group. */
const SMALL_GAIN = 10
const SMALL_SHARE = 0.25

/** A route's islands that are worth passing together, for a group that covers `area` square metres. */
export function findSharedSides(
  { mesh }: Environment,
  start: Disc,
  points: readonly Point[],
  length: number,
  area: number,
): SharedSide[] {
  const { passages, walls } = mesh
  const sides = new Map<number, SharedSide & { wall: number }>()
  for (const exit of exitsAlong(mesh, start, points)) {
    for (const end of [exit, exit ^ 1]) {
      const wall = wallOf(passages.site[end])
      const label = walls.obstacle[wall]
      const side = sides.get(label) ?? { label, wall, decision: 0, width: Infinity, points: [] }
      sides.set(label, side)
      side.decision |= end === exit ? LEFT : RIGHT
      side.width = Math.min(side.width, 2 * passages.clearance[exit >> 1])
      side.points.push({ x: passages.x[end], y: passages.y[end] })
    }
  }
  return [...sides.values()].filter(({ decision, width, wall }) => {
    // The group files through as a column. A second way would halve it, and so save the average unit a quarter.
    const queueSaved = area / width / 4
    const isOneSided = decision === LEFT || decision === RIGHT
    return (
      isOneSided &&
      queueSaved < smallGain(length, area) &&
      islandOutline(mesh, wall) > SMALL_OUTLINE * widthOf(area)
    )
  })
}

const widthOf = (area: number): number => 2 * Math.sqrt(area / Math.PI)
const smallGain = (length: number, area: number): number =>
  Math.max(SMALL_GAIN, SMALL_SHARE * length) + widthOf(area) / 2

/** Whether one unit, on its way between two points, loses little more by a side than the group's middle does. */
export function isWorthKeeping(side: SharedSide, own: Way, middle: Way, area: number): boolean {
  const loss = detourBy(side, own) - detourBy(side, middle)
  return loss < smallGain(distanceBetween(...middle), area)
}

type Way = [from: Vector, to: Vector]

/** Metres by which the way grows if it must pass the obstacle's points on the given side. */
function detourBy({ points, decision }: SharedSide, [from, to]: Way): number {
  let longest = 0
  for (const point of points) {
    const isOnLeft = cross(to.x - from.x, to.y - from.y, point.x - from.x, point.y - from.y) > 0
    if (isOnLeft !== (decision === LEFT)) continue
    longest = Math.max(
      longest,
      distanceBetween(from, point) + distanceBetween(point, to) - distanceBetween(from, to),
    )
  }
  return longest
}

function exitsAlong(mesh: Mesh, start: Disc, points: readonly Point[]): number[] {
  const exits: number[] = []
  let region = regionAt(mesh, start)
  for (let i = 1; i < points.length; i++) {
    for (const { exit } of crossings(mesh, region, Disc.at(points[i - 1]), Disc.at(points[i]))) {
      exits.push(exit)
      region = mesh.passages.region[exit ^ 1]
    }
  }
  return withoutReturns(exits)
}

/** Metres round the ring of walls, or 0 if it is an outer boundary, which has only one side. */
function islandOutline({ walls }: Mesh, first: number): number {
  const { x, y } = walls
  let [outline, area, wall] = [0, 0, first]
  do {
    outline += walls.length[wall]
    area += cross(x[2 * wall], y[2 * wall], x[2 * wall + 1], y[2 * wall + 1])
    wall = walls.next[wall]
  } while (wall !== first && wall !== NONE)
  return area < 0 ? outline : 0
}
