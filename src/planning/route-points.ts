import type { Environment } from '../environment/environment.js'
import { pointAt } from '../environment/queries/locate.js'
import { Disc } from '../environment/mesh.js'
import { walk } from '../environment/queries/walk.js'
import { norm, type Point } from '../geometry/point.js'

/** Metres between the places where the height of the ground is looked up. */
const HEIGHT_STRIDE = 0.25
/** On a straight leg of more than 4 km, those places lie further apart. */
const MOST_STRIDES = 16_000
/** Metres by which the ground must bend there to need a point. */
const HEIGHT_BEND = 1e-3

/** Lays a route on the ground, from the cell where it starts: gives it heights, and points where the slope changes. */
export function drape(environment: Environment, points: Point[], cell: number): Point[] {
  if (!environment.heights) return points
  const here = Disc.at(points[0])
  here.cell = cell
  const draped = [pointAt(environment, here)]
  for (const [x, y] of points.slice(1)) {
    const from = draped[draped.length - 1]
    const strides = Math.min(Math.ceil(norm(x - from[0], y - from[1]) / HEIGHT_STRIDE), MOST_STRIDES)
    const samples = [from]
    for (let i = 1; i <= strides; i++) {
      const next = Disc.at([x + (from[0] - x) * (1 - i / strides), y + (from[1] - y) * (1 - i / strides)])
      walk(environment.mesh.cells, here, next)
      samples.push(pointAt(environment, here.copy(next)))
    }
    const bends = (sample: Point, i: number): boolean =>
      i > 0 &&
      (i === strides || Math.abs(samples[i - 1][2] + samples[i + 1][2] - 2 * sample[2]) > HEIGHT_BEND)
    draped.push(...samples.filter(bends))
  }
  return draped
}
