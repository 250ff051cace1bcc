/** How high the ground is. The mesh is flat; heights come from the walkable polygons' own points, through a grid. */
import { boxAround } from '../geometry/box.js'
import {
  clamp,
  nearestFraction,
  segmentDistanceSquared,
  signedArea,
  type Point,
  type Ring,
  type Vector,
} from '../geometry/point.js'
import { allocate, canShareMemory } from '../storage/columns.js'
import type { Cells, Disc } from './mesh.js'
import { crossesItself, enclosedTriangles } from './build/self-crossing.js'
import type { Shape } from './source.js'

export interface Heights {
  /** Three points of x, y and z, then the layer. */
  triangles: Float64Array
  /** The triangles that may cover grid square i are `members[starts[i]]` up to `members[starts[i + 1]]`. */
  starts: Int32Array
  members: Int32Array
  minX: number
  minY: number
  side: number
  columns: number
  rows: number
}

/** Metres of height within which two places are on one floor: more than uneven ground strays, and less than a storey. */
export const SAME_FLOOR = 1

const LAYER = 9
const TRIANGLE_WIDTH = 10
/** Metres by which a triangle counts as reaching further, since welding moves the walls a little. */
const MARGIN = 0.001

/** Gives nothing when all the ground is at height 0. */
export function buildHeights(shapes: readonly Shape[]): Heights | undefined {
  const floors = shapes.filter(({ kind }) => kind === 'walkable')
  if (!floors.some(({ ring }) => ring.some((point) => point[2]))) return undefined
  const pieces = floors.flatMap(({ ring, layer }) =>
    trianglesOf(ring).map((triangle) => ({ triangle, layer })),
  )
  const { minX, minY, maxX, maxY } = boxAround(
    floors.flatMap(({ ring }) => ring),
    MARGIN,
  )
  const side = Math.max(
    Math.sqrt(((maxX - minX) * (maxY - minY)) / (2 * pieces.length)),
    (maxX - minX + maxY - minY) / 1024,
  )
  const [columns, rows] = [maxX - minX, maxY - minY].map((extent) => Math.floor(extent / side) + 1)
  const squares = Array.from({ length: columns * rows }, (): number[] => [])
  pieces.forEach(({ triangle }, piece) => {
    const box = boxAround(triangle, MARGIN)
    for (let row = Math.floor((box.minY - minY) / side); row * side <= box.maxY - minY; row++) {
      for (let column = Math.floor((box.minX - minX) / side); column * side <= box.maxX - minX; column++) {
        squares[row * columns + column]?.push(piece * TRIANGLE_WIDTH)
      }
    }
  })
  const share = <Values extends Int32Array | Float64Array>(values: Values): Values => {
    const shared = allocate(values.constructor as never, values.length, canShareMemory)
    return (shared.set(values), shared as Values)
  }
  let total = 0
  return {
    triangles: share(
      Float64Array.from(
        pieces.flatMap(({ triangle, layer }) => [...triangle.flatMap(([x, y, z = 0]) => [x, y, z]), layer]),
      ),
    ),
    starts: share(Int32Array.from([0, ...squares.map((square) => (total += square.length))])),
    members: share(Int32Array.from(squares.flat())),
    minX,
    minY,
    side,
    columns,
    rows,
  }
}

function trianglesOf(ring: Ring): Ring[] {
  if (ring.length <= 4 && !crossesItself(ring)) return halvesOf(ring).filter((half) => signedArea(half) !== 0)
  const z = ring[0][2] ?? 0
  const isLevel = ring.every((point) => (point[2] ?? 0) === z)
  return enclosedTriangles(ring).map((triangle) =>
    triangle.map((point) => (isLevel ? [...point, z] : raise(point, ring))),
  )
}

/** Of a triangle or a quadrilateral. One that is not flat is folded along the diagonal that its winding suggests. */
function halvesOf(ring: Ring): Ring[] {
  const [a, b, c, d] = signedArea(ring) > 0 ? ring : ring.toReversed()
  if (!d) return [ring]
  const halves = (...corners: Ring): Ring[] => [corners.slice(0, 3), [corners[0], ...corners.slice(2)]]
  return halves(a, b, c, d).every((half) => signedArea(half) >= 0) ? halves(a, b, c, d) : halves(b, c, d, a)
}

/** Gives a point the height that the ring has where it passes nearest. */
function raise([x, y]: Point, ring: Ring): Point {
  let [least, z] = [Infinity, 0]
  ring.forEach(([ax, ay, az = 0], i) => {
    const [bx, by, bz = 0] = ring[(i + 1) % ring.length]
    const gap = segmentDistanceSquared(ax - x, ay - y, bx - x, by - y)
    if (gap < least) [least, z] = [gap, az + (bz - az) * nearestFraction(ax - x, ay - y, bx - x, by - y)]
  })
  return [x, y, z]
}

/** Sets `place.z` from the triangle of its layer that it lies deepest in. */
export function findHeight(heights: Heights | undefined, cells: Cells, place: Disc): void {
  place.z = 0
  if (!heights) return
  const { triangles, starts, members } = heights
  const square = squareOf(heights, place)
  let deepest = -Number.MAX_VALUE
  for (let i = starts[square]; i < starts[square + 1] && deepest < 0; i++) {
    if (triangles[members[i] + LAYER] !== cells.layer[place.cell]) continue
    sound(triangles, members[i], place)
    if (sounding.depth <= deepest) continue
    deepest = sounding.depth
    place.z = sounding.z
  }
}

/** The layers whose walkable polygons hold a point, whatever obstacles stand on them, and how high each is there. */
export function groundsAt(
  heights: Heights | undefined,
  x: number,
  y: number,
): { layer: number; z: number }[] {
  if (!heights) return []
  const { triangles, starts, members } = heights
  const square = squareOf(heights, { x, y })
  return [...members.subarray(starts[square], starts[square + 1])].flatMap((triangle) => {
    sound(triangles, triangle, { x, y })
    return sounding.depth >= -1e-12 ? [{ layer: triangles[triangle + LAYER], z: sounding.z }] : []
  })
}

function squareOf({ minX, minY, side, columns, rows }: Heights, { x, y }: Vector): number {
  const column = clamp(((x - minX) / side) | 0, 0, columns - 1)
  return clamp(((y - minY) / side) | 0, 0, rows - 1) * columns + column
}

/** How deep a point lies in a triangle, which is negative outside it, and the height of the triangle's plane there. */
class Sounding {
  depth = NaN
  z = NaN
}
const sounding = new Sounding()

function sound(t: Float64Array, a: number, { x, y }: Vector): void {
  const b = a + 3
  const c = a + 6
  // Each corner's weight is the share of the area that lies opposite it.
  const area = (t[b] - t[a]) * (t[c + 1] - t[a + 1]) - (t[b + 1] - t[a + 1]) * (t[c] - t[a])
  const weightB = ((x - t[a]) * (t[c + 1] - t[a + 1]) - (y - t[a + 1]) * (t[c] - t[a])) / area
  const weightC = ((t[b] - t[a]) * (y - t[a + 1]) - (t[b + 1] - t[a + 1]) * (x - t[a])) / area
  sounding.depth = Math.min(1 - weightB - weightC, weightB, weightC)
  sounding.z = t[a + 2] + weightB * (t[b + 2] - t[a + 2]) + weightC * (t[c + 2] - t[a + 2])
}
