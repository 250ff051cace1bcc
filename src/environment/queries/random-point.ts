import * as v from 'valibot'
import { cross, type Point } from '../../geometry/point.js'
import type { Random } from '../../geometry/random.js'
import { fields, parseInput } from '../../input/parse.js'
import { NONE } from '../../storage/columns.js'
import { liveRows } from '../../storage/table.js'
import { AxisPoint, discOnAxis } from '../arcs.js'
import { pointSchema } from '../description.js'
import { expectEnvironment, type Environment } from '../environment.js'
import { expectPlace, placeOnLayer, pointAt } from './locate.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../mesh.js'
import { queryRadius } from './nearest-point.js'
import { islandAt, surveyOf } from './survey.js'
import { walk } from './walk.js'

const randomOptions = fields({ radius: queryRadius, reachableFrom: v.optional(pointSchema) })

/** Draws over the whole map before settling for a wide spot, as a small closet on a large map needs. */
const MOST_DRAWS = 500

/** A uniformly drawn place where a body fits and, if asked, to which it can walk. */
export function randomPoint(
  environment: Environment,
  random: Random,
  options: { radius?: number; reachableFrom?: Point } = {},
): Point | undefined {
  expectEnvironment(environment, 'randomPoint')
  parseInput(v.function('a function, such as seededRandom(1)'), random, 'randomPoint: random')
  const { radius, reachableFrom } = parseInput(randomOptions, options, 'randomPoint')
  const { mesh } = environment
  const start = reachableFrom && expectPlace(environment, reachableFrom, radius, 'randomPoint: reachableFrom')
  const survey = surveyOf(environment, radius)
  const { islands } = survey
  const areas = runningAreas(mesh)
  const island = start && islandAt(mesh, survey, start)
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const cell = drawCell(areas, random)
    const body = placeOnLayer(environment, mesh.cells.layer[cell], drawPoint(mesh, cell, random), radius, 0)
    if (body.cell !== NONE && (!start || islandAt(mesh, survey, body) === island))
      return pointAt(environment, body)
  }
  const { arcs } = mesh
  const wide = liveRows(arcs).filter(
    (arc) =>
      arcs.clearance[2 * arc + 1] >= radius - FIT_TOLERANCE &&
      (!start || islands[arcs.region[arc]] === island),
  )
  if (wide.length === 0) return undefined
  const arc = wide[Math.floor(random() * wide.length)]
  const onAxis = new AxisPoint().atEnd(arcs, 2 * arc + 1)
  const spot = discOnAxis(mesh, onAxis)
  const room = Math.max(0, onAxis.clearance - radius) * Math.SQRT2
  const place = Disc.at([spot.x + (random() - 0.5) * room, spot.y + (random() - 0.5) * room])
  walk(mesh.cells, spot, place)
  return pointAt(environment, place)
}

const knownAreas = new WeakMap<Mesh, [revision: number, Float64Array]>()

/** A running total over the cells, which is kept until the next edit. */
function runningAreas(mesh: Mesh): Float64Array {
  const [revision, known] = knownAreas.get(mesh) ?? []
  if (known && revision === mesh.revision) return known
  const { x, y, count, live } = mesh.cells
  let total = 0
  const areas = Float64Array.from({ length: count }, (_, cell) => {
    const a = 3 * cell
    return (total += live[cell] * cross(x[a + 1] - x[a], y[a + 1] - y[a], x[a + 2] - x[a], y[a + 2] - y[a]))
  })
  knownAreas.set(mesh, [mesh.revision, areas])
  return areas
}

function drawCell(areas: Float64Array, random: Random): number {
  const share = random() * areas[areas.length - 1]
  let cell = 0
  for (let last = areas.length - 1; cell < last;) {
    const middle = (cell + last) >> 1
    if (areas[middle] > share) last = middle
    else cell = middle + 1
  }
  return cell
}

function drawPoint({ cells: { x, y } }: Mesh, cell: number, random: Random): Point {
  const [a, b, c] = [3 * cell, 3 * cell + 1, 3 * cell + 2]
  const [outwards, sideways] = [Math.sqrt(random()), random()]
  const blend = (of: Float64Array): number => of[a] + outwards * (of[b] - of[a] + sideways * (of[c] - of[b]))
  return [blend(x), blend(y)]
}
