import type { World } from 'bitecs'
import * as v from 'valibot'
import { LEVELS } from '../components/algorithms.js'
import { between, fields, flag, oneOf, parseInput, text, wholeBetween } from '../input/parse.js'
import { withAgentsOnly } from './selection.js'
import type { Crowd, CrowdView, System, SystemDefinition } from './types.js'

const callable = v.optional(v.function('a function'))
const isObject = (value: unknown): boolean => Object(value) === value
const components = v.optional(
  v.array(v.union([text, v.custom(isObject)], 'a component or its name'), 'a list'),
)
const settingSchema = v.custom(
  (setting) => Boolean(Object(setting).component?.schemaOf),
  'a setting with a component from defineComponent',
)
const SERVES = 'a setting and a name'
const levelSchema = oneOf(LEVELS)
const definitionSchema = fields(
  {
    name: v.pipe(text, v.minLength(1, 'a name')),
    reads: components,
    optionalReads: components,
    writes: components,
    parallel: v.optional(flag),
    batchSize: v.optional(wholeBetween(1, 1e6)),
    options: v.optional(v.unknown()),
    serves: v.optional(v.pipe(v.array(text, SERVES), v.minLength(2, SERVES))),
    settings: v.optional(v.record(v.string(), settingSchema, 'settings by name')),
    offMesh: v.optional(flag),
    skipsSleepers: v.optional(flag),
    everyStep: v.optional(flag),
    relaxationTime: v.optional(between(0, 60, 'a time from 0 to 60 s')),
    searchRange: v.optional(between(0, 1e6, 'a distance from 0 to 1,000,000 m')),
    planner: v.optional(v.unknown()),
    plannerAids: v.optional(v.unknown()),
    sharesSearch: v.optional(flag),
    check: callable,
    afterEdit: callable,
    prepare: callable,
    select: callable,
    run: v.function('a function'),
  },
  'a system, such as defineSystem({ name, run })',
)

/** Checks a definition, and gives a system that can go into a pipeline. A parallel one sees only a view of the crowd. */
export function defineSystem<Options = undefined, GameWorld extends World = World>(
  definition: SystemDefinition<Options, Crowd<GameWorld>, CrowdView<GameWorld>> & { parallel: true },
): System
/** A system that is not parallel is given the whole crowd, and may call `setGoal`, `agentsNear` and the like. */
export function defineSystem<Options = undefined, GameWorld extends World = World>(
  definition: SystemDefinition<Options, Crowd<GameWorld>, Crowd<GameWorld>>,
): System
export function defineSystem(definition: object): System {
  return checkSystem(definition as System, 'defineSystem')
}

export function checkSystem(system: System, where: string): System {
  parseInput(definitionSchema, system, where)
  for (const [name, setting] of Object.entries(system.settings ?? {}))
    setting.component.schemaOf!(setting, `${where}: settings.${name}`)
  if (system.serves) parseInput(levelSchema, system.serves[0], `${where}: serves[0]`)
  const select = system.select && withAgentsOnly(system.select, system.name)
  if (Object.isFrozen(system) && select === system.select) return system
  return Object.freeze(select ? { ...system, select } : { ...system })
}
