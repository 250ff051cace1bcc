/** From coordinates to a place on the mesh, and back. Everything in between goes by adjacency. */
import Flatbush from 'flatbush'
import { boxAround, type Box } from '../../geometry/box.js'
import { norm, type Point } from '../../geometry/point.js'
import { PasserbyError, quote } from '../../input/error.js'
import { canShareMemory, NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import { shapesOver } from './added.js'
import type { Environment, IndexedMesh } from '../environment.js'
import { findHeight, groundsAt, SAME_FLOOR } from '../heights.js'
import { cornerOf, Disc, faceOf, FIT_TOLERANCE, type Cells, type Mesh } from '../mesh.js'
import { depthInCell, findNearestWall, NearestWall, wallsTouching } from './nearby.js'
import { NearestFit } from './nearest-fit.js'

/** Metres, besides the radius, that a start or goal is moved to get it out of a wall. */
export const SNAP_DISTANCE = 2
/** Metres: the radius with which to place what has no body, such as a link's end. */
export const MARKER_RADIUS = 0.001

const CELLS_PER_NODE = 8

export function indexCells({ count, x, y }: Cells): Flatbush {
  const index = new Flatbush(
    count,
    CELLS_PER_NODE,
    Float64Array,
    canShareMemory ? SharedArrayBuffer : ArrayBuffer,
  )
  for (let a = 0; a < 3 * count; a += 3) {
    const [b, c] = [a + 1, a + 2]
    const [minX, minY] = [Math.min(x[a], x[b], x[c]), Math.min(y[a], y[b], y[c])]
    index.add(minX, minY, Math.max(x[a], x[b], x[c]), Math.max(y[a], y[b], y[c]))
  }
  index.finish()
  return index
}

/** What another thread needs of an index of cells. */
export type CellIndexData = Pick<Flatbush, 'numItems' | 'data'>

export const openCellIndex = ({ numItems, data }: CellIndexData): Flatbush =>
  new Flatbush(numItems, CELLS_PER_NODE, Float64Array, undefined, data)

const byId = (a: number, b: number): number => a - b

/** The cells whose boxes touch a box. They come by id, so that no tie depends on when the index was built. */
export function cellsAround(
  { mesh, cellIndex, recentCells }: IndexedMesh,
  { minX, minY, maxX, maxY }: Box,
): number[] {
  const indexed = cellIndex.search(minX, minY, maxX, maxY)
  if (recentCells.length === 0) return indexed.filter((cell) => mesh.cells.live[cell]).sort(byId)
  const { x, y, live } = mesh.cells
  const spans = (of: Float64Array, a: number, least: number, most: number): boolean =>
    Math.max(of[a], of[a + 1], of[a + 2]) >= least && Math.min(of[a], of[a + 1], of[a + 2]) <= most
  const isNear = (cell: number): boolean =>
    live[cell] === 1 && spans(x, 3 * cell, minX, maxX) && spans(y, 3 * cell, minY, maxY)
  return [...new Set([...indexed, ...recentCells].filter(isNear))].sort(byId)
}

/** The cell of a layer that holds a point, or NONE. */
export function cellAt(indexed: IndexedMesh, layer: number, point: Point): number {
  const { cells } = indexed.mesh
  const [x, y] = point
  let found = NONE
  // The lowest id wins, as in `cellsAround`.
  const offer = (cell: number): boolean => {
    const isBetter = (found === NONE || cell < found) && cells.live[cell] === 1 && cells.layer[cell] === layer
    if (isBetter && depthInCell(cells, cell, x, y) >= -1e-12) found = cell
    return false
  }
  indexed.cellIndex.search(x, y, x, y, offer)
  indexed.recentCells.forEach(offer)
  return found
}

/** The layer that a point is on, and the height of its ground there. */
export interface Floor {
  layer: number
  z: number
}

/** Metres that a bare point is kept off the walls, so that it is clear which side of them it is on. */
const POINT_RADIUS = 1e-5
/** Metres by which a bare point may miss the free space. */
const POINT_REACH = 1e-3

/**
 * The floor that is nearest to a point, whatever stands on it there. A point without a z takes the lowest floor that
 * the description leaves free there. So no edit and no radius changes which floor a point names.
 */
export function floorAt(environment: Environment, point: Point, reach: number): Floor | undefined {
  const { heights, layerCount, mesh } = environment
  const [x, y, z] = point
  const grounds = groundsAt(heights, x, y)
  if (layerCount === 1) return grounds[0] ?? { layer: 0, z: z ?? 0 }
  const covered = shapesOver(environment, point).map(({ layer }) => layer)
  const named = heights
    ? grounds.filter(({ layer }) => z !== undefined || covered.includes(layer))
    : covered.map((layer) => ({ layer, z: 0 }))
  const rise = (floor: Floor): number => (z === undefined ? 0 : floor.z - z)
  const within = (metres: number): (Floor & { gap: number; isFree: boolean }) | undefined => {
    const free = layersAround(environment, point, metres)
      .map((layer) => placeOnLayer(environment, layer, point, POINT_RADIUS, metres))
      .filter(({ cell }) => cell !== NONE)
      .map((mark) => {
        const floor = { layer: mesh.cells.layer[mark.cell], z: mark.z }
        const miss = Math.max(0, norm(mark.x - x, mark.y - y) - POINT_REACH)
        return { ...floor, gap: norm(miss, rise(floor)), isFree: miss === 0 }
      })
    return [...free, ...named.map((floor) => ({ ...floor, gap: Math.abs(rise(floor)), isFree: false }))].sort(
      (a, b) => a.gap - b.gap || a.z - b.z || Number(b.isFree) - Number(a.isFree) || a.layer - b.layer,
    )[0]
  }
  const here = within(POINT_REACH)
  return here && here.gap <= POINT_REACH ? here : within(Math.min(reach, here?.gap ?? Infinity))
}

function layersAround(environment: Environment, point: Point, reach: number): number[] {
  const { layer } = environment.mesh.cells
  return [...new Set(cellsAround(environment, boxAround([point], reach)).map((cell) => layer[cell]))]
}

/** A point that has no place, and so no cell. */
export function nowhere(point: Point, floor?: Floor): Disc {
  return Object.assign(Disc.at(point), { z: floor?.z ?? point[2] ?? NaN })
}

/**
 * A body at the point or, where it does not fit, at the nearest place on the point's floor that it does, whatever lies
 * between. Failing that, its cell is NONE.
 */
export function placeBody(
  environment: Environment,
  point: Point,
  radius: number,
  reach = SNAP_DISTANCE + radius,
): Disc {
  const floor = floorAt(environment, point, reach)
  return floor ? placeOnFloor(environment, floor, point, radius, reach) : nowhere(point)
}

/** A floor may go on in other layers, as from a ramp to its landing. */
export function placeOnFloor(
  environment: Environment,
  floor: Floor,
  point: Point,
  radius: number,
  reach: number,
): Disc {
  const own = placeOnLayer(environment, floor.layer, point, radius, reach)
  if (environment.layerCount === 1 || cellAt(environment, floor.layer, point) !== NONE)
    return own.cell === NONE ? nowhere(point, floor) : own
  const level = placesOnLayers(environment, [point[0], point[1], floor.z], radius, reach).find(
    (body) =>
      environment.mesh.cells.layer[body.cell] === floor.layer || Math.abs(body.z - floor.z) < SAME_FLOOR,
  )
  return level ?? nowhere(point, floor)
}

/** The best place on each layer, nearest first. */
function placesOnLayers(environment: Environment, point: Point, radius: number, reach: number): Disc[] {
  const { layer } = environment.mesh.cells
  const [x, y, z] = point
  const distance = (body: Disc): number =>
    norm(norm(body.x - x, body.y - y), z === undefined ? 0 : body.z - z)
  return layersAround(environment, point, reach)
    .map((each) => placeOnLayer(environment, each, point, radius, reach))
    .filter((body) => body.cell !== NONE)
    .sort((a, b) => distance(a) - distance(b) || a.z - b.z || layer[a.cell] - layer[b.cell])
}

const nearest = new NearestWall()
const fit = new NearestFit()
const touching = new IdList()

export function placeOnLayer(
  indexed: IndexedMesh & Partial<Pick<Environment, 'heights'>>,
  layer: number,
  point: Point,
  radius: number,
  reach: number,
): Disc {
  const { mesh, heights } = indexed
  const { cells } = mesh
  let body: Disc | undefined = Disc.at(point)
  body.cell = cellAt(indexed, layer, point)
  body.radius = radius
  if (body.cell !== NONE) findNearestWall(mesh, body, nearest)
  if (body.cell === NONE || nearest.distance < radius - FIT_TOLERANCE) {
    const around = cellsAround(indexed, boxAround([point], reach + radius))
    const near = wallsOf(
      cells,
      around.filter((cell) => cells.layer[cell] === layer),
    )
    if (body.cell !== NONE && mesh.isLayered) {
      wallsTouching(cells, body, touching, true)
      near.push(...touching.view())
    }
    ;[body] = fitsBeside(mesh, near, body, reach)
    if (!body) return Disc.at(point)
  }
  findHeight(heights, cells, body)
  return body
}

/** A bare point on a layer. It has no cell if it is not in the free space. */
export const markOn = (indexed: IndexedMesh, layer: number, point: Point): Disc =>
  placeOnLayer(indexed, layer, point, POINT_RADIUS, POINT_REACH)

/** The walls that border some cells. */
export function wallsOf({ across }: Cells, cells: readonly number[]): number[] {
  return cells
    .flatMap((cell) => [...across.subarray(3 * cell, 3 * cell + 3)])
    .filter((edge) => edge < 0)
    .map((edge) => ~edge)
}

/** For each stretch of some walls, the nearest place beside it where a body fits. They come nearest first. */
export function* fitsBeside(mesh: Mesh, near: readonly number[], body: Disc, reach: number): Generator<Disc> {
  const { walls, arcs } = mesh
  const tryBeside = (side: number): number => {
    fit.begin(body, reach)
    fit.offer(mesh, side)
    return fit.distance
  }
  const found: { side: number; distance: number }[] = []
  for (const site of near.flatMap((wall) => [cornerOf(wall), faceOf(wall)])) {
    for (let side = walls.firstSide[site]; side !== NONE; side = arcs.nextSide[side]) {
      const distance = tryBeside(side)
      if (distance < reach) found.push({ side, distance })
    }
  }
  for (const { side } of found.sort((a, b) => a.distance - b.distance)) {
    const place = new Disc()
    tryBeside(side)
    fit.finish(mesh, place)
    yield place
  }
}

/**
 * As `placeBody`, for a start, which must be somewhere. It is an error if no floor has a place near the point. If only
 * another floor has, the body goes further on its own, and changes floor only when that has no room anywhere.
 */
export function expectPlace(environment: Environment, point: Point, radius: number, where: string): Disc {
  const body = placeBody(environment, point, radius)
  if (body.cell !== NONE) return body
  const [elsewhere] = placesOnLayers(environment, point, radius, SNAP_DISTANCE + radius)
  if (!elsewhere) {
    const expected = `a point within ${SNAP_DISTANCE + radius} m of a place where a radius of ${radius} m fits`
    throw new PasserbyError(`${where}: expected ${expected}, got ${quote(point)}.`)
  }
  const floor = floorAt(environment, point, SNAP_DISTANCE + radius)
  const further = floor && placeOnLayer(environment, floor.layer, point, radius, Infinity)
  return further && further.cell !== NONE ? further : elsewhere
}

export const tryPoint = (environment: Environment, point: Point): Disc =>
  placeBody(environment, point, POINT_RADIUS, POINT_REACH)

/** A point that is in a wall on its own floor is taken to be on the nearest floor where it is not. */
export function placePoint(environment: Environment, point: Point, where: string): Disc {
  const place = tryPoint(environment, point)
  if (place.cell !== NONE) return place
  const [elsewhere] = placesOnLayers(environment, point, POINT_RADIUS, POINT_REACH)
  if (elsewhere) return elsewhere
  throw new PasserbyError(`${where}: expected a point in the free space, got ${quote(point)}.`)
}

/** With a z only where the ground has heights. */
export function pointAt({ heights, mesh }: Environment, place: Disc): Point {
  if (!heights) return [place.x, place.y]
  findHeight(heights, mesh.cells, place)
  return [place.x, place.y, place.z]
}
