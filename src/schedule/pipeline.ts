import { PasserbyError, quote, suggest } from '../input/error.js'
import { checkPipeline } from './check.js'
import { checkSystem } from './system.js'
import type { Pipeline, Slot, System } from './types.js'

/**
 * A pipeline from nothing: a system, or several, for each named slot, in the order written. It refuses one in which
 * `checkPipeline` finds a fault.
 */
export function createPipeline(slots: Readonly<Record<string, System | readonly System[]>>): Pipeline {
  if (typeof slots !== 'object' || slots === null || Array.isArray(slots))
    throw new PasserbyError(
      `createPipeline: expected systems by the names of their slots, got ${quote(slots)}.`,
    )
  // JavaScript moves such keys to the front.
  const number = Object.keys(slots).find((name) => /^\d*$/.test(name))
  if (number !== undefined)
    throw new PasserbyError(`createPipeline: expected a slot's name that is no number, got ${quote(number)}.`)
  const pipeline = uncheckedPipeline(slots)
  const faults = checkPipeline(pipeline)
  if (faults.length > 0) throw new PasserbyError(`createPipeline: ${faults.join('\nAlso, ')}`)
  return pipeline
}

/** For the built-in pipelines. A test checks their order, so that a game need not download `checkPipeline`. */
export const uncheckedPipeline: typeof createPipeline = (slots) =>
  pipelineOf(
    Object.entries(slots).map(([name, held]) =>
      slotOf({ name, systems: [] }, [held].flat(), `createPipeline: ${name}`),
    ),
  )

/** The slot with further systems in it. */
function slotOf(slot: Slot, candidates: readonly System[], where: string): Slot {
  const added = (candidates.length > 0 ? candidates : [undefined!]).map((system) =>
    checkSystem(system, where),
  )
  const systems = [...slot.systems, ...added]
  const twin = systems.find((system, i) => systems.findIndex((other) => other.name === system.name) < i)
  if (twin)
    throw new PasserbyError(`${where}: the slot ${quote(slot.name)} would hold ${quote(twin.name)} twice.`)
  return Object.freeze({ ...slot, systems: Object.freeze(systems) })
}

/** Built-in slots that came after users could name their own. Such a slot gives its name up to a user's. */
const LATER_SLOTS = [
  'leaders',
  'pursuit',
  'admission',
  'lanes',
  'making-way',
  'knocks',
  'links',
  'waypoints',
  'repeated-orders',
]

function withoutName(slots: readonly Slot[], name: string, where: string): Slot[] {
  return slots.map((slot) => {
    if (slot.name !== name) return slot
    if (LATER_SLOTS.includes(name) && !slot.isInserted)
      return Object.freeze({ ...slot, name: `built-in ${name}` })
    throw new PasserbyError(
      `${where}: expected a system with a new name, but there is a slot ${quote(name)}.`,
    )
  })
}

function pipelineOf(slots: readonly Slot[]): Pipeline {
  const names = slots.map((slot) => slot.name)
  const indexOf = (name: string, where: string): number => {
    if (names.includes(name)) return names.indexOf(name)
    throw new PasserbyError(
      `${where}: the pipeline has no slot ${quote(name)}. ${suggest(String(name), names)}`,
    )
  }
  const insert = (name: string, offset: number, system: System, where: string): Pipeline => {
    const index = indexOf(name, where) + offset
    const slot = slotOf({ name: system?.name, systems: [], isInserted: true }, [system], where)
    return pipelineOf(withoutName(slots, slot.name, where).toSpliced(index, 0, slot))
  }
  const fill = (name: string, keeps: boolean, systems: System[], where: string): Pipeline => {
    const index = indexOf(name, where)
    return pipelineOf(
      slots.with(index, slotOf(keeps ? slots[index] : { ...slots[index], systems: [] }, systems, where)),
    )
  }
  const pipeline: Pipeline = Object.assign(
    <World extends object>(world: World) => stepCrowds(world, pipeline),
    {
      slots: Object.freeze(slots),
      insertBefore: (slot: string, system: System) => insert(slot, 0, system, 'insertBefore'),
      insertAfter: (slot: string, system: System) => insert(slot, 1, system, 'insertAfter'),
      replace: (slot: string, ...systems: System[]) => fill(slot, false, systems, 'replace'),
      add: (slot: string, ...systems: System[]) => fill(slot, true, systems, 'add'),
      remove: (slot: string) => pipelineOf(slots.toSpliced(indexOf(slot, 'remove'), 1)),
      toString: () => slots.map(describe).join('\n'),
      [Symbol.for('nodejs.util.inspect.custom')]: () => pipeline.toString(),
    },
  )
  return Object.freeze(pipeline)
}

function describe({ name, systems }: Slot): string {
  const held = systems.map((system) => system.name).join(', ')
  return held === name ? name : `${name}: ${held}`
}

/** For each world, how to step its crowds. */
const crowdsOfWorld = new WeakMap<object, Set<{ pipeline: Pipeline; step(): void }>>()

/** Gives a function that detaches it. */
export function attachCrowd(world: object, pipeline: Pipeline, step: () => void): () => void {
  const crowd = { pipeline, step }
  crowdsOfWorld.set(world, (crowdsOfWorld.get(world) ?? new Set()).add(crowd))
  return () => crowdsOfWorld.get(world)!.delete(crowd)
}

function stepCrowds<World extends object>(world: World, pipeline: Pipeline): World {
  const crowds = [...(crowdsOfWorld.get(world) ?? [])].filter((crowd) => crowd.pipeline === pipeline)
  if (crowds.length === 0) {
    throw new PasserbyError(
      'pipeline(world): expected a world given to createCrowd together with this very pipeline.',
    )
  }
  for (const crowd of crowds) crowd.step()
  return world
}
