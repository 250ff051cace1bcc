/**
 * Reads a version 1 snapshot as a version 2 one without caches. Version 1 did not tell facts from caches, so this
 * knows what its release had built in. It is a record of that release: nothing here follows later changes.
 */
import type { Offers } from '../../components/algorithms.js'
import { createEnvironment } from '../../environment/create-environment.js'
import type { Environment } from '../../environment/environment.js'
import { fingerprintOfNumbering, fingerprintOfPolygons, firstWallsOf } from '../../environment/fingerprint.js'
import { MARKER_RADIUS, placeBody, placeOnLayer } from '../../environment/queries/locate.js'
import { factsIn, SAVED_MESH } from '../../environment/saved.js'
import { crossesItself } from '../../environment/build/self-crossing.js'
import { norm } from '../../geometry/point.js'
import { encodeJson, readArchive, type Archive } from '../../storage/archive.js'
import { NONE, type NumberArray } from '../../storage/columns.js'
import type { Strategy } from '../../strategy/strategy.js'
import { recordsOf, type Stop } from '../../systems/toolkit/goals/stops.js'
import { factFields } from './facts.js'
import { COUNTS, FACT, OWN } from './fields.js'
import { EDITS, ENTITIES, type Facts, type Header } from './format.js'

interface Version1 extends Pick<Facts, 'steps' | 'owedSteps' | 'agentsAdded' | 'seed' | 'timeStep'> {
  guidance: Strategy
  pipeline: string[]
  offers: Offers
  environment: { numbering: number }
  /** The fingerprint of the walls before any edit. */
  origin: number
  agendas: [eid: number, { stops: Stop[]; leavesAt?: number }][]
  entities: number[]
}

type Arrays = Map<string, NumberArray>

const SLOTS = `signs route-planning spatial-index visibility neighbours traffic path-following corner-clearance patience
  keep-right pacing avoidance strategy-conversion deliberation route-memory strategic-level turning-back queueing
  taking-turns contact-forces separation integration arrival`

const COMPONENTS = `Agent Position Velocity Gaze Body Place Goal Crossing Choice Algorithm Taste Drive Follow Pose LastPose
  Route Progress Memory`
/** The state of built-in systems, each with the system's slot or algorithm. Elsewhere a user may have taken the name. */
const STATES: Record<string, string> = {
  Traffic: 'traffic',
  Patience: 'patience',
  Bearing: 'keep-right',
  Doubt: 'deliberation',
  Crossings: 'turning-back',
  Queue: 'queueing',
  Claim: 'taking-turns',
  Crowding: 'density',
  Drawing: 'drawn',
  Lookahead: 'hybrid',
}

/** The array that holds a saved mesh, if the environment had been edited. */
const EDITED = 'environment'

export function fromVersion1(
  archive: Archive<unknown>,
  environment: Environment,
): { header: Header; arrays: Arrays } {
  const old = archive.header as Version1
  const { steps, owedSteps, agentsAdded, seed, timeStep, guidance, offers } = old
  const embedded = archive.arrays.get(EDITED) as Uint8Array | undefined
  const mesh = embedded && readArchive(SAVED_MESH, embedded, 'restore')
  const edited = mesh && factsIn(mesh)
  const source = edited?.source ?? environment.workshop.original
  const isBuiltIn = (slot: string): boolean => SLOTS.split(/\s+/).includes(slot)
  const facts: Facts = {
    ...{ steps, owedSteps, agentsAdded, seed, timeStep, guidance, offers },
    builtInSlots: old.pipeline.filter(isBuiltIn),
    ownSlots: old.pipeline.filter((slot) => !isBuiltIn(slot)),
    profiles: [],
    terrainTypes: source.terrainTypes,
    links: edited ? { ...source.links } : {},
    polygons:
      edited || seemsRemeshed(archive.arrays, environment, old) ? fingerprintOfPolygons(source) : undefined,
    firstWalls: old.origin,
    numbered: edited?.numbered ?? source.numbered,
  }
  const arrays = keptFields(archive.arrays, old)
  arrays.set(ENTITIES, Int32Array.from(old.entities)).set(EDITS, encodeJson(edited?.edits ?? []))
  if (!edited) recogniseLinks(archive.arrays, environment, facts, arrays)
  addStops(old, arrays)
  const isSameMesh = fingerprintOfNumbering(environment.mesh) === old.environment.numbering
  const layers = mesh?.arrays.get('cells.layer') ?? (isSameMesh ? environment.mesh.cells.layer : undefined)
  addDrawings(archive.arrays, environment, layers, arrays)
  return { header: { facts, cache: undefined }, arrays }
}

