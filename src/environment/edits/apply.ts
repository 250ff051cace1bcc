/** Brings the mesh up to date with an edited source: locally if it can, and otherwise by building it again. */
import { boxAround, touchesBox, type Box } from '../../geometry/box.js'
import type { Point } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { AxisPoint, retract } from '../arcs.js'
import { build } from '../build/build.js'
import { boundsOf, EVERYTHING, type Change, type Environment } from '../environment.js'
import { cellsAround, indexCells } from '../queries/locate.js'
import { cellOf, Disc, nextEdge, type Cells } from '../mesh.js'
import { depthInCell } from '../queries/nearby.js'
import { labelRings } from '../build/labels.js'
import type { Source } from '../source.js'
import { ringsThrough } from '../build/walls.js'
import { endsOf, findWallChanges } from './changed-walls.js'
import { firstWallsOf } from '../fingerprint.js'
import { builtWith, editedBy, patchedBy, type Edit, type History } from './history.js'
import { meshWithout } from './mesh-without.js'
import { clearAxis, mendAxis } from './patch-axis.js'
import { patchCells } from './patch-cells.js'

/** New cells that queries try one by one before the index is built again. */
const MOST_RECENT_CELLS = 400

const vertexOf = ({ x, y }: Cells, edge: number): Point => [x[edge], y[edge]]
const edgesOf = (cell: number): number[] => [3 * cell, 3 * cell + 1, 3 * cell + 2]

function cellsTouching(environment: Environment, box: Box, layer: number): number[] {
  const { cells } = environment.mesh
  const touches = (cell: number): boolean =>
    touchesBox(
      edgesOf(cell).map((edge) => vertexOf(cells, edge)),
      box,
    )
  // In order, so that the result does not depend on when the index was last built.
  return cellsAround(environment, box)
    .filter((cell) => cells.layer[cell] === layer && touches(cell))
    .sort((a, b) => a - b)
}

/** The layers that are joined to this one by a connection that touches the box. */
export function layersJoinedAt(environment: Environment, box: Box, layer: number): number[] {
  const { cells } = environment.mesh
  const isSeam = (edge: number): boolean =>
    cells.across[edge] >= 0 && cells.layer[cellOf(cells.across[edge])] !== layer
  const seams = cellsTouching(environment, box, layer).flatMap(edgesOf).filter(isSeam)
  const touched = seams.filter((edge) =>
    touchesBox([vertexOf(cells, edge), vertexOf(cells, nextEdge(edge))], box),
  )
  return [...new Set(touched.map((edge) => cells.layer[cellOf(cells.across[edge])]))]
}

/** Metres round a polygon within which walls are worked out again. It is no round number, so few walls end there. */
export const MARGIN = 0.0137

/**
 * Patches after which the mesh is built afresh, so that the history that a snapshot holds stays short. A larger mesh
 * gets one more for so many walls, which keeps the builds to about a tenth of the time that the patches take.
 */
const MOST_PATCHES = 256
const WALLS_A_PATCH = 8

/** What an edit of this source touches. */
export function changeBy(source: Source, edit: Edit): Change & { box: Box } {
  const isAddition = 'add' in edit
  const own = isAddition ? [] : source.shapes.filter((shape) => shape.name === edit.remove)
  return {
    ...EVERYTHING,
    box: boxAround(isAddition ? edit.polygon : own[0].ring, MARGIN),
    layers: isAddition ? edit.layers : own.map((shape) => shape.layer),
    isAddition,
  }
}

/** Gives false, having changed nothing, if the edit would leave no free space at all. */
export function applyEdit(environment: Environment, edit: Edit): boolean {
  const change = editMesh(environment, edit)
  if (change) announce(environment, change)
  return change !== undefined
}

/** As `applyEdit`, but gives the change instead of announcing it. */
export function editMesh(environment: Environment, edit: Edit): Change | undefined {
  const { journal, source } = environment.workshop
  firstWallsOf(environment)
  const change = changeBy(source, edit)
  const make = (): boolean => patchOrBuild(environment, edit, change)
  return (journal ? journal.record(environment, make) : make()) ? change : undefined
}

