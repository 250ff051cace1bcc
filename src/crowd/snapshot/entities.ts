/** Which entity each saved agent goes on in. An agent who is still there keeps its entity, and bitECS hears nothing. */
import { addEntity, entityExists } from 'bitecs'
import type { List } from '../../components/list.js'
import { PasserbyError, quote } from '../../input/error.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE, type NumberArray } from '../../storage/columns.js'
import { makeRoomFor, removeAgent } from '../agents/agents.js'
import { FACT, storedFields } from './fields.js'

/** For each saved agent, the entity that it can go on in, or NONE if it needs a new one. */
export function findEntities(
  { agents, components: { Agent }, world }: Crowd,
  saved: Int32Array,
  arrays: Map<string, NumberArray>,
  entityOf = (eid: number): number => eid,
): Int32Array {
  const [serials, owned] = [arrays.get(FACT + 'Agent.serial')!, arrays.get(FACT + 'Agent.ownsEntity')!]
  const kept = new Int32Array(saved.length).fill(NONE)
  const taken = new Set<number>()
  // Both lists are in order of creation, so one pass matches them.
  for (let i = 0, k = 0; i < saved.length; i++) {
    while (k < agents.length && Agent.serial[agents[k]] < serials[i]) k++
    if (owned[i]) {
      if (k < agents.length && Agent.serial[agents[k]] === serials[i] && Agent.ownsEntity[agents[k]])
        kept[i] = agents[k]
      continue
    }
    const now = entityOf(saved[i])
    const isCrowds = Agent.serial[now] > 0 && Agent.ownsEntity[now] === 1
    if (!Number.isInteger(now) || !entityExists(world, now) || isCrowds || taken.has(now)) {
      throw new PasserbyError(
        `restore: the game's entity ${saved[i]} was an agent, but the world has no entity ${quote(now)} for it. ` +
          'Restore the world first, and pass entityOf if its ids have changed.',
      )
    }
    taken.add((kept[i] = now))
  }
  return kept
}

function isSameList(first: Int32Array, second: Int32Array): boolean {
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false
  return first.length === second.length
}

export function removeOthers(crowd: Crowd, kept: Int32Array): void {
  if (isSameList(crowd.agents, kept)) return
  const staying = new Uint8Array(crowd.roster.capacity)
  for (const eid of kept) staying[eid] = 1
  for (const eid of crowd.agents) if (!staying[eid] && crowd.roster.has(eid)) removeAgent(crowd, eid)
}

/** Makes the saved agents the crowd's. `newcomers` were no agents until now. */
export function seatAgents(
  crowd: Crowd,
  saved: Int32Array,
  kept: Int32Array,
): { renamed: Map<number, number>; newcomers: number[] } {
  const { roster, world } = crowd
  const renamed = new Map<number, number>()
  const newcomers: number[] = []
  for (let i = 0; i < kept.length; i++) {
    if (kept[i] === NONE) kept[i] = addEntity(world)
    if (!roster.has(kept[i])) newcomers.push(kept[i])
    renamed.set(saved[i], kept[i])
  }
  if (isSameList(crowd.agents, kept)) return { renamed, newcomers }
  const { capacity } = roster
  roster.replace(kept)
  makeRoomFor(crowd, capacity)
  return { renamed, newcomers }
}

/** Turns the saved ids in `entity()` fields into the present ones. */
export function renameEntities(crowd: Crowd, renamed: Map<number, number>): void {
  const { agents } = crowd
  const rename = (values: Int32Array, from: number, length: number): void => {
    for (let at = from; at < from + length; at++)
      if (values[at] !== NONE) values[at] = renamed.get(values[at]) ?? NONE
  }
  for (const { key, store, name, field, column } of storedFields(crowd)) {
    if (!column.holdsEntities || key === undefined) continue
    const [values, list] = [store[name] as Int32Array, store[name] as List<Int32Array>]
    if ('perCrowd' in field) rename(values, 0, values.length)
    else if ('list' in field)
      for (const eid of agents) rename(list.values, list.start[eid], list.count[eid] * list.width)
    else for (let i = 0; i < agents.length; i++) rename(values, agents[i] * column.width, column.width)
  }
}
