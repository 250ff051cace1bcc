/** What bitECS knows of an agent: the components that its entity has. */
import { addComponent, entityExists, hasComponent, removeComponent } from 'bitecs'
import { isPrivate } from '../../components/built-in.js'
import { PasserbyError } from '../../input/error.js'
import type { Crowd } from '../../schedule/types.js'
import { shareComponentList } from '../world-books.js'

const known = new WeakMap<Crowd, object[]>()

/** The components that the game's own queries can ask for. `Agent` is last, so that its observers find the agent whole. */
function queryable(crowd: Crowd): object[] {
  if (!known.has(crowd)) {
    const { Agent } = crowd.components
    const others = crowd.stores.filter(([component, store]) => !isPrivate(component) && store !== Agent)
    known.set(crowd, [...others.map(([, store]) => store), Agent])
  }
  return known.get(crowd)!
}

export function announce(crowd: Crowd, eid: number): void {
  for (const store of queryable(crowd)) addComponent(crowd.world, eid, store)
  shareComponentList(crowd.world, eid, queryable(crowd))
}

export function withdraw(crowd: Crowd, eid: number): void {
  removeComponent(crowd.world, eid, ...queryable(crowd))
}

/** Called by bitECS when an entity gains `Agent`. One that inherits it from a prefab has until the next step for `addAgent`. */
export function noteNewcomer({ roster, strays }: Crowd, eid: number): void {
  if (!roster.has(eid)) strays.add(eid)
}

/** Each is reported once. */
export function expectNoStrays({ strays, roster, world, components }: Crowd): void {
  if (strays.size === 0) return
  const isStray = (eid: number): boolean =>
    !roster.has(eid) && entityExists(world, eid) && hasComponent(world, eid, components.Agent)
  const [eid, ...others] = [...strays].filter(isStray)
  strays.clear()
  if (eid === undefined) return
  const more = others.length > 0 ? `, as have ${others.length} more` : ''
  throw new PasserbyError(
    `step: entity ${eid} has gained the component Agent${more}, but is no agent. ` +
      `Call addAgent(crowd, { entity: ${eid}, position }) before the next step, also for an instance of a prefab.`,
  )
}
