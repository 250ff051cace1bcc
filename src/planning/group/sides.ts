/** The sides on which a whole group passes obstacles: those of one route from its middle, unless parting gains much. */
import { Disc, wallOf, type Mesh } from '../../environment/mesh.js'
import { cross, type Point } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { LEFT, RIGHT } from '../../strategy/decision.js'
import { crossings, withoutReturns } from '../../strategy/from-route.js'
import { regionAt } from './ground.js'

/** An obstacle beside the route, by one of its walls. */
interface Passed {
  wall: number
  decision: number
  /** Metres: the narrowest passage between it and the other side of the route. */
  width: number
}

/** An obstacle is flowed round, like a tree, if its outline is shorter than this many widths of the group. */
const SMALL_OUTLINE = 0.75
/** A gain is small up to so many metres, or this share of the way, besides half the width of the group. */
const SMALL_GAIN = 10
const SMALL_SHARE = 0.25

/** Pairs of a label and a decision, for the islands that a group of `area` square metres had best pass together. */
export function findSharedSides(
  mesh: Mesh,
  start: Disc,
  points: readonly Point[],
  length: number,
  area: number,
): number[] {
  const { passages, walls } = mesh
  const passed = new Map<number, Passed>()
  for (const exit of exitsAlong(mesh, start, points)) {
    for (const end of [exit, exit ^ 1]) {
      const wall = wallOf(passages.site[end])
      const side = passed.get(walls.obstacle[wall]) ?? { wall, decision: 0, width: Infinity }
      passed.set(walls.obstacle[wall], side)
      side.decision |= end === exit ? LEFT : RIGHT
      side.width = Math.min(side.width, 2 * passages.clearance[exit >> 1])
    }
  }
  return [...passed].flatMap(([label, { wall, decision, width }]) => {
    // The group files through as a column. A second way would halve it, and so save the average unit a quarter.
    const queueSaved = area / width / 4
    if (decision === (LEFT | RIGHT) || queueSaved > smallGain(length, area)) return []
    return islandOutline(mesh, wall) > SMALL_OUTLINE * widthOf(area) ? [label, decision] : []
  })
}

const widthOf = (area: number): number => 2 * Math.sqrt(area / Math.PI)

/** The metres that a unit gives up to stay with its group. */
export const smallGain = (length: number, area: number): number =>
  Math.max(SMALL_GAIN, SMALL_SHARE * length) + widthOf(area) / 2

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
