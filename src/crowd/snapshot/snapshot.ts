/** Saving a crowd. */
import type { History } from '../../environment/edits/history.js'
import { keepJournal } from '../../environment/edits/return-to.js'
import { firstWallsOf } from '../../environment/fingerprint.js'
import { openGateIds } from '../../environment/queries/list-gates.js'
import type { Crowd } from '../../schedule/types.js'
import { encodeJson, partOf, writeArchive } from '../../storage/archive.js'
import { NONE } from '../../storage/columns.js'
import { RELEASE } from '../../storage/release.generated.js'
import {
  EDITS,
  ENTITIES,
  expectRest,
  fingerprintsOf,
  isBuiltInSlot,
  SNAPSHOT,
  type Facts,
  type Header,
} from './format.js'
import { gatherFields } from './rows.js'

/** All of a crowd's state, with users' components and the environment's edits. Listeners and `follow` functions are not state. */
export function snapshot(crowd: Crowd): Uint8Array {
  expectRest(crowd, 'snapshot')
  const { environment, steps, owedSteps, seed, timeStep, offers } = crowd
  const { history, numbered } = environment.workshop
  const { polygons, source, numbering } = fingerprintsOf(environment)
  const slots = crowd.pipeline.slots.map((slot) => slot.name)
  const header: Header = {
    facts: {
      steps,
      owedSteps,
      agentsAdded: crowd.roster.added,
      seed,
      timeStep,
      decisionInterval: crowd.decisionInterval,
      guidance: crowd.namedGuidance,
      builtInSlots: slots.filter(isBuiltInSlot),
      ownSlots: slots.filter((name) => !isBuiltInSlot(name)),
      offers,
      profiles: crowd.profileNames,
      terrainTypes: environment.terrainTypes,
      keyNames: environment.keyNames.length > 0 ? environment.keyNames : undefined,
      links: linksInUse(crowd),
      polygons,
      firstWalls: firstWallsOf(environment),
      numbered,
      openGates: openGateIds(environment),
    },
    cache: { release: RELEASE, source, built: history.built, stamp: history.stamp, numbering },
  }
  keepJournal(environment)
  const parts = [partOf(ENTITIES, crowd.agents), partOf(EDITS, bytesOf(history)), ...gatherFields(crowd)]
  return writeArchive(SNAPSHOT, header, parts)
}

function linksInUse({ agents, components: { Crossing }, environment: { links } }: Crowd): Facts['links'] {
  const used: Facts['links'] = {}
  for (let i = 0; i < agents.length && links.length > 0; i++) {
    const link = Crossing.link[agents[i]]
    if (link !== NONE) used[link] = { id: links[link].id, from: links[link].from, to: links[link].to }
  }
  return used
}

const encoded = new WeakMap<History, Uint8Array>()

function bytesOf(history: History): Uint8Array {
  if (!encoded.has(history)) encoded.set(history, encodeJson(history.edits))
  return encoded.get(history)!
}
