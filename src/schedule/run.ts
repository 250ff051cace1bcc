/** Runs a crowd's pipeline, slot by slot, on a pool's threads where it can. */
import { SKIPPED, UNNAMED } from '../components/algorithms.js'
import { isComponent } from '../components/component.js'
import { enlargeBlock, isFull, repack, type List } from '../components/list.js'
import { OFFER_PREFIX, type Offer } from '../components/steering.js'
import { NONE } from '../storage/columns.js'
import { IdList } from '../storage/scratch.js'
import { declaredBy, isGames } from './declarations.js'
import { dealTurns, SLEEPS, wakeMoved } from './turns.js'
import type { Crowd, CrowdView, Slot, System } from './types.js'
import { defaultFor, storeOf } from './view.js'

/** By the bits of `Agent.excused`: those who have none of them. */
const known = new WeakMap<Crowd, IdList[]>()

/** The agents whom systems are given. Any system may add, remove, strand or wake some, so it is kept up between them. */
class Cast {
  all: Int32Array = new Int32Array(0)
  onFoot = this.all
  hasNeighbours = false
  /** The systems that have run. */
  systems = 0
  /** The bits of `Agent.excused` that anyone has. */
  excuses = 0
  private revision = NONE
  private chosen: Int32Array[] = []

  constructor(private readonly lists: IdList[]) {}

  /** Gives whether anyone has left the mesh. */
  update(crowd: Crowd, seesNewcomers: boolean): boolean {
    const { onFoot } = this
    if (seesNewcomers && this.all !== crowd.agents) {
      this.all = crowd.agents
      this.onFoot = onMesh(crowd, offLinks(crowd, this.all))
      crowd.largestRadius[0] = largestOf(crowd.components.Body.radius, this.onFoot)
    } else if (this.revision !== crowd.revision) {
      this.onFoot = onMesh(crowd, onFoot)
    }
    this.revision = crowd.revision
    if (this.onFoot !== onFoot) this.chosen = []
    return this.onFoot !== onFoot
  }

  /** Those on foot who have none of some excuses. */
  without({ components: { Agent } }: Crowd, spared: number): Int32Array {
    const bits = spared & this.excuses
    if (bits === 0) return this.onFoot
    if (this.chosen[bits]) return this.chosen[bits]
    const { onFoot } = this
    const { excused } = Agent
    const list = (this.lists[bits] ??= new IdList())
    list.count = 0
    for (let i = 0; i < onFoot.length; i++) if ((excused[onFoot[i]] & bits) === 0) list.push(onFoot[i])
    return (this.chosen[bits] = list.view())
  }

  wake(crowd: Crowd): void {
    if (this.excuses & SLEEPS && wakeMoved(crowd, this.onFoot)) this.chosen = []
  }
}

export function runPipeline(crowd: Crowd): void {
  const { clock, timings } = crowd
  if (!known.has(crowd)) known.set(crowd, [])
  const cast = new Cast(known.get(crowd)!)
  for (const slot of crowd.pipeline.slots) {
    const start = clock?.() ?? 0
    runSlot(crowd, slot, cast)
    if (clock) timings.set(slot.name, (timings.get(slot.name) ?? 0) + clock() - start)
  }
  crowd.hasPerceived = true
}

