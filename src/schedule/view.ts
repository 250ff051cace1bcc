import { STRATEGIC } from '../components/agent.js'
import { SKIPPED, UNNAMED, type Level } from '../components/algorithms.js'
import type { Component, Store } from '../components/component.js'
import { enlargeBlock, type List } from '../components/list.js'
import { PasserbyError, quote } from '../input/error.js'
import { withRoom, type NumberArray } from '../storage/columns.js'
import type { CrowdView } from './types.js'

/** The crowd's arrays for a component that one of its systems declares. */
export function storeOf<Of extends Component>(crowd: CrowdView, component: Of): Store<Of> {
  const store = (crowd.components as object as Record<string, unknown>)[component?.key ?? component?.name]
  if (store) return store as Store<Of>
  throw new PasserbyError(
    `storeOf: no system of this crowd lists ${quote(component?.name ?? component)} among its reads or writes.`,
  )
}

/** The name of the algorithm that an agent uses at a level, or `'none'`. It allocates nothing. */
export function agentAlgorithm(crowd: CrowdView, eid: number, level: Level): string {
  const chosen = crowd.components.Algorithm[level][eid]
  const index = chosen === UNNAMED ? defaultFor(crowd, eid) : chosen
  return index < crowd.offers[level].length ? crowd.offers[level][index] : 'none'
}

/** Without routes there is nothing to lower `navigation` from. */
export function defaultFor({ components: { Agent }, plans }: CrowdView, eid: number): number {
  return Agent.navigation[eid] === STRATEGIC || !plans ? 0 : SKIPPED
}

/**
 * Makes room for an agent's list, keeping what it holds; its `start` may change. When this gives false, go on to the
 * next agent without having changed this one: the system will be run for it again.
 */
export function reserve(crowd: CrowdView, list: List, eid: number, records: number): boolean {
  return records <= list.room[eid] || enlargeBlock(list, eid, records) || postpone(crowd, eid)
}

/** Sets an agent's list, and returns what `reserve` does. */
export function writeList(crowd: CrowdView, list: List, eid: number, values: ArrayLike<number>): boolean {
  const records = values.length / list.width
  if (!reserve(crowd, list, eid, records)) return false
  list.values.set(values, list.start[eid])
  list.count[eid] = records
  return true
}

export function postpone(crowd: CrowdView, eid: number): false {
  crowd.postponed[eid] = 1
  return false
}

/** Lengthens a `perCrowd` array. Only a system that is not parallel may do so. */
export function lengthen<Name extends string, Values extends NumberArray>(
  crowd: CrowdView,
  store: Record<Name, Values>,
  name: Name,
  length: number,
): Values {
  if (length > store[name].length) crowd.revision++
  return (store[name] = withRoom(store[name], length))
}
