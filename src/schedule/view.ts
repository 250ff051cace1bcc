import { STRATEGIC } from '../components/agent.js'
import { SKIPPED, UNNAMED, type Level, type Offers } from '../components/algorithms.js'
import type { Components } from '../components/built-in.js'
import type { Component, Store } from '../components/component.js'
import { enlargeBlock, type List } from '../components/list.js'
import type { Environment } from '../environment/environment.js'
import type { Mesh } from '../environment/mesh.js'
import { PasserbyError, quote } from '../input/error.js'
import { withRoom, type NumberArray } from '../storage/columns.js'

/** What a system sees of a crowd, on whichever thread it runs. */
export interface CrowdView {
  readonly components: Components
  readonly environment: Environment
  /** Seconds. */
  readonly timeStep: number
  /** Steps completed. */
  readonly steps: number
  readonly seed: number
  /** @internal */
  readonly mesh: Mesh
  /** @internal Decisions by obstacle label. */
  guidance: Uint8Array
  /** @internal The names of the components that some system writes. */
  readonly written: ReadonlySet<string>
  /** @internal */
  readonly offers: Offers
  /** @internal */
  readonly profileNames: readonly string[]
  /** @internal Whether the pipeline avoids. If not, agents take their preferred velocity. */
  readonly avoids: boolean
  /** @internal Searches that this step may still make. Only the calling thread's copy is kept up. */
  routeBudget: number
  /** @internal Goes up whenever an array is replaced, so that workers are sent the new one. */
  revision: number
}

/** The crowd's arrays for a component that one of its systems declares. */
export function storeOf<Of extends Component>(crowd: CrowdView, component: Of): Store<Of> {
  const store = (crowd.components as object as Record<string, unknown>)[component?.name]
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
export function defaultFor({ components: { Agent }, written }: CrowdView, eid: number): number {
  return Agent.navigation[eid] === STRATEGIC || !written.has('Route') ? 0 : SKIPPED
}

/**
 * Makes room for an agent's list, keeping what it holds; its `start` may change. When this gives false, go on to the
 * next agent without having changed this one: the system will be run for it again.
 */
export function reserve(crowd: CrowdView, list: List, eid: number, records: number): boolean {
  return records <= list.room[eid] || enlargeBlock(list, eid, records) || postpone(crowd, eid)
}

export function postpone(crowd: CrowdView, eid: number): false {
  crowd.components.Agent.postponed[eid] = 1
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