/** A patch notes in the change which ids it killed. */
function patchOrBuild(environment: Environment, edit: Edit, change: Change & { box: Box }): boolean {
  const { mesh, workshop } = environment
  const { history } = workshop
  const { box, layers } = change
  const source = editedBy(workshop.source, [edit])
  const isAtConnection = source.connections.some(
    (connection) =>
      layers.some((layer) => connection.layers.includes(layer)) && touchesBox(connection.segment, box),
  )
  const isDue = history.edits.length - history.built >= MOST_PATCHES + mesh.walls.count / WALLS_A_PATCH
  let isTorn = false
  try {
    const dead = isAtConnection || isDue ? undefined : patch(environment, source, box, layers[0])
    if (dead) {
      Object.assign(workshop, { source, meshWithout, history: patchedBy(history, edit) })
      Object.assign(change, { deadCells: dead.cells, deadPassages: dead.passages })
      return true
    }
  } catch {
    // Rounding can defeat a patch half way, where a whole build has no trouble.
    isTorn = true
  }
  let install
  try {
    install = prepareBuild(environment, builtWith([...history.edits, edit]))
    install?.()
    return install !== undefined
  } finally {
    if (isTorn && !install && !workshop.journal) mend(environment)
  }
}

/** Builds again the mesh that a failed edit has torn. */
function mend(environment: Environment): void {
  prepareBuild(environment, builtWith(environment.workshop.history.edits))?.()
  announce(environment, EVERYTHING)
}

function patch(
  environment: Environment,
  source: Source,
  box: Box,
  layer: number,
): Record<'cells' | 'passages', Set<number>> | undefined {
  const { mesh, workshop, obstacleNames } = environment
  const { cells, walls } = mesh
  const touched = cellsTouching(environment, box, layer)
  const bordering = touched
    .flatMap(edgesOf)
    .filter((edge) => cells.across[edge] < 0)
    .map((edge) => ~cells.across[edge])
  const old = bordering.filter((wall) => touchesBox(endsOf(walls, wall), box))
  const shapes = source.shapes.concat(workshop.posts).filter((shape) => shape.layer === layer)
  const changes = findWallChanges(walls, old, shapes, box)
  if (!changes || (changes.added.length === 0 && old.length === walls.count - walls.freed.length))
    return undefined

  for (const wall of ringsThrough(mesh, old).flat()) obstacleNames[walls.obstacle[wall]] = []
  const clearing = clearAxis(mesh, box, old, regionAtCentre(environment, box, touched))
  const made = patchCells(mesh, layer, new Set(touched), changes)
  mendAxis(mesh, [...clearing.walls, ...made.walls])

  made.walls.forEach((wall, i) => (workshop.wallSources[wall] = changes.added[i].name))
  labelRings(mesh, { wallSources: workshop.wallSources, obstacleNames }, ringsThrough(mesh, made.walls))
  environment.recentCells.push(...made.cells)
  if (environment.recentCells.length > MOST_RECENT_CELLS + cells.count / 16) reindex(environment)
  return { cells: new Set(touched), passages: clearing.deadPassages }
}

function regionAtCentre({ mesh }: Environment, { minX, minY, maxX, maxY }: Box, touched: number[]): number {
  const centre = Disc.at([(minX + maxX) / 2, (minY + maxY) / 2])
  centre.cell = touched.find((cell) => depthInCell(mesh.cells, cell, centre.x, centre.y) >= -1e-9) ?? NONE
  if (centre.cell === NONE) return NONE
  const onAxis = new AxisPoint()
  return retract(mesh, centre, onAxis) === NONE ? NONE : mesh.arcs.region[onAxis.arc]
}

/** Builds the mesh with all of a history's edits in it, and gives what puts it in place; nothing if no space is free. */
export function prepareBuild(environment: Environment, history: History): (() => void) | undefined {
  const source = editedBy(environment.workshop.original, history.edits)
  const { mesh, posts, wallSources, obstacleNames } = build(source, false)
  if (mesh.cells.count === 0) return undefined
  return () => {
    firstWallsOf(environment)
    Object.assign(environment.mesh, mesh)
    Object.assign(environment.workshop, { source, meshWithout, history, posts, wallSources })
    environment.obstacleNames = obstacleNames
    reindex(environment)
  }
}

function reindex(environment: Environment): void {
  environment.cellIndex = indexCells(environment.mesh.cells)
  environment.recentCells = []
}

export function announce(environment: Environment, change: Change): void {
  const { mesh, revision, workshop } = environment
  mesh.revision = revision + 1
  Object.assign(environment, {
    bounds: boundsOf(mesh),
    revision: revision + 1,
    stamp: workshop.history.stamp,
  })
  workshop.news.push(change)
}
