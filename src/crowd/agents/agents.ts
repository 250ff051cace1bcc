/** An agent's life: added, and removed by the game or by us. */
import { addEntity, entityExists, removeEntity } from 'bitecs'
import * as v from 'valibot'
import { BUILT_IN } from '../../components/built-in.js'
import { columnOf, growStore, keyOf, resetRow } from '../../components/component.js'
import { clearList, type List } from '../../components/list.js'
import { settingsEntries, type AgentSettings } from '../../components/settings.js'
import { pointSchema } from '../../environment/description.js'
import type { Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { fields, parseInput, wholeBetween } from '../../input/parse.js'
import { placeStart } from '../../planning/room.js'
import { expectAgent, expectCrowd } from '../../schedule/expect.js'
import { vacate } from '../../schedule/turns.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE, withRows } from '../../storage/columns.js'
import { put, showAtPosition } from '../../systems/toolkit/goals/goal-state.js'
import { dismissFollowers } from '../control/follow.js'
import { announce, withdraw } from './entities.js'
import { schemaByCrowd } from './level-settings.js'
import { fullSettings } from './profiles.js'
import { applySettings, expectSettings } from './settings.js'

/** Where a new agent starts, and its settings. */
export interface AgentOptions extends AgentSettings {
  /** If the agent does not fit there, it starts at the nearest place where it does, on the same side of the walls. */
  position: Point
  /** An entity of the game's to make an agent. Without one, the crowd adds an entity. */
  entity?: number
}

const optionsSchema = schemaByCrowd((more) =>
  fields({
    position: pointSchema,
    entity: v.optional(wholeBetween(0, 2 ** 31 - 2)),
    ...settingsEntries,
    ...more,
  }),
)

/** Gives the agent's entity id. */
export function addAgent(crowd: Crowd, options: AgentOptions): number {
  expectCrowd(crowd, 'addAgent')
  const { position, entity, ...given } = parseInput(optionsSchema(crowd), options, 'addAgent')
  const settings = fullSettings(crowd.profiles, given, 'addAgent')
  expectSettings(crowd, settings, 'addAgent')
  if (entity !== undefined && (!entityExists(crowd.world, entity) || crowd.roster.has(entity))) {
    throw new PasserbyError(
      `addAgent: entity: expected an entity of the world that is no agent yet, got ${entity}.`,
    )
  }
  const body = placeStart(crowd.environment, position, settings.radius, 'addAgent: position')

  const eid = entity ?? addEntity(crowd.world)
  enrol(crowd, eid)
  crowd.components.Agent.ownsEntity[eid] = entity === undefined ? 1 : 0
  put(crowd, eid, body)
  applySettings(crowd, eid, settings)
  showAtPosition(crowd, eid)
  announce(crowd, eid)
  return eid
}

function enrol(crowd: Crowd, eid: number): void {
  const { roster, stores } = crowd
  const { capacity } = roster
  roster.add(eid)
  makeRoomFor(crowd, capacity)
  for (const [component, store] of stores) resetRow(component, store, eid)
  crowd.components.Agent.serial[eid] = roster.added
}

/** Grows the stores, if the roster has grown beyond the capacity that it had. */
export function makeRoomFor(crowd: Crowd, formerCapacity: number): void {
  const { roster, stores } = crowd
  if (roster.capacity === formerCapacity) return
  crowd.revision++
  crowd.postponed = withRows(crowd.postponed, roster.capacity)
  for (const [component, store] of stores) growStore(component, store, roster.capacity)
}

/** Takes an agent out of the crowd. The entity goes too, unless it was the game's own. */
export function removeAgent(crowd: Crowd, eid: number): void {
  expectAgent(crowd, eid, 'removeAgent')
  if (crowd.components.Agent.ownsEntity[eid]) removeEntity(crowd.world, eid)
  else withdraw(crowd, eid)
}

/** Called by bitECS, however the agent came to be removed. */
export function forgetAgent(crowd: Crowd, eid: number): void {
  if (!crowd.roster.has(eid)) return
  vacate(crowd, eid)
  crowd.roster.remove(eid)
  crowd.components.Agent.serial[eid] = 0
  dismissFollowers(crowd, eid)
  forgetReferences(crowd, eid)
  for (const list of crowd.lists) clearList(list, eid)
}

/** Users' `entity()` fields must not come to name whoever gets the id next. */
function forgetReferences({ stores }: Crowd, removed: number): void {
  for (const [component, store] of stores) {
    if (Object.hasOwn(BUILT_IN, keyOf(component))) continue
    for (const [key, field] of Object.entries(component.fields)) {
      if (!columnOf(field).holdsEntities) continue
      const values = ('list' in field ? (store[key] as List).values : store[key]) as Int32Array
      for (let at = values.indexOf(removed); at >= 0; at = values.indexOf(removed, at)) values[at] = NONE
    }
  }
}
