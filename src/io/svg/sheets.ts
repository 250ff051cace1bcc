/**
 * Floors that lie one above another are drawn side by side, each on a sheet of its own.
 * A point that is to be drawn names its sheet in a fourth coordinate; without one it is on the first.
 */
import { cellsAround, placeBody } from '../../environment/queries/locate.js'
import { Disc } from '../../environment/mesh.js'
import { depthInCell } from '../../environment/queries/nearby.js'
import { walk } from '../../environment/queries/walk.js'
import { boxAround } from '../../geometry/box.js'
import { type Point, type Ring, signedArea } from '../../geometry/point.js'
import { type Environment, floorTriangles, outlines, type WallRing } from '../../index.js'
import { NONE } from '../../storage/columns.js'
import { liveRows } from '../../storage/table.js'
import { distance } from '../shapes.js'

export interface Sheets {
  count: number
  ofLayer: number[]
  /** The cells, each on its sheet. There are none where the map is flat. */
  triangles: Ring[]
}

/** Metres that a point must lie inside another floor to count as above it, and not beside it. */
const LEAST_DEPTH = 0.01
/** A line is followed in steps of this share of the map's width, which is how exactly it is cut between sheets. */
const STRIDE = 0.002

export const onSheet = ([x, y, z = 0]: Point, sheet: number): Point => [x, y, z, sheet]
export const sheetOf = (point: Point): number => point[3] ?? 0

/** From the bottom up, each layer goes on the latest sheet unless it would cover something there. */
export function sortIntoSheets(environment: Environment): Sheets {
  const { layerCount, heights, mesh } = environment
  if (layerCount === 1 && !heights) return { count: 1, ofLayer: [0], triangles: [] }
  const triangles = floorTriangles(environment)
  const layerOf = liveRows(mesh.cells).map((cell) => mesh.cells.layer[cell])
  const layers = Array.from({ length: layerCount }, () => ({ area: 0, volume: 0, covers: new Set<number>() }))
  triangles.forEach(([a, b, c], i) => {
    const [x, y, z] = [0, 1, 2].map((axis) => ((a[axis] ?? 0) + (b[axis] ?? 0) + (c[axis] ?? 0)) / 3)
    const layer = layers[layerOf[i]]
    layer.area += signedArea([a, b, c])
    layer.volume += signedArea([a, b, c]) * z
    for (const cell of cellsAround(environment, boxAround([[x, y]]))) {
      if (depthInCell(mesh.cells, cell, x, y) < LEAST_DEPTH) continue
      layer.covers.add(mesh.cells.layer[cell])
      layers[mesh.cells.layer[cell]].covers.add(layerOf[i])
    }
  })
  const height = (layer: number): number => layers[layer].volume / layers[layer].area || 0
  const ofLayer: number[] = []
  let sheet = 0
  for (const layer of [...layers.keys()].sort((a, b) => height(a) - height(b))) {
    if ([...layers[layer].covers].some((other) => ofLayer[other] === sheet)) sheet++
    ofLayer[layer] = sheet
  }
  return {
    count: sheet + 1,
    ofLayer,
    triangles: triangles.map((corners, i) => corners.map((corner) => onSheet(corner, ofLayer[layerOf[i]]))),
  }
}

/** A corner at which a ring changes sheets is given on both. */
export function wallsOnSheets(environment: Environment, { count, ofLayer }: Sheets): WallRing[] {
  if (count === 1) return outlines(environment)
  return outlines(environment).map(({ points, layers, obstacles }) => {
    const corners = points.flatMap((point, i) => {
      const walls = ofLayer[layers.at(i - 1)!] === ofLayer[layers[i]] ? [i] : [i - 1, i]
      return walls.map((wall) => ({ point, layer: layers.at(wall)!, obstacle: obstacles.at(wall)! }))
    })
    return {
      points: corners.map(({ point, layer }) => onSheet(point, ofLayer[layer])),
      layers: corners.map(({ layer }) => layer),
      obstacles: corners.map(({ obstacle }) => obstacle),
    }
  })
}

/** Puts a line on its sheets, by walking along it from `start`. Where it jumps, by a link, heights find it again. */
export function lineOnSheets(
  environment: Environment,
  sheets: Sheets,
  points: readonly Point[],
  start?: Disc,
): readonly Point[] {
  if (sheets.count === 1 || points.length === 0) return points
  const { mesh, bounds } = environment
  const stride = STRIDE * Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY)
  const sheetAt = ({ cell }: Disc): number => sheets.ofLayer[mesh.cells.layer[cell]] ?? 0
  const locate = (point: Point): Disc => placeBody(environment, point, 1e-5)
  let place = start ?? locate(points[0])
  const line = [onSheet(points[0], sheetAt(place))]
  for (const [i, end] of points.slice(1).entries()) {
    const steps = Math.ceil(distance(points[i], end) / stride)
    for (let step = 1; step <= steps; step++) {
      const point = end.map((value, axis) => value - (value - points[i][axis]) * (1 - step / steps))
      const next = Disc.at(point)
      const before = sheetAt(place)
      if (place.cell === NONE || walk(mesh.cells, place, next) !== NONE)
        next.copy(start ? place : locate(point))
      place = next
      if (sheetAt(place) !== before) line.push(onSheet(point, before), onSheet(point, sheetAt(place)))
    }
    const before = sheetAt(place)
    if (!start && environment.links.length > 0) place = locate(end)
    if (sheetAt(place) !== before) line.push(onSheet(end, before))
    line.push(onSheet(end, sheetAt(place)))
  }
  return line
}
