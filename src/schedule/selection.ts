/** From what a system's `select` returns to the agents that it is run for. */
import { PasserbyError, quote } from '../input/error.js'
import { Marks } from '../storage/scratch.js'
import type { Crowd, System } from './types.js'

type Select = NonNullable<System['select']>

const wrappers = new WeakMap<Select, Select>()

/** Systems that share a `select` still share one afterwards. */
export function withAgentsOnly(select: Select, name: string): Select {
  if (!wrappers.has(select)) {
    const wrapper: Select = (crowd, agents, options) =>
      agentsAmong(crowd as Crowd, agents, select(crowd, agents, options), name)
    wrappers.set(select, wrapper).set(wrapper, wrapper)
  }
  return wrappers.get(select)!
}

const picked = new Marks()

/** A query's order depends on who asked when, so the crowd's own is taken. An `Int32Array` keeps the order that it has. */
function agentsAmong(
  crowd: Crowd,
  agents: Int32Array,
  entities: ArrayLike<number>,
  name: string,
): Int32Array {
  if (entities === agents || entities === undefined || entities === null) return agents
  if (typeof entities.length !== 'number')
    throw new PasserbyError(
      `step: ${name}: select: expected a query or a list of entity ids, got ${quote(entities)}.`,
    )
  const { roster } = crowd
  if (entities instanceof Int32Array) {
    for (let i = 0; i < entities.length; i++)
      if (!roster.has(entities[i])) return entities.filter((eid) => roster.has(eid))
    return entities
  }
  picked.clear(roster.capacity)
  for (let i = 0; i < entities.length; i++) if (roster.has(entities[i])) picked.add(entities[i])
  return agents.filter((eid) => picked.has(eid))
}
