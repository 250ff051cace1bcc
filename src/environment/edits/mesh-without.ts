/** The floor as it was before some obstacles landed on it, for finding room for the bodies under them. */
import { boxAround, boxesTouch, clipToBox, cornersOf } from '../../geometry/box.js'
import { build } from '../build/build.js'
import type { Environment, IndexedMesh } from '../environment.js'
import type { Mesh } from '../mesh.js'
import { indexCells, SNAP_DISTANCE } from '../queries/locate.js'
import type { Shape } from '../source.js'

/** Small meshes, by what they leave out. They are kept until the next edit, as one crate may land on many. */
const windows = new WeakMap<Mesh, { shapes: readonly Shape[]; built: Map<string, IndexedMesh | undefined> }>()

/** The surroundings of some obstacles, meshed as if those were not there. */
export function meshWithout(
  { mesh, workshop: { source } }: Environment,
  lifted: readonly Shape[],
  radius: number,
): IndexedMesh | undefined {
  if (windows.get(mesh)?.shapes !== source.shapes)
    windows.set(mesh, { shapes: source.shapes, built: new Map() })
  const { built } = windows.get(mesh)!
  const names = lifted.map(({ name }) => name)
  // It is no round number, so that few walls end on the window's edge.
  const margin = Math.ceil(SNAP_DISTANCE + 2 * radius) + 0.0173
  const key = JSON.stringify([margin, names])
  if (built.has(key)) return built.get(key)
  const window = boxAround(
    lifted.flatMap(({ box }) => cornersOf(box)),
    margin,
  )
  const shapes = source.shapes
    .filter(({ box, name }) => boxesTouch(box, window) && !names.includes(name))
    .map((shape) => ({ ...shape, ring: clipToBox(shape.ring, window) }))
  const small = build({ ...source, shapes }, false).mesh
  const isEmpty = small.cells.count === 0
  built.set(key, isEmpty ? undefined : { mesh: small, cellIndex: indexCells(small.cells), recentCells: [] })
  return built.get(key)
}
