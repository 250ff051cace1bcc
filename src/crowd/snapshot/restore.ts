/** Going back to a snapshot. All that can be refused is checked before anything changes. */
import * as v from 'valibot'
import { builtWith, type Edit, type History } from '../../environment/edits/history.js'
import { prepareReturn, recall } from '../../environment/edits/return-to.js'
import { returnGates } from '../edits/gates.js'
import { tellCrowds } from '../edits/obstacles.js'
import type { Environment } from '../../environment/environment.js'
import { firstWallsOf } from '../../environment/fingerprint.js'
import { PasserbyError, quote } from '../../input/error.js'
import { fields, parseInput } from '../../input/parse.js'
import { timingOf } from '../../schedule/turns.js'
import type { Crowd } from '../../schedule/types.js'
import { decodeJson, readArchive } from '../../storage/archive.js'
import { RELEASE } from '../../storage/release.generated.js'
import { decisionsByLabel } from '../../strategy/names.js'
import { startPursuit } from '../../systems/following/pursuit/pursuit.js'
import { startLeaders } from '../../systems/goals/leaders.js'
import { startKnocks } from '../../systems/motion/knocks.js'
import { announce } from '../agents/entities.js'
import { reviewGroups } from '../control/group/review.js'
import { bringGates } from '../gates/bring-gates.js'
import { findEntities, removeOthers, renameEntities, seatAgents } from './entities.js'
import { expectFields } from './fields.js'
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
import { rebuildCaches } from './rebuild.js'
import { renumberAlgorithms, renumberProfiles } from './renumber.js'
import { scatterFields } from './rows.js'
import { fromVersion1 } from './version-1.js'

/** What `restore` can be told. */
export interface RestoreOptions {
  /** For an agent made on one of the game's entities: that entity's id now. By default it is unchanged. */
  entityOf?: (saved: number) => number
}

const optionsSchema = fields({ entityOf: v.optional(v.function('a function')) })

/**
 * Replaces a crowd's state, and its environment's edits and gates, with a snapshot's. Within one release it then goes on bit for
 * bit. Gives each saved agent's entity id now: the same one, unless its entity had to be made anew.
 */
export function restore(
  crowd: Crowd,
  bytes: Uint8Array | ArrayBuffer,
  options: RestoreOptions = {},
): Map<number, number> {
  bringGates()
  expectRest(crowd, 'restore')
  parseInput(optionsSchema, options, 'restore')
  const { environment } = crowd
  const archive = readArchive<Header>(SNAPSHOT, bytes, 'restore')
  const { header, arrays } = archive.version === 1 ? fromVersion1(archive, environment) : archive
  const { facts, cache } = header
  const [saved, edits] = [arrays.get(ENTITIES) as Int32Array, arrays.get(EDITS) as Uint8Array]
  arrays.delete(ENTITIES)
  arrays.delete(EDITS)

  const isNative = cache?.release === RELEASE && cache.source === fingerprintsOf(environment).source
  const history = isNative
    ? (recall(environment, cache.stamp) ?? {
        edits: decodeJson<Edit[]>(edits),
        built: cache.built,
        stamp: cache.stamp,
      })
    : foreignHistory(environment, facts, decodeJson(edits))
  expectSlots(crowd, facts)
  const cachesFit = expectFields(crowd, arrays, saved.length)
  renumberAlgorithms(crowd, facts, arrays)
  renumberProfiles(crowd, facts, arrays)
  const kept = findEntities(crowd, saved, arrays, options.entityOf)
  const returnEnvironment = prepareReturn(environment, history, 'restore')

  removeOthers(crowd, kept)
  const { revision } = environment
  returnEnvironment()
  tellCrowds(environment, crowd)
  returnGates(environment, facts.openGates ?? [], crowd)
  environment.workshop.numbered = facts.numbered
  const { renamed, newcomers } = seatAgents(crowd, saved, kept)
  const usesCaches = isNative && cachesFit && cache.numbering === fingerprintsOf(environment).numbering
  scatterFields(crowd, arrays, usesCaches)
  renameEntities(crowd, renamed)
  adoptFacts(crowd, facts, environment.revision !== revision)
  crowd.reviewGroups = reviewGroups
  startLeaders(crowd)
  startPursuit(crowd)
  startKnocks(crowd)
  if (!usesCaches) rebuildCaches(crowd, facts)
  for (const eid of newcomers) announce(crowd, eid)
  return renamed
}

/** For a snapshot of another release, or of an environment that was described otherwise. */
function foreignHistory(environment: Environment, facts: Facts, edits: Edit[]): History {
  const { original } = environment.workshop
  if (
    facts.polygons !== fingerprintsOf(environment).polygons &&
    facts.firstWalls !== firstWallsOf(environment)
  )
    throw new PasserbyError('restore: the snapshot is of a crowd in another environment.')
  const history = builtWith(edits)
  const ids = new Set(original.shapes.map(({ name }) => name))
  const refuse = (what: string, id: string, why: string): never => {
    throw new PasserbyError(
      `restore: the snapshot ${what} the obstacle ${quote(id)}, which this environment ${why}.`,
    )
  }
  // With an edit, guidance may name an obstacle that has gone.
  if (edits.length === 0 && facts.numbered <= original.numbered)
    for (const id of Object.keys(facts.guidance))
      if (!ids.has(id) && id[0] !== '#') refuse('has guidance for', id, 'lacks')
  for (const edit of history.edits) {
    if ('remove' in edit && !ids.delete(edit.remove)) refuse('has removed', edit.remove, 'lacks')
    if ('add' in edit && ids.has(edit.add)) refuse('has added', edit.add, 'has already')
    if ('add' in edit && Math.max(...edit.layers) >= original.layerCount)
      refuse('has added', edit.add, 'has no floor for')
  }
  return history
}

/** A built-in slot that this release no longer has is no loss. */
function expectSlots({ pipeline }: Crowd, { builtInSlots, ownSlots }: Facts): void {
  const present = new Set(pipeline.slots.map((slot) => slot.name))
  const missing = [...builtInSlots.filter(isBuiltInSlot), ...ownSlots].find((name) => !present.has(name))
  if (missing !== undefined)
    throw new PasserbyError(
      `restore: the snapshot's pipeline has the slot ${quote(missing)}, which this one lacks.`,
    )
}

function adoptFacts(crowd: Crowd, facts: Facts, hasMeshChanged: boolean): void {
  const { steps, owedSteps, seed, timeStep, guidance } = facts
  const ownInterval = crowd.decisionSteps > 1 ? crowd.decisionInterval : undefined
  const timing = timingOf(timeStep, facts.decisionInterval ?? ownInterval)
  const isAlike =
    seed === crowd.seed && timeStep === crowd.timeStep && timing.decisionSteps === crowd.decisionSteps
  if (hasMeshChanged || !isAlike || JSON.stringify(guidance) !== JSON.stringify(crowd.namedGuidance)) {
    crowd.namedGuidance = guidance
    crowd.guidance = decisionsByLabel(crowd.environment, guidance)
    crowd.revision++
  }
  Object.assign(crowd, { steps, owedSteps, seed, hasPerceived: false }, timing)
  crowd.roster.added = facts.agentsAdded
  crowd.lures.clear()
}
