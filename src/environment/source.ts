/** A description, checked and put into one shape: what the mesh is built from, and what edits change. */
import { boxAround, type Box } from '../geometry/box.js'
import { signedArea, type Point, type Ring } from '../geometry/point.js'
import { PasserbyError, quote, suggest } from '../input/error.js'
import type { EnvironmentDescription, LayerDescription } from './description.js'
import type { Cover } from './build/outline.js'

export interface Shape {
  kind: keyof Cover
  layer: number
  /** Counter-clockwise. */
  ring: Ring
  box: Box
  /** For an obstacle. */
  name?: string
}

export interface Ground {
  layer: number
  /** An index of `terrainTypes`. */
  type: number
  polygon: Ring
}

export interface Connection {
  layers: [number, number]
  segment: readonly Point[]
}

/** A two-way link is two of these. */
export interface Link {
  id: string
  from: Point
  to: Point
  /** Metres of walking that it is worth. */
  cost: number
  /** Seconds; `null` waits for the game, and by default it takes as long as walking the cost would. */
  duration?: number | null
  /** An index of `keyNames`. */
  key?: number
}

export interface Gate {
  id: string
  /** Its place among all the gates. */
  index: number
  layer: number
  segment: readonly Point[]
  box: Box
  /** An index of `keyNames`. */
  key?: number
}

export interface Source {
  layerCount: number
  shapes: Shape[]
  connections: Connection[]
  links: Link[]
  terrain: Ground[]
  terrainTypes: string[]
  /** Meshes that were saved before there were gates lack these. */
  gates?: Gate[]
  keyNames?: string[]
  /** Obstacles in the description. Added ones are numbered from here on. */
  numbered: number
}

export function shapeOf(kind: keyof Cover, layer: number, ring: Ring, name?: string): Shape {
  return { kind, layer, ring: signedArea(ring) < 0 ? ring.toReversed() : ring, box: boxAround(ring), name }
}

/** Metres. A link that cost nothing could be taken round and round. */
const LEAST_LINK_COST = 0.01

const FLOOR_KEYS = ['walkable', 'obstacles', 'openings', 'regions', 'gates', 'height'] as const

/** `gatesOf` comes through the seam of `gate-code.ts`. */
export function sourceOf(description: EnvironmentDescription, gatesOf: typeof defineGates): Source {
  if (!description.walkable && !description.layers) {
    throw new PasserbyError('environment: the key "walkable" is missing. For several floors, give "layers".')
  }
  const stray = FLOOR_KEYS.find((key) => description.layers && description[key] !== undefined)
  if (stray)
    throw new PasserbyError(
      `environment: with "layers", expected ${quote(stray)} inside each layer, not beside them.`,
    )
  const layers = description.layers ?? [description as LayerDescription]
  const regions = layers.flatMap(({ regions = [] }, layer) => regions.map((region) => ({ ...region, layer })))
  const terrainTypes = [...new Set(regions.map((region) => region.type))]
  const keyed = [...layers.flatMap(({ gates = [] }) => gates), ...(description.links ?? [])]
  const keyNames = [...new Set(keyed.flatMap(({ key }) => key ?? []))]
  const indexOfKey = (key?: string): number | undefined => (key === undefined ? key : keyNames.indexOf(key))
  const source: Source = {
    layerCount: layers.length,
    shapes: [],
    connections: (description.connections ?? []).map(({ layers: [a, b], segment }, i) => {
      const where = `environment: connections[${i}].layers`
      const joined: [number, number] = [indexOfLayer(layers, a, where), indexOfLayer(layers, b, where)]
      if (joined[0] === joined[1])
        throw new PasserbyError(`${where}: expected two different layers, got ${quote([a, b])}.`)
      return { layers: joined, segment }
    }),
    links: (description.links ?? []).flatMap(({ id, from, to, twoWay, cost, duration, key }, i) => {
      const span = Math.sqrt(
        [0, 1, 2].map((axis) => (to[axis] ?? 0) - (from[axis] ?? 0)).reduce((sum, d) => sum + d * d, 0),
      )
      const link = {
        id: id ?? `#${i}`,
        from,
        to,
        cost: Math.max(cost ?? span, LEAST_LINK_COST),
        duration,
        key: indexOfKey(key),
      }
      return twoWay ? [link, { ...link, from: to, to: from }] : [link]
    }),
    terrain: regions.map(({ type, polygon, layer }) => ({
      layer,
      type: terrainTypes.indexOf(type),
      polygon,
    })),
    terrainTypes,
    gates: gatesOf(layers, indexOfKey),
    keyNames,
    numbered: 0,
  }
  const names = new Set<string>()
  layers.forEach((layer, i) => addLayer(source, layer, i, names))
  return source
}

export function defineGates(
  layers: readonly LayerDescription[],
  indexOfKey: (key?: string) => number | undefined,
): Gate[] {
  const ids = new Set<string>()
  const described = layers.flatMap(({ gates = [] }, layer) => gates.map((gate) => ({ ...gate, layer })))
  return described.map(({ id, segment, key, layer }, index) => {
    const where = `environment: gates[${index}]`
    const [a, b] = segment
    if (a[0] === b[0] && a[1] === b[1])
      throw new PasserbyError(`${where}.segment: expected two different points, got ${quote(segment)}.`)
    claimId(ids, (id ??= `#${index}`), where)
    return { id, index, layer, segment, box: boxAround(segment), key: indexOfKey(key) }
  })
}

/** An obstacle without an id is named for its place among all the obstacles: `#0`, `#1` and so on. */
function addLayer(source: Source, description: LayerDescription, layer: number, names: Set<string>): void {
  const { walkable, obstacles = [], openings = [], height } = description
  const raise = (ring: Ring): Ring => (height ? ring.map(([x, y, z = height]) => [x, y, z]) : ring)
  for (const ring of walkable) source.shapes.push(shapeOf('walkable', layer, raise(ring)))
  for (const ring of openings) source.shapes.push(shapeOf('openings', layer, ring))
  obstacles.forEach((obstacle, i) => {
    const { id = `#${source.numbered}`, polygon } = 'polygon' in obstacle ? obstacle : { polygon: obstacle }
    source.numbered++
    claimId(names, id, `environment: obstacles[${i}]`)
    source.shapes.push(shapeOf('obstacles', layer, polygon, id))
  })
}

function claimId(used: Set<string>, id: string, where: string): void {
  if (used.has(id)) throw new PasserbyError(`${where}.id: expected an id not yet used, got ${quote(id)}.`)
  used.add(id)
}

function indexOfLayer(layers: readonly LayerDescription[], layer: string | number, where: string): number {
  const index = typeof layer === 'number' ? layer : layers.findIndex(({ id }) => id === layer)
  if (layers[index]) return index
  const ids = layers.flatMap(({ id }) => id ?? [])
  const hint = typeof layer === 'number' ? `They count from 0 to ${layers.length - 1}.` : suggest(layer, ids)
  throw new PasserbyError(`${where}: there is no layer ${quote(layer)}. ${hint}`)
}
