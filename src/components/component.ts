/** One declaration gives a component its schema, its defaults and its types. */
import { PasserbyError, quote } from '../input/error.js'
import {
  allocate,
  change,
  i32,
  mapValues,
  NONE,
  withRows,
  type Column,
  type NumberArray,
} from '../storage/columns.js'
import { clearList, createList, growListRows, type List } from './list.js'

/** Any number of records for each agent, each as wide as the column. */
export interface ListField<Values extends NumberArray = NumberArray> {
  list: Column<Values>
}

/** One array for the whole crowd, not indexed by agent. */
export interface CrowdField<Values extends NumberArray = NumberArray> {
  perCrowd: Column<Values>
}

/** A field that holds any number of records for each agent. */
export const list = <Values extends NumberArray>(column: Column<Values>): ListField<Values> => ({
  list: column,
})
/** A field that is one array for the whole crowd. */
export const perCrowd = <Values extends NumberArray>(column: Column<Values>): CrowdField<Values> => ({
  perCrowd: column,
})

/** A field that names an agent, or holds -1. It stays right when a snapshot is restored under other ids. */
export const entity = (): Column<Int32Array> => ({ ...i32({ initial: NONE }), holdsEntities: true })

export type Fields = Record<string, Column | ListField | CrowdField>

/** A declaration from `defineComponent`. Each crowd makes its own arrays for it, which `storeOf` gives. */
export interface Component<Own extends Fields = Fields> {
  readonly name: string
  readonly fields: Own
  /** Every step works it out afresh before reading it, so snapshots leave it out. */
  readonly transient: boolean
  /** It can start again from its defaults, so a snapshot opens even if its fields have changed. */
  readonly cache?: boolean
  /** @internal Its key among a crowd's components, where that is not its name. */
  readonly key?: string
  /** @internal Checks a setting that is kept in it, and returns the schema of that setting's values. */
  readonly schemaOf?: (setting: object, where: string) => object
  /** @internal Of an offer: makes `CrowdView.midTerm`. */
  readonly createMidTerm?: (stores: object, written: ReadonlySet<string>) => unknown
}

/** A crowd's arrays for one component. The object stays; its arrays are replaced when the crowd grows. */
export type Store<Of extends Component = Component> = {
  [Name in keyof Of['fields']]: ValuesOf<Of['fields'][Name]>
}

type ValuesOf<Field> =
  Field extends ListField<infer Values>
    ? List<Values>
    : Field extends Column<infer Values> | CrowdField<infer Values>
      ? Values
      : never

/** As `defineComponent`, for a component that holds no setting of a level. */
export function declareComponent<Own extends Fields>(
  name: string,
  fields: Own,
  { transient = false, cache = false } = {},
): Component<Own> {
  if (typeof name !== 'string' || name === '') {
    throw new PasserbyError(`defineComponent: expected a name, got ${quote(name)}.`)
  }
  for (const [key, field] of Object.entries(fields ?? { fields })) {
    const column = (field as ListField)?.list ?? (field as CrowdField)?.perCrowd ?? field
    if (column?.type?.BYTES_PER_ELEMENT && Number.isInteger(column.width) && column.width > 0) continue
    throw new PasserbyError(
      `defineComponent: ${name}.${key}: expected a field such as f64(), got ${quote(field)}.`,
    )
  }
  return { name, fields, transient, cache, key: LATER_NAMES.includes(name) ? `own.${name}` : undefined }
}

/** Built-in components that came after users could name their own. A user's may share such a name. */
const LATER_NAMES = ['RoutePreferences', 'Waypoints', 'RepeatedOrder']

/** For the built-in component of one of those names. */
export const underOwnName = <Own extends Fields>(component: Component<Own>): Component<Own> => ({
  ...component,
  key: undefined,
})

export const keyOf = ({ key, name }: Component): string => key ?? name

/** A built-in system's own component has this before its name, so that no user's can clash with it. */
const PREFIX = 'passerby.'

/** The name that messages use. */
export const labelOf = ({ name }: Component): string =>
  name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name

/** Tells a declaration from a bitECS component of the game's. */
export function isComponent(value: unknown): value is Component {
  const { name, fields } = Object(value)
  return typeof name === 'string' && typeof fields === 'object' && fields !== null
}

export const columnOf = (field: Fields[string]): Column =>
  'list' in field ? field.list : 'perCrowd' in field ? field.perCrowd : field

export const TRANSIENT = { transient: true }
export const CACHE = { cache: true }

/** Declares a system's working state: `defineComponent` with `cache`, and less to download. */
export const defineCache = <Own extends Fields>(name: string, fields: Own): Component<Own> =>
  declareComponent(name, fields, CACHE)

/** Declares what a system works out afresh in every step: `defineComponent` with `transient`, and less to download. */
export const defineTransient = <Own extends Fields>(name: string, fields: Own): Component<Own> =>
  declareComponent(name, fields, TRANSIENT)

export function createStore({ fields }: Component, capacity: number, shared: boolean): Store {
  return mapValues(fields, (field) => {
    if ('list' in field) return createList(field.list, capacity, shared)
    if ('perCrowd' in field)
      return allocate(field.perCrowd.type, field.perCrowd.width, shared).fill(field.perCrowd.initial)
    return allocate(field.type, field.width * capacity, shared)
  })
}

export function growStore({ fields }: Component, store: Store, capacity: number): void {
  for (const [name, field] of Object.entries(fields)) {
    if ('list' in field) growListRows(store[name] as List, capacity)
    else if ('type' in field) store[name] = withRows(store[name] as NumberArray, field.width * capacity)
  }
}

/** Entity ids are recycled with their old data, so a new agent starts by setting every field. */
export function resetRow({ fields }: Component, store: Store, eid: number): void {
  for (const name in fields) {
    const field = fields[name]
    if ('list' in field) clearList(store[name] as List, eid)
    if (!('type' in field)) continue
    const values = store[name] as NumberArray
    for (let at = eid * field.width; at < (eid + 1) * field.width; at++) change(values, at, field.initial)
  }
}
