/** What holds for a whole mesh and one radius. It is kept until the next edit. */
import { cross } from '../../geometry/point.js'
import { DisjointSets } from '../../storage/disjoint-sets.js'
import { liveRows } from '../../storage/table.js'
import { AxisPoint, retract } from '../arcs.js'
import type { Environment } from '../environment.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../mesh.js'

interface Survey {
  revision: number
  radius: number
  /** Running total over the cells. */
  areas: Float64Array
  /** By region. Regions between which the radius can walk have the same number. */
  islands: Int32Array
}

const lastSurveys = new WeakMap<Mesh, Survey>()

export function surveyOf({ mesh, revision }: Environment, radius: number): Survey {
  const last = lastSurveys.get(mesh)?.revision === revision ? lastSurveys.get(mesh) : undefined
  if (last?.radius === radius) return last
  const survey = {
    revision,
    radius,
    areas: last?.areas ?? runningAreas(mesh),
    islands: findIslands(mesh, radius),
  }
  lastSurveys.set(mesh, survey)
  return survey
}

function runningAreas({ cells: { x, y, count, live } }: Mesh): Float64Array {
  let total = 0
  return Float64Array.from({ length: count }, (_, cell) => {
    const a = 3 * cell
    return (total += live[cell] * cross(x[a + 1] - x[a], y[a + 1] - y[a], x[a + 2] - x[a], y[a + 2] - y[a]))
  })
}

function findIslands({ regions, passages }: Mesh, radius: number): Int32Array {
  const sets = new DisjointSets(regions.count)
  for (const passage of liveRows(passages)) {
    if (passages.clearance[passage] < radius - FIT_TOLERANCE) continue
    sets.join(passages.region[2 * passage], passages.region[2 * passage + 1])
  }
  return Int32Array.from({ length: regions.count }, (_, region) => sets.find(region))
}

const onAxis = new AxisPoint()

export function islandAt(mesh: Mesh, { islands }: Survey, place: Disc): number {
  retract(mesh, place, onAxis)
  return islands[mesh.arcs.region[onAxis.arc]]
}
