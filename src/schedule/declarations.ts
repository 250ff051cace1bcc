/** What the systems of a pipeline declare, with every name resolved to a component. */
import { LEVELS, type Level, type Offers } from '../components/algorithms.js'
import { BUILT_IN, builtInNamed, GIVEN } from '../components/built-in.js'
import { isComponent, keyOf, type Component } from '../components/component.js'
import { quote, suggest } from '../input/error.js'
import type { Declared, Pipeline, System } from './types.js'

/** One system's declarations. The game's own bitECS components are left out, since the game answers for them. */
export interface Access {
  slot: string
  system: System
  reads: Component[]
  optionalReads: Component[]
  writes: Component[]
  /** What it writes afresh, rather than alters. */
  produces: Component[]
}

export interface Declarations {
  accesses: Access[]
  /** All that a crowd needs stores for. */
  components: Component[]
  /** Names that mean no component, or two. */
  faults: string[]
}

export const systemsOf = ({ slots }: Pipeline): System[] => slots.flatMap((slot) => slot.systems)

export function declaredBy({
  reads = [],
  optionalReads = [],
  writes = [],
  settings = {},
}: System): Declared[] {
  return [...reads, ...optionalReads, ...writes, ...Object.values(settings).map(({ component }) => component)]
}

export const isGames = (declared: Declared): boolean => typeof declared !== 'string' && !isComponent(declared)

export function declarationsOf(pipeline: Pipeline): Declarations {
  const faults: string[] = []
  const byName = new Map<string, Component>(
    Object.values(BUILT_IN).map((component) => [component.name, component]),
  )
  for (const component of systemsOf(pipeline).flatMap(declaredBy).filter(isComponent)) {
    const known = byName.get(keyOf(component)) ?? component
    if (known === component) byName.set(keyOf(component), component)
    else faults.push(`two different components are named ${quote(component.name)}.`)
  }
  const resolve = ({ name }: System, verb: string, declared: readonly Declared[] = []): Component[] =>
    declared.flatMap((each) => {
      if (typeof each !== 'string') return isComponent(each) ? [each] : []
      const component = byName.get(each) ?? builtInNamed(each)
      const hint = component ? '' : suggest(each, [...byName.keys()])
      if (!component)
        faults.push(`the system ${quote(name)} ${verb} ${quote(each)}, which is no component. ${hint}`)
      return component ?? []
    })
  const accesses = pipeline.slots.flatMap(({ name: slot, systems }) =>
    systems.map((system): Access => {
      const reads = resolve(system, 'reads', system.reads)
      const optionalReads = resolve(system, 'reads', system.optionalReads)
      const writes = resolve(system, 'writes', system.writes)
      const produces = writes.filter((each) => !reads.includes(each) && !optionalReads.includes(each))
      return { slot, system, reads, optionalReads, writes, produces }
    }),
  )
  return { accesses, components: [...byName.values()], faults }
}

const isAmong = (components: object, component: Component): boolean =>
  Object.values(components).includes(component)

/** Whether `addAgent` fills a component in. */
export const isGiven = (component: Component): boolean => isAmong(GIVEN, component)

/** Whether a component means nothing until a system has written it. One of the user's may be the game's to write. */
export function needsWriter(component: Component): boolean {
  return (
    !isGiven(component) && (component.transient || Boolean(component.cache) || isAmong(BUILT_IN, component))
  )
}

export function offersOf(pipeline: Pipeline): Offers {
  const served = systemsOf(pipeline).flatMap(({ serves }) => (serves ? [serves] : []))
  const namesFor = (level: Level): string[] => [
    ...new Set(served.filter(([of]) => of === level).flatMap(([, ...names]) => names)),
  ]
  return Object.fromEntries(LEVELS.map((level) => [level, namesFor(level)])) as Record<Level, string[]>
}
