/** From triangles in space to layers, and the connections between them. */
import { outlineOf } from '../../../environment/build/build.js'
import { cutSeams } from '../../../environment/build/connections.js'
import type { EnvironmentDescription, LayerDescription } from '../../../environment/description.js'
import { type Connection, shapeOf } from '../../../environment/source.js'
import { counted, type TextFile } from '../../text.js'
import { uniqueNames } from '../names.js'
import { findContacts, type Pair } from './contacts.js'
import type { Face } from './faces.js'
import { sortIntoLayers } from './layers.js'
import { stitch } from './stitch.js'

/** Metres of height that welding can put between faces that meet on a steep slope. */
const HEIGHT_ROUNDING = 0.02

export function describeLevel(
  file: TextFile,
  triangles: readonly Face[],
  maxStep: number,
): EnvironmentDescription {
  const step = maxStep + HEIGHT_ROUNDING
  const { patches, joins } = stitch(triangles, step)
  if (patches.length === 0) return { walkable: [] }
  const contacts = findContacts(
    patches.map(({ triangle }) => triangle),
    step,
    file.name,
  )
  const members = sortIntoLayers(
    patches,
    joins.map(([a, b]): Pair => [a.patch, b.patch]),
    contacts,
  )

  const layerOf = new Map(members.flatMap((own, layer) => own.map((patch) => [patch, layer])))
  const nameFor = uniqueNames()
  const layers = members.map((own) => ({
    id: nameFor(patches[own[0]].group || 'floor'),
    walkable: own.map((patch) => patches[patch].outline),
  }))
  const connections = joins
    .map(([a, b]): Connection => ({
      layers: [layerOf.get(a.patch)!, layerOf.get(b.patch)!],
      segment: [a.from, a.to],
    }))
    .filter(({ layers }) => layers[0] !== layers[1])
  const groups = new Set(patches.map(({ group }) => group)).size
  file.assumed.push(`${counted(layers.length, 'layer')} from ${counted(groups, 'group')}`)
  return { layers, connections: keepOpen(layers, connections) }
}

/** A side that another face of its own layer covers is no edge of that layer, and a build would refuse it. */
function keepOpen(layers: readonly LayerDescription[], connections: Connection[]): Connection[] {
  if (connections.length === 0) return connections
  const outlines = layers.map(({ walkable }, layer) =>
    outlineOf(walkable.map((ring) => shapeOf('walkable', layer, ring))),
  )
  const seams = cutSeams(outlines, connections)
  return connections.filter((_, i) => seams[i].length > 0)
}
