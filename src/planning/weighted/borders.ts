/** Steiner points: where a route may bend on the border between two costs. Each lies just on the cheaper side. */
import type { Environment } from '../../environment/environment.js'
import { cross, norm, type Vector } from '../../geometry/point.js'
import { IdList } from '../../storage/scratch.js'
import { groundIndexOf, type Outline } from '../ground-index.js'
import { costAt } from '../terrain.js'

/** Metres off the border: clear of rounding, even in a stored route, and too little to add to the cost. */
const MARGIN = 0.01
/** Metres. A line that meets a border this near its end is taken to end on it. */
const ON_BORDER = 5 * MARGIN

interface BorderPoint extends Vector {
  layer: number
  /** The border's direction, along which the point can slide. */
  along: Vector
}

/** A side of a region's polygon. */
interface Border extends Vector {
  along: Vector
  length: number
}

const near = new IdList()

export function borderPoints(environment: Environment, costs: Float32Array, spacing: number): BorderPoint[] {
  const index = groundIndexOf(environment)
  const borders = index.outlines.map((outline) => bordersOf(outline))
  const points: BorderPoint[] = []

  index.outlines.forEach(({ layer }, ground) => {
    /** Looks to both sides of a point, each way given, and keeps the sides that are not the dearest. */
    const offer = ({ x, y, along }: Border, distance: number, ...ways: Vector[]): void => {
      const sides = ways.flatMap((way) =>
        [MARGIN, -MARGIN].map((offset) => ({
          x: x + along.x * distance + way.x * offset,
          y: y + along.y * distance + way.y * offset,
          layer,
          along,
        })),
      )
      const prices = sides.map((side) => costAt(environment, costs, layer, side))
      points.push(...sides.filter((_, i) => prices[i] < Math.max(...prices)))
    }

    borders[ground].forEach((border, i, all) => {
      const { along, length } = border
      offer(border, 0, leftOf(halfway(all.at(i - 1)!.along, along, 1)))
      const pieces = Math.ceil(length / spacing)
      for (const piece of piecesWithin(environment, border, pieces))
        offer(border, (length * piece) / pieces, leftOf(along))

      index.findNear(layer, border, { x: border.x + along.x * length, y: border.y + along.y * length }, near)
      for (const other of [...near.view()].flatMap((each) => (each > ground ? borders[each] : []))) {
        const distance = distanceToCrossing(border, other)
        if (distance >= 0)
          offer(border, distance, halfway(along, other.along, 1), halfway(along, other.along, -1))
      }
    })
  })
  return points
}

/** Where a line crosses borders, in order, but for those on which it starts or ends. */
export function bordersCrossed(
  environment: Environment,
  layer: number,
  from: Vector,
  to: Vector,
): BorderPoint[] {
  const index = groundIndexOf(environment)
  const line = borderBetween(from.x, from.y, to.x, to.y)
  index.findNear(layer, from, to, near)
  return [...near.view()]
    .flatMap((ground) => bordersOf(index.outlines[ground]))
    .map((border) => ({ along: border.along, distance: distanceToCrossing(line, border) }))
    .filter(({ distance }) => distance > ON_BORDER && distance < line.length - ON_BORDER)
    .sort((a, b) => a.distance - b.distance)
    .map(({ along, distance }) => ({
      x: from.x + line.along.x * distance,
      y: from.y + line.along.y * distance,
      layer,
      along,
    }))
}

function borderBetween(x: number, y: number, endX: number, endY: number): Border {
  const length = norm(endX - x, endY - y)
  return { x, y, along: { x: (endX - x) / length, y: (endY - y) / length }, length }
}

function bordersOf({ x, y }: Outline): Border[] {
  return Array.from(x, (_, i) => borderBetween(x.at(i - 1)!, y.at(i - 1)!, x[i], y[i])).filter(
    ({ length }) => length > 0,
  )
}

/** The numbers of the cuts between a border's pieces, but for those far off the map, which a region may overhang. */
function* piecesWithin(
  { bounds }: Environment,
  { x, y, along, length }: Border,
  pieces: number,
): Generator<number> {
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY]
  const middle = (bounds.minX + width / 2 - x) * along.x + (bounds.minY + height / 2 - y) * along.y
  const reach = norm(width, height) / 2
  const last = Math.min(pieces - 1, ((middle + reach) * pieces) / length)
  for (let piece = Math.max(1, Math.ceil(((middle - reach) * pieces) / length)); piece <= last; piece++)
    yield piece
}

const leftOf = ({ x, y }: Vector): Vector => ({ x: -y, y: x })

/** The direction halfway between one direction and another or, with a sign of -1, the other's opposite. */
function halfway(a: Vector, b: Vector, sign: number): Vector {
  const [x, y] = [a.x + sign * b.x, a.y + sign * b.y]
  const length = norm(x, y)
  return length > 0 ? { x: x / length, y: y / length } : leftOf(a)
}

/** How far along a border it meets another; -1 if it does not. */
function distanceToCrossing(border: Border, other: Border): number {
  const [dx, dy] = [other.x - border.x, other.y - border.y]
  const sine = cross(border.along.x, border.along.y, other.along.x, other.along.y)
  const own = cross(dx, dy, other.along.x, other.along.y) / sine
  const theirs = cross(dx, dy, border.along.x, border.along.y) / sine
  return own >= 0 && own <= border.length && theirs >= 0 && theirs <= other.length ? own : -1
}
