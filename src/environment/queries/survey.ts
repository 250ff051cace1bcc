/** Which parts of a mesh a body can walk between. It is kept until the next edit. */
import { DisjointSets } from '../../storage/disjoint-sets.js'
import { liveRows } from '../../storage/table.js'
import { AxisPoint, retract } from '../arcs.js'
import type { Environment } from '../environment.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../mesh.js'

/** By region. Regions between which a body can walk have the same number. */
interface Survey {
  revision: number
  islands: Int32Array
  /** It holds for every radius above the first of these, up to the second. */
  widestShut: number
  narrowestOpen: number
}

const lastSurveys = new WeakMap<Mesh, Survey>()

/** The last survey, if it still holds and is right for the radius. */
export function knownSurvey(mesh: Mesh, radius: number): Survey | undefined {
  const last = lastSurveys.get(mesh)
  const least = radius - FIT_TOLERANCE
  return last?.revision === mesh.revision && last.widestShut < least && least <= last.narrowestOpen
    ? last
    : undefined
}

export function surveyOf({ mesh }: Environment, radius: number): Survey {
  if (!knownSurvey(mesh, radius)) lastSurveys.set(mesh, findIslands(mesh, radius))
  return lastSurveys.get(mesh)!
}

function findIslands({ regions, passages, revision }: Mesh, radius: number): Survey {
  const sets = new DisjointSets(regions.count)
  let [widestShut, narrowestOpen] = [-Infinity, Infinity]
  for (const passage of liveRows(passages)) {
    const clearance = passages.clearance[passage]
    if (clearance < radius - FIT_TOLERANCE) widestShut = Math.max(widestShut, clearance)
    else {
      narrowestOpen = Math.min(narrowestOpen, clearance)
      sets.join(passages.region[2 * passage], passages.region[2 * passage + 1])
    }
  }
  const islands = Int32Array.from({ length: regions.count }, (_, region) => sets.find(region))
  return { revision, islands, widestShut, narrowestOpen }
}

const onAxis = new AxisPoint()

export function islandAt(mesh: Mesh, { islands }: Survey, place: Disc): number {
  retract(mesh, place, onAxis)
  return islands[mesh.arcs.region[onAxis.arc]]
}
