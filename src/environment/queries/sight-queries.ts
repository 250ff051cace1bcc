/** What can be seen from a point, and how much room there is round it. */
import * as v from 'valibot'
import { unitVector } from '../../geometry/angle.js'
import { cross, norm, type Point } from '../../geometry/point.js'
import { between, fields, parseInput } from '../../input/parse.js'
import { NONE } from '../../storage/columns.js'
import { RecordList } from '../../storage/scratch.js'
import { pointSchema } from '../description.js'
import { expectEnvironment, type Environment } from '../environment.js'
import { placePoint, pointAt, tryPoint } from './locate.js'
import { Disc, type Cells } from '../mesh.js'
import { findNearestWall, NearestWall } from './nearby.js'
import { findVisibleWalls, LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y } from './visibility.js'
import { walk } from './walk.js'

/** Metres from a point to the nearest wall; 0 outside the free space. */
export function clearanceAt(environment: Environment, point: Point): number {
  expectEnvironment(environment, 'clearanceAt')
  const place = tryPoint(environment, parseInput(pointSchema, point, 'clearanceAt: point'))
  if (place.cell === NONE) return 0
  const nearest = new NearestWall()
  findNearestWall(environment.mesh, place, nearest)
  return Math.max(0, nearest.distance - norm(place.x - point[0], place.y - point[1]))
}

/** Where a ray meets a wall, and whose wall that is. */
export interface RayHit {
  point: Point
  distance: number
  /** The wall's unit normal, pointing into the free space. */
  normal: Point
  obstacle: string
}

/** The first wall on the straight line from a point in the free space to another point, if there is one. */
export function raycast(environment: Environment, from: Point, to: Point): RayHit | undefined {
  expectEnvironment(environment, 'raycast')
  const start = placePoint(environment, parseInput(pointSchema, from, 'raycast: from'), 'raycast: from')
  const end = Disc.at(parseInput(pointSchema, to, 'raycast: to'))
  const { cells, walls } = environment.mesh
  const wall = walk(cells, start, end)
  if (wall === NONE) return undefined
  const [dx, dy] = [end.x - start.x, end.y - start.y]
  const [alongX, alongY] = [walls.directionX[wall], walls.directionY[wall]]
  const gap = cross(walls.x[2 * wall] - start.x, walls.y[2 * wall] - start.y, alongX, alongY)
  const fraction = gap / cross(dx, dy, alongX, alongY)
  end.x = start.x + dx * fraction
  end.y = start.y + dy * fraction
  return {
    point: pointAt(environment, end),
    distance: norm(dx, dy) * fraction,
    normal: [0 - alongY, alongX],
    obstacle: environment.obstacleNames[walls.obstacle[wall]][0],
  }
}

const visibilityOptions = fields({
  range: v.optional(between(1e-3, Infinity, 'a positive distance'), Infinity),
})

/** The outline, counter-clockwise, of all that can be seen from a point within a range; by default, any range. */
export function visibilityPolygon(
  environment: Environment,
  point: Point,
  options: { range?: number } = {},
): Point[] {
  expectEnvironment(environment, 'visibilityPolygon')
  const { range } = parseInput(visibilityOptions, options, 'visibilityPolygon')
  const where = 'visibilityPolygon: point'
  const eye = placePoint(environment, parseInput(pointSchema, point, where), where)
  eye.radius = range
  return outlineOfView(environment.mesh.cells, eye)
}

/** Where no wall is in range, the outline follows a circle in steps of this angle. */
const STEP = unitVector(Math.PI / 32)
/** Radians within which one piece of wall starts where the last one ended. */
const SAME_RAY = 1e-7

export function outlineOfView(cells: Cells, eye: Disc): Point[] {
  const pieces = new RecordList(PIECE_WIDTH)
  findVisibleWalls(cells, eye, pieces)
  const { values, count } = pieces
  const ends = Array.from({ length: count }, (_, i) => values.subarray(i * PIECE_WIDTH))
  const outline = ends.flatMap((piece, i) => {
    const next = ends[(i + 1) % count]
    const left = [piece[LEFT_X], piece[LEFT_Y]]
    return [
      [piece[RIGHT_X], piece[RIGHT_Y]],
      left,
      ...arcBetween(left, [next[RIGHT_X], next[RIGHT_Y]], eye.radius),
    ]
  })
  if (count === 0) outline.push(...arcBetween([1, 0], [STEP[0], -STEP[1]], eye.radius))
  return outline
    .filter(([x, y], i) => norm(x - outline.at(i - 1)![0], y - outline.at(i - 1)![1]) > 1e-9)
    .map(([x, y]) => [eye.x + x, eye.y + y])
}

/** Points on the circle round the eye, counter-clockwise from one ray to another. */
function arcBetween(from: number[], to: number[], radius: number): number[][] {
  let [x, y] = from.map((value) => value / norm(from[0], from[1]))
  const [endX, endY] = to.map((value) => value / norm(to[0], to[1]))
  if (norm(endX - x, endY - y) < SAME_RAY || radius === Infinity) return []
  const arc = [[x, y]]
  const [cosine, sine] = STEP
  while (x * endX + y * endY < cosine - SAME_RAY || cross(x, y, endX, endY) < 0) {
    ;[x, y] = [x * cosine - y * sine, x * sine + y * cosine]
    arc.push([x, y])
  }
  return [...arc, [endX, endY]].map((unit) => unit.map((value) => value * radius))
}
