/** What a snapshot holds, besides the agents' fields. */
import type { Offers } from '../../components/algorithms.js'
import type { Environment } from '../../environment/environment.js'
import { fingerprintOfNumbering, fingerprintOfPolygons } from '../../environment/fingerprint.js'
import type { Link } from '../../environment/source.js'
import { PasserbyError } from '../../input/error.js'
import { adaptive } from '../../pipelines/adaptive.js'
import { expectCrowd } from '../../schedule/expect.js'
import type { Crowd } from '../../schedule/types.js'
import type { Format } from '../../storage/archive.js'
import { hashText } from '../../storage/checksum.js'
import type { Strategy } from '../../strategy/strategy.js'

export const SNAPSHOT: Format = { kind: 'PASSCRWD', noun: 'snapshot', version: 2 }

/** The arrays of the agents' entity ids, and of the environment's edits as JSON. */
export const ENTITIES = 'entities'
export const EDITS = 'edits'

export interface Facts {
  steps: number
  owedSteps: number
  agentsAdded: number
  seed: number
  timeStep: number
  /** Version 1 has none, and the crowd then keeps its own. */
  decisionInterval?: number
  guidance: Strategy
  /** The pipeline's slots: those that the release brought, and the rest. */
  builtInSlots: string[]
  ownSlots: string[]
  /** What the agents' indices mean. Of the links, only those that someone is on are listed. */
  offers: Offers
  profiles: readonly string[]
  terrainTypes: readonly string[]
  keyNames?: readonly string[]
  links: Record<number, Pick<Link, 'id' | 'from' | 'to'>>
  /** Fingerprints of the environment before any edit. Either one recognises it. */
  polygons: number | undefined
  firstWalls: number
  numbered: number
  /** By id. Where there are no gates, there is no list. */
  openGates?: string[]
}

/** The caches hold only where all of this is the same. */
export interface Cache {
  release: string
  source: number
  /** Of the history of edits. */
  built: number
  stamp: number
  numbering: number
}

export interface Header {
  facts: Facts
  cache: Cache | undefined
}

interface Fingerprints {
  polygons: number
  source: number
  numbering: number
  revision: number
}

const fingerprints = new WeakMap<Environment, Fingerprints>()

export function fingerprintsOf(environment: Environment): Fingerprints {
  const { mesh, revision, workshop } = environment
  const last = fingerprints.get(environment)
  if (last?.revision === revision) return last
  const polygons = last?.polygons ?? fingerprintOfPolygons(workshop.original)
  const source = last?.source ?? hashText(JSON.stringify(workshop.original))
  const found = { polygons, source, numbering: fingerprintOfNumbering(mesh), revision }
  fingerprints.set(environment, found)
  return found
}

let builtInSlots: Set<string> | undefined

export function isBuiltInSlot(name: string): boolean {
  return (builtInSlots ??= new Set(adaptive().slots.map((slot) => slot.name))).has(name)
}

export function expectRest(crowd: Crowd, where: string): void {
  expectCrowd(crowd, where)
  if (crowd.isStepping) throw new PasserbyError(`${where}: the crowd is in a step. Call this between steps.`)
}
