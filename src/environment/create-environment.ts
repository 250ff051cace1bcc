import { PasserbyError, quote } from '../input/error.js'
import { parseInput } from '../input/parse.js'
import { build, type Built } from './build/build.js'
import { descriptionSchema, type EnvironmentDescription, type LayerDescription } from './description.js'
import { UNEDITED } from './edits/history.js'
import { boundsOf, type Environment, type Workshop } from './environment.js'
import { gateQueries } from './gate-code.js'
import { buildHeights } from './heights.js'
import { expectPlace, indexCells, MARKER_RADIUS } from './queries/locate.js'
import { sourceOf, type Source } from './source.js'

/** Builds the corridor map of a description. */
export function createEnvironment(description: EnvironmentDescription): Environment {
  const source = sourceOf(
    parseInput(descriptionSchema, description, 'environment'),
    gateQueries?.defineGates ?? refuseGates,
  )
  const built = build(source, true)
  if (built.mesh.cells.count === 0) {
    throw new PasserbyError(
      'environment: expected some walkable area outside the obstacles, but there is none.',
    )
  }
  const environment = assemble(source, built)
  for (const { id, from, to } of source.links) {
    for (const end of [from, to])
      expectPlace(environment, end, MARKER_RADIUS, `environment: the link ${quote(id)}`)
  }
  return environment
}

function refuseGates(layers: readonly LayerDescription[]): [] {
  if (layers.some(({ gates }) => gates?.length))
    throw new PasserbyError('environment: for "gates", a bundle must use setGate or listGates.')
  return []
}

/** `source` is the original with the edits of `history` in it, and `built` is its mesh. */
export function assemble(original: Source, built: Built, history = UNEDITED, source = original): Environment {
  const { layerCount, links, terrain, terrainTypes, numbered, gates = [], keyNames = [] } = original
  const { mesh, posts, wallSources, obstacleNames } = built
  const workshop: Workshop = {
    original,
    source,
    history,
    meshWithout: undefined,
    numbered,
    posts,
    wallSources,
    firstWalls: undefined,
    journal: undefined,
    crowds: new Set(),
    news: [],
  }
  return {
    bounds: boundsOf(mesh),
    layerCount,
    revision: 0,
    stamp: history.stamp,
    mesh,
    cellIndex: indexCells(mesh.cells),
    recentCells: [],
    obstacleNames,
    heights: buildHeights(original.shapes),
    links,
    terrain,
    terrainTypes,
    gates,
    shutGates: gates,
    keyNames,
    workshop,
  }
}
