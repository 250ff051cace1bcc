/** An environment as bytes. Its facts are the source and the edits. The mesh is a cache, which saves building it again. */
import { PasserbyError } from '../input/error.js'
import { partOf, readArchive, writeArchive, type Archive, type Format } from '../storage/archive.js'
import { allocateLike, type NumberArray } from '../storage/columns.js'
import { LONG_NAMES } from '../storage/long-names.js'
import { RELEASE } from '../storage/release.generated.js'
import { columnsOf } from '../storage/table.js'
import { build, type Built } from './build/build.js'
import { builtWith, editedBy, type Edit, type History } from './edits/history.js'
import { meshWithout } from './edits/mesh-without.js'
import { assemble } from './create-environment.js'
import { expectEnvironment, type Environment } from './environment.js'
import { firstWallsOf } from './fingerprint.js'
import { createMesh, TABLES } from './mesh.js'
import { openGateIds } from './queries/list-gates.js'
import { shapeOf, type Shape, type Source } from './source.js'

export const SAVED_MESH: Format = { kind: 'PASSMESH', noun: 'saved environment', version: 2 }

interface Facts {
  source: Omit<Source, 'shapes'> & { shapes: Omit<Shape, 'box'>[] }
  edits: readonly Edit[]
  numbered: number
  /** By this, version 1 snapshots recognise the environment. */
  firstWalls: number
  /** By id. */
  openGates?: string[]
}

interface Cache extends Omit<History, 'edits'>, Pick<Built, 'posts' | 'obstacleNames'> {
  release: string
  wallSources: (string | null | undefined)[]
  tables: Record<string, { count: number; freed: number[] }>
}

interface Header {
  facts: Facts
  cache: Cache
}

const partName = (table: string, column: string): string =>
  `${table}.${Object.hasOwn(LONG_NAMES, column) ? LONG_NAMES[column] : column}`

/** Everything, edits included. What the same release loads gives the same results to the last bit. */
export function saveEnvironment(environment: Environment): Uint8Array {
  expectEnvironment(environment, 'saveEnvironment')
  const { mesh, obstacleNames, workshop } = environment
  const { original, history, numbered, posts, wallSources } = workshop
  const firstWalls = firstWallsOf(environment)
  const { edits, built, stamp } = history
  const shapes = original.shapes.map(({ kind, layer, ring, name }) => ({ kind, layer, ring, name }))
  const tables = Object.fromEntries(
    TABLES.map((name) => [name, { count: mesh[name].count, freed: mesh[name].freed }]),
  )
  const header: Header = {
    facts: {
      source: { ...original, shapes },
      edits,
      numbered,
      firstWalls,
      openGates: openGateIds(environment),
    },
    cache: { release: RELEASE, built, stamp, posts, obstacleNames, wallSources, tables },
  }
  const parts = TABLES.flatMap((name) =>
    Object.entries(columnsOf(mesh[name])).map(([column, values]) =>
      partOf(
        partName(name, column),
        values.subarray(0, (values.length / mesh[name].capacity) * mesh[name].count),
      ),
    ),
  )
  return writeArchive(SAVED_MESH, header, parts)
}

/** It is published, with its description, by `crowd/gates/queries.ts`. */
export function loadEnvironment(bytes: Uint8Array | ArrayBuffer): Environment {
  const archive = readArchive<Header>(SAVED_MESH, bytes, 'loadEnvironment')
  const { source, edits, numbered, firstWalls, openGates } = factsIn(archive)
  const cached = archive.version > 1 ? cachedMesh(archive) : undefined
  const { cache } = archive.header
  const history = cached ? { edits, built: cache.built, stamp: cache.stamp } : builtWith(edits)
  const built = cached ?? build(editedBy(source, edits), false)
  if (built.mesh.cells.count === 0)
    throw new PasserbyError('loadEnvironment: the saved polygons leave no free space.')
  const environment = assemble(source, built, history, editedBy(source, history.edits))
  Object.assign(environment.workshop, { numbered, firstWalls, meshWithout })
  environment.shutGates = environment.gates.filter(({ id }) => !openGates?.includes(id))
  return environment
}

export function factsIn({ version, header }: Archive<unknown>): Facts & { source: Source } {
  const facts = version === 1 ? factsOfVersion1(header as Version1) : (header as Header).facts
  const shapes = facts.source.shapes.map(({ kind, layer, ring, name }) => shapeOf(kind, layer, ring, name))
  return { ...facts, source: { ...facts.source, shapes } }
}

/** Gives nothing unless this release saved it, and every table has the columns that it has now. */
function cachedMesh({ header: { facts, cache }, arrays }: Archive<Header>): Built | undefined {
  if (cache.release !== RELEASE) return undefined
  const mesh = createMesh(0, facts.source.layerCount > 1)
  let columns = 0
  for (const name of TABLES) {
    const { count, freed } = cache.tables[name] ?? {}
    for (const [column, row] of Object.entries(columnsOf(mesh[name]))) {
      const saved = arrays.get(partName(name, column))
      if (saved?.constructor !== row.constructor || saved.length !== row.length * count) return undefined
      const values: NumberArray = allocateLike(row, row.length * (count + 1))
      values.set(saved)
      Object.assign(mesh[name], { [column]: values })
      columns++
    }
    Object.assign(mesh[name], { count, capacity: count + 1, freed })
  }
  if (columns < arrays.size) return undefined
  const { posts, obstacleNames, wallSources } = cache
  return { mesh, posts, obstacleNames, wallSources: wallSources.map((name) => name ?? undefined) }
}

/** It holds the source after its edits and, if there were any, before. Blocks without a name are the mesher's posts. */
interface Version1 {
  source: Source
  unedited?: Source
  origin: number
}

function factsOfVersion1({ source, unedited = source, origin }: Version1): Facts {
  const standing = new Set(source.shapes.map(({ kind, name }) => kind === 'obstacles' && name))
  const removals = unedited.shapes.filter(({ kind, name }) => kind === 'obstacles' && !standing.has(name))
  const additions = new Map<string, { add: string; polygon: Shape['ring']; layers: number[] }>()
  for (const { kind, name, ring, layer } of source.shapes) {
    if (kind !== 'blocks' || name === undefined) continue
    additions.set(name, { add: name, polygon: ring, layers: [...(additions.get(name)?.layers ?? []), layer] })
  }
  return {
    source: { ...unedited, shapes: unedited.shapes.filter(({ kind }) => kind !== 'blocks') },
    edits: [...removals.map(({ name }) => ({ remove: name! })), ...additions.values()],
    numbered: source.numbered,
    firstWalls: origin,
  }
}