/** The facts, and users' own fields, under their present names. */
function keptFields(old: Arrays, { pipeline, offers }: Version1): Arrays {
  const running = [...pipeline, ...Object.values(offers).flat()]
  const states = Object.keys(STATES).filter((name) => running.includes(STATES[name]))
  const builtIn = new Set([...COMPONENTS.split(/\s+/), ...states])
  const facts = factFields()
  const arrays: Arrays = new Map()
  for (const [key, values] of old) {
    const isCounts = key.endsWith('.count') && old.has(key.slice(0, -'.count'.length))
    const name = isCounts ? key.slice(0, -'.count'.length) : key
    const suffix = isCounts ? COUNTS : ''
    const isCache = builtIn.has(name.slice(0, name.lastIndexOf('.'))) || name.startsWith('Offer:')
    if (Object.hasOwn(facts, name)) arrays.set(FACT + name + suffix, values)
    else if (!isCache && name !== EDITED) arrays.set(OWN + name + suffix, values)
  }
  return arrays
}

function setList(arrays: Arrays, name: string, width: number, lists: number[][]): void {
  const counts = Int32Array.from(lists, ({ length }) => length / width)
  arrays.set(FACT + name, Float64Array.from(lists.flat())).set(FACT + name + COUNTS, counts)
}

function addStops({ agendas, entities }: Version1, arrays: Arrays): void {
  const byEntity = new Map(agendas)
  const stops = entities.map((eid) => recordsOf(byEntity.get(eid)?.stops ?? []))
  const departures = entities.map((eid) => byEntity.get(eid)?.leavesAt ?? NONE)
  setList(arrays, 'Goal.stops', 5, stops)
  arrays.set(FACT + 'Goal.leavesAt', Float64Array.from(departures))
}

/** A drawn point had a cell in place of a z. Where that no longer tells its floor, it is on that of the point before. */
function addDrawings(
  old: Arrays,
  environment: Environment,
  layers: NumberArray | undefined,
  arrays: Arrays,
): void {
  const [values, counts, heights] = ['Taste.drawn', 'Taste.drawn.count', 'Position.z'].map((key) =>
    old.get(key),
  )
  if (!values || !counts || !heights) return
  let at = 0
  const drawings = Array.from(counts, (count, i) => {
    const via: number[] = []
    for (let z = heights[i]; via.length < 3 * count; at += 3) {
      const [x, y, cell] = values.subarray(at, at + 3)
      const place = layers
        ? placeOnLayer(environment, layers[cell], [x, y], MARKER_RADIUS, Infinity)
        : placeBody(environment, [x, y, z], MARKER_RADIUS)
      if (place.cell !== NONE) z = place.z
      via.push(x, y, z)
    }
    return via
  })
  setList(arrays, 'Taste.via', 3, drawings)
}

/** Metres, besides the radius, by which a route to a link may end short of it. */
const LINK_SLACK = 0.3

/** Only a link's index was saved, and the links may have changed. But a rider's route ends where it got on. */
function recogniseLinks(old: Arrays, { links }: Environment, facts: Facts, arrays: Arrays): void {
  const [indices, endX, endY, z, radius] = [
    'Crossing.link',
    'Route.endX',
    'Route.endY',
    'Position.z',
    'Body.radius',
  ].map((key) => old.get(key))
  const recognise = (index: number, i: number): number => {
    if (index === NONE) return NONE
    const entrance = [endX?.[i] ?? NaN, endY?.[i] ?? NaN, z![i]]
    const isElsewhere = ({ from }: Facts['links'][number]): boolean =>
      norm(from[0] - entrance[0], from[1] - entrance[1]) > radius![i] + LINK_SLACK
    const found = [links[index], ...links].find((link) => link && !isElsewhere(link))
    facts.links[i] = found ?? { id: '', from: entrance, to: entrance }
    return i
  }
  if (indices) arrays.set(FACT + 'Crossing.link', Int32Array.from(indices, recognise))
}

/** A scene that shows a change in how walls are drawn, and the fingerprint that version 1 gave it. */
// prettier-ignore
const PROBE = {
  walkable: [[[0, 0], [5, 0], [10.1, 0], [10.1, 7.3], [0, 7.3]]],
  obstacles: [[[1.1, 1.3], [4.7, 1.9], [3.1, 5.3]], [[2.3, 2.9], [10.7, 3.1], [6.1, 4.3]], [[4.70004, 1.9], [6, 1], [6, 2]]],
}
const PROBE_WALLS = 1042049299
/** Metres by which another mesher may have moved a wall. */
const WALL_DRIFT = 0.01

/**
 * An environment that was never edited is known only by its walls. Where this release draws walls otherwise, the best
 * that is left to go by is that everyone on foot stands where there is room.
 */
function seemsRemeshed(old: Arrays, environment: Environment, { origin }: Version1): boolean {
  if (origin === firstWallsOf(environment)) return false
  const isTangled = environment.workshop.original.shapes.some(({ ring }) => crossesItself(ring))
  if (!isTangled && firstWallsOf(createEnvironment(PROBE)) === PROBE_WALLS) return false
  const [x, y, z, radius, link] = [
    'Position.x',
    'Position.y',
    'Position.z',
    'Body.radius',
    'Crossing.link',
  ].map((key) => old.get(key) ?? [])
  const fits = (i: number): boolean =>
    placeBody(environment, [x[i], y[i], z[i]], radius[i], WALL_DRIFT).cell !== NONE
  return Array.from(x).every((_, i) => link[i] !== NONE || fits(i))
}