/** Systems in a row that share a `select` share its answer too, so that a budget is spent once and fairly. */
function runSlot(crowd: Crowd, { systems }: Slot, cast: Cast): void {
  const { first, spared, perceives, maySleep } = crowd.stages
  let selected = cast.all
  for (const system of systems) withdrawOffers(crowd, system)
  systems.forEach((system, i) => {
    const index = cast.systems++
    if (cast.update(crowd, i === 0) && i > 0) selected = onMesh(crowd, selected)
    if (index === first) cast.excuses = dealTurns(crowd, cast.onFoot, maySleep)
    const { select, offMesh, options } = system
    const everyone = offMesh ? cast.all : cast.onFoot
    let given = offMesh ? everyone : cast.without(crowd, spared[index])
    if (perceives[index] && !crowd.hasPerceived) given = withSleepers(crowd, everyone, spared[index])
    const before = systems[i - 1]
    if (!before || !select || select !== before.select || offMesh !== before.offMesh)
      selected = select?.(crowd, given, options) ?? given
    if (!cast.hasNeighbours && system.writes?.includes('Neighbours')) noteLastSerial(crowd, cast)
    system.prepare?.(crowd, everyone, options)
    runSystem(crowd, system, servedBy(crowd, system, selected))
    if (!system.skipsSleepers && !offMesh) cast.wake(crowd)
  })
}

function withSleepers({ components: { Agent } }: Crowd, agents: Int32Array, spared: number): Int32Array {
  return agents.filter((eid) => Agent.excused[eid] & SLEEPS || !(Agent.excused[eid] & spared))
}

/** The step's first system to write `Neighbours` makes the lists, and later ones only alter them. */
function noteLastSerial({ components: { Agent, Neighbours }, agents }: Crowd, cast: Cast): void {
  cast.hasNeighbours = true
  Neighbours.lastSerial[0] = Agent.serial[agents[agents.length - 1]] ?? 0
}

function offLinks({ components: { Crossing }, environment }: CrowdView, agents: Int32Array): Int32Array {
  return environment.links.length === 0 ? agents : agents.filter((eid) => Crossing.link[eid] === NONE)
}

/** Leaves out those who have no cell, as can happen in mid-step when a system makes an edit. */
function onMesh({ components: { Place } }: CrowdView, agents: Int32Array): Int32Array {
  const { cell } = Place
  for (let i = 0; i < agents.length; i++)
    if (cell[agents[i]] === NONE) return agents.filter((eid) => cell[eid] !== NONE)
  return agents
}

function largestOf(values: Float64Array, agents: Int32Array): number {
  let largest = 0
  for (let i = 0; i < agents.length; i++) if (values[agents[i]] > largest) largest = values[agents[i]]
  return largest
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
    if (isComponent(component) && component.name.startsWith(OFFER_PREFIX))
      storeOf(crowd, component as Offer).isMade.fill(0)
  }
}

/** The game's own arrays are not shared with the workers. */
const usesGame = (system: System): boolean => declaredBy(system).some(isGames)

function runSystem(crowd: Crowd, system: System, agents: Int32Array): void {
  if (system.parallel && agents.length === 0) return
  for (;;) {
    if (system.parallel && crowd.threads && !usesGame(system)) share(crowd, system, agents)
    else system.run(crowd, agents, system.options)
    if (!makeRoom(crowd)) return
    const { postponed } = crowd
    agents = agents.filter((eid) => postponed[eid] === 1)
    for (const eid of agents) postponed[eid] = 0
  }
}

function share(crowd: Crowd, system: System, agents: Int32Array): void {
  crowd.isSharing = true
  try {
    crowd.threads!.run(crowd, system, agents)
  } finally {
    crowd.isSharing = false
  }
}

/** Grows the lists that are full, and gives whether any was. */
function makeRoom(crowd: Crowd): boolean {
  if (!crowd.lists.some(isFull)) return false
  for (const list of crowd.lists) if (isFull(list)) repack(list, crowd.agents)
  crowd.revision++
  return true
}

/** Sets an agent's list from outside a system. */
export function fillList(crowd: Crowd, list: List, eid: number, values: ArrayLike<number>): void {
  const records = values.length / list.width
  if (records === 0 && list.count[eid] === 0) return
  growList(crowd, list, eid, records)
  list.values.set(values, list.start[eid])
  list.count[eid] = records
}

/** Makes room for an agent's list from outside a system. */
export function growList(crowd: Crowd, list: List, eid: number, records: number): void {
  while (records > list.room[eid] && !enlargeBlock(list, eid, records)) makeRoom(crowd)
}
