/**
 * A snapshot's arrays: one for each field, holding the agents' rows in order of creation. A name says whose it is:
 * `fact:Position.x` is built in, `own:Diary.mood` is the user's, and `cache:Route.points` can be done without.
 */
import { BUILT_IN } from '../../components/built-in.js'
import { columnOf, keyOf, type Component, type Fields, type Store } from '../../components/component.js'
import { NewVelocity, PreferredVelocity } from '../../components/steering.js'
import { PasserbyError } from '../../input/error.js'
import type { Crowd } from '../../schedule/types.js'
import type { Column, NumberArray } from '../../storage/columns.js'
import { LONG_NAMES } from '../../storage/long-names.js'
import { factFields, REQUIRED_FACTS } from './facts.js'

export const FACT = 'fact:'
export const OWN = 'own:'
const CACHE = 'cache:'
/** A list has a second array, under this suffix, with the number of each agent's records. */
export const COUNTS = '#count'

export interface StoredField {
  /** There are none for a transient field. */
  key: string | undefined
  countsKey: string | undefined
  isCache: boolean
  store: Store
  name: string
  field: Fields[string]
  column: Column
}

/** An agent goes on by these between its turns. */
const HELD: readonly Component[] = [PreferredVelocity, NewVelocity]

const known = new WeakMap<Crowd, StoredField[]>()

export function storedFields(crowd: Crowd): StoredField[] {
  if (!known.has(crowd)) known.set(crowd, listFields(crowd))
  return known.get(crowd)!
}

function listFields({ stores }: Crowd): StoredField[] {
  const facts = new Map(Object.entries(factFields()).map(([name, field]) => [field, FACT + name]))
  return stores.flatMap(([component, store]) =>
    Object.entries(component.fields).map(([name, field]) => {
      const isCache = !facts.has(field) && (component.cache || Object.hasOwn(BUILT_IN, keyOf(component)))
      const longName = isCache && Object.hasOwn(LONG_NAMES, name) ? LONG_NAMES[name] : name
      const named = facts.get(field) ?? `${isCache ? CACHE : OWN}${component.name}.${longName}`
      const key = component.transient && !HELD.includes(component) ? undefined : named
      const countsKey = key && 'list' in field ? key + COUNTS : undefined
      return { key, countsKey, isCache, store, name, field, column: columnOf(field) }
    }),
  )
}

/**
 * Refuses facts that the crowd has no place for, and gives whether the caches fit it. A field that the snapshot lacks
 * takes its default, but a cache does so only with the whole of its component, as when a slot has been added.
 */
export function expectFields(crowd: Crowd, arrays: Map<string, NumberArray>, agentCount: number): boolean {
  const lacking = REQUIRED_FACTS.find((name) => !arrays.has(FACT + name))
  if (lacking) throw new PasserbyError(`restore: expected a snapshot, got one without ${lacking}.`)
  const misfits = new Set(arrays.keys())
  const [whole, partial] = [new Set<Store>(), new Set<Store>()]
  for (const stored of storedFields(crowd)) {
    const { key, countsKey, isCache, store } = stored
    if (key === undefined) continue
    if (!arrays.has(key)) {
      if (isCache) partial.add(store)
    } else if (fits(stored, arrays, agentCount)) {
      whole.add(store)
      misfits.delete(key)
      misfits.delete(countsKey!)
    }
  }
  const lost = [...misfits].find((key) => !key.startsWith(CACHE))
  if (lost === undefined) return misfits.size === 0 && ![...partial].some((store) => whole.has(store))
  const name = lost.slice(lost.indexOf(':') + 1)
  throw new PasserbyError(
    `restore: the snapshot holds the field ${name}, which this crowd lacks or shapes differently.`,
  )
}

/** A built-in fact may have changed its type, since copying converts it. */
function fits(
  { key, countsKey, field, column }: StoredField,
  arrays: Map<string, NumberArray>,
  agents: number,
): boolean {
  const values = arrays.get(key!)!
  if (!(values instanceof column.type) && !key!.startsWith(FACT)) return false
  if ('perCrowd' in field) return true
  if (!countsKey) return values.length === agents * column.width
  const counts = arrays.get(countsKey) as Int32Array | undefined
  let records = 0
  for (let i = 0; counts && i < counts.length; i++) records += counts[i]
  return counts?.length === agents && values.length === records * column.width
}
