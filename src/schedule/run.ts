/** Runs one slot for a crowd, on a pool's threads if it can. */
import { SKIPPED, UNNAMED } from '../components/algorithms.js'
import { enlargeBlock, isFull, repack, type List } from '../components/list.js'
import { OFFER_PREFIX, type Offer } from '../components/steering.js'
import { NONE } from '../storage/columns.js'
import { IdList } from '../storage/scratch.js'
import type { Slot } from './pipeline.js'
import type { System } from './system.js'
import { defaultFor, storeOf, type CrowdView } from './view.js'

/** Worker threads from `createThreadPool`. One pool can serve several crowds in turn. */
export interface ThreadPool {
  /** Threads, counting the caller's. */
  readonly size: number
  /** Stops the workers. A crowd that still holds the pool cannot step after this. */
  close(): Promise<void>
  /** @internal Returns when every agent is done. */
  run(crowd: CrowdView, system: System, agents: Int32Array): void
  /** @internal Makes every thread forget a crowd's arrays. */
  release?(crowd: CrowdView): void
}

export interface Runner extends CrowdView {
  /** The agents' entity ids, in order of creation. Read it again after adding or removing one. */
  readonly agents: Int32Array
  /** @internal */
  readonly threads: ThreadPool | undefined
  /** @internal Every list of every component. */
  readonly lists: readonly List[]
}

/** Systems in a row that share a `select` share its answer too, so that a budget is spent once and fairly. */
export function runSlot(crowd: Runner, { systems }: Slot, everyone: Int32Array): void {
  let selected = everyone
  let { revision } = crowd
  for (const system of systems) withdrawOffers(crowd, system)
  systems.forEach((system, i) => {
    if (revision !== crowd.revision)
      [everyone, selected, revision] = [onMesh(crowd, everyone), onMesh(crowd, selected), crowd.revision]
    if (i === 0 || system.select !== systems[i - 1].select)
      selected = system.select?.(crowd, everyone) ?? everyone
    system.prepare?.(crowd, everyone, system.options)
    runSystem(crowd, system, servedBy(crowd, system, selected))
  })
}

/** Leaves out those who have no cell, as can happen in mid-step when a system makes an edit. */
export function onMesh({ components: { Place } }: CrowdView, agents: Int32Array): Int32Array {
  const { cell } = Place
  for (let i = 0; i < agents.length; i++)
    if (cell[agents[i]] === NONE) return agents.filter((eid) => cell[eid] !== NONE)
  return agents
}

const served = new IdList()

function servedBy(crowd: CrowdView, { serves }: System, agents: Int32Array): Int32Array {
  if (!serves) return agents
  const [level, ...names] = serves
  const offered = crowd.offers[level]
  if (offered.length === 1 && level !== 'lookahead') return agents
  const isOwn = offered.map((name) => names.includes(name))
  const chosen = crowd.components.Algorithm[level]
  served.count = 0
  for (let i = 0; i < agents.length; i++) {
    const index = chosen[agents[i]] === UNNAMED ? defaultFor(crowd, agents[i]) : chosen[agents[i]]
    if (index !== SKIPPED && isOwn[index]) served.push(agents[i])
  }
  return served.view()
}

/** An offer holds for one step, so a level starts with none. */
function withdrawOffers(crowd: CrowdView, { writes = [] }: System): void {
  for (const component of writes) {
    if (typeof component !== 'string' && component.name.startsWith(OFFER_PREFIX))
      storeOf(crowd, component as Offer).isMade.fill(0)
  }
}

function runSystem(crowd: Runner, system: System, agents: Int32Array): void {
  if (system.parallel && agents.length === 0) return
  for (;;) {
    if (system.parallel && crowd.threads) crowd.threads.run(crowd, system, agents)
    else system.run(crowd, agents, system.options)
    if (!makeRoom(crowd)) return
    const { postponed } = crowd.components.Agent
    agents = agents.filter((eid) => postponed[eid] === 1)
    for (const eid of agents) postponed[eid] = 0
  }
}

/** Grows the lists that are full, and gives whether any was. */
function makeRoom(crowd: Runner): boolean {
  if (!crowd.lists.some(isFull)) return false
  for (const list of crowd.lists) if (isFull(list)) repack(list, crowd.agents)
  crowd.revision++
  return true
}

/** Sets an agent's list from outside a system. */
export function fillList(crowd: Runner, list: List, eid: number, values: ArrayLike<number>): void {
  const records = values.length / list.width
  if (records === 0 && list.count[eid] === 0) return
  growList(crowd, list, eid, records)
  list.values.set(values, list.start[eid])
  list.count[eid] = records
}

/** Makes room for an agent's list from outside a system. */
export function growList(crowd: Runner, list: List, eid: number, records: number): void {
  while (records > list.room[eid] && !enlargeBlock(list, eid, records)) makeRoom(crowd)
}
