import { createWorld, observe, onRemove, type World } from 'bitecs'
import * as v from 'valibot'
import type { Components } from '../components/built-in.js'
import { createStore, type Component, type Store } from '../components/component.js'
import type { List } from '../components/list.js'
import { profilesSchema, type AgentSettings } from '../components/settings.js'
import { expectEnvironment, watch, type Environment } from '../environment/environment.js'
import type { Point } from '../geometry/point.js'
import { PasserbyError } from '../input/error.js'
import { between, fields, parseInput, wholeBetween } from '../input/parse.js'
import { adaptive } from '../pipelines/adaptive.js'
import { checkDependencies, offersOf } from '../schedule/dependencies.js'
import { attachCrowd, type Pipeline } from '../schedule/pipeline.js'
import type { Runner, ThreadPool } from '../schedule/run.js'
import { decisionsByLabel, expectKnownObstacles } from '../strategy/names.js'
import { strategySchema, type Strategy } from '../strategy/strategy.js'
import { forgetTolls } from '../systems/toolkit/routes/router.js'
import { forgetAgent, removeAgent } from './agents/agents.js'
import { heedChange } from './edits/heed-change.js'
import type { Listeners } from './events.js'
import { expectCrowd } from '../schedule/expect.js'
import { unregisterComponents } from './leave-world.js'
import { resolveProfiles } from './agents/profiles.js'
import { Roster } from '../schedule/roster.js'
import { step } from './step.js'

/** What `createCrowd` takes. Only the environment is required. */
export interface CrowdOptions {
  environment: Environment
  /** `adaptive()` by default. */
  pipeline?: Pipeline
  /** The game's own bitECS world. Without one, the crowd makes its own. */
  world?: World
  /** A whole number; 1 by default. */
  seed?: number
  /** Seconds; 0.1 by default. */
  timeStep?: number
  /** A pool from `createThreadPool`. The run is the same with or without. */
  threads?: ThreadPool
  /** Named sets of settings. The one named `default` lies under all the others. */
  profiles?: Readonly<Record<string, AgentSettings>>
  /** The side on which every route passes an obstacle, by its id. */
  guidance?: Strategy
  /** The most searches that one step makes. Those who have waited longest go first. No limit by default. */
  maxRoutesPerStep?: number
  /** Gives milliseconds, for `timings`. It has no effect on the run. */
  clock?: () => number
}

/** Agents who share an environment and a pipeline, and avoid each other. */
export interface Crowd extends Runner {
  readonly pipeline: Pipeline
  readonly world: World
  /** Milliseconds spent in each slot so far, if the crowd has a clock. */
  readonly timings: Map<string, number>
  /** @internal */
  readonly clock: (() => number) | undefined
  /** @internal */
  readonly maxRoutesPerStep: number
  /** @internal */
  readonly profiles: ReadonlyMap<string, AgentSettings>
  /** @internal */
  readonly stores: readonly [Component, Store][]
  /** @internal */
  readonly roster: Roster
  /** @internal */
  readonly listeners: Listeners
  /** @internal */
  isStepping: boolean
  /** @internal While it is, it need not heed the edits that are undone. */
  isRestoring: boolean
  /** @internal The part of a step that `update` has been given the time for, but has not taken. */
  owedSteps: number
  /** @internal */
  namedGuidance: Strategy
  /** @internal Each undoes something that ties the crowd to its world. None is left once it has been removed. */
  readonly ties: (() => void)[]
  /** @internal Each follower's leader. */
  readonly followers: Map<number, number | (() => Point)>
}

const has = (key: string, expected: string): v.GenericSchema =>
  v.custom((value) => key in Object(value), expected)

const optionsSchema = fields({
  environment: v.unknown(),
  pipeline: v.optional(has('slots', 'a pipeline, such as strategic()')),
  world: v.optional(v.custom((world) => Symbol.for('bitecs_internal') in Object(world), 'a bitECS world')),
  seed: v.optional(wholeBetween(-(2 ** 53), 2 ** 53)),
  timeStep: v.optional(between(1e-4, 10, 'from 0.0001 to 10 seconds')),
  threads: v.optional(has('run', 'a pool from await createThreadPool(n)')),
  profiles: v.optional(profilesSchema),
  guidance: v.optional(strategySchema),
  maxRoutesPerStep: v.optional(between(1, Infinity, 'a number of 1 or more')),
  clock: v.optional(v.function('a function')),
})

/** Entity ids for which there is room at first. */
const FIRST_CAPACITY = 256

/** Makes a crowd with no agents yet. */
export function createCrowd(options: CrowdOptions): Crowd {
  parseInput(optionsSchema, options, 'createCrowd')
  const { environment, pipeline = adaptive(), world = createWorld(), threads, guidance = {} } = options
  expectEnvironment(environment, 'createCrowd: environment')
  expectKnownObstacles(environment, guidance, 'createCrowd: guidance')
  expectPlainIds(world)
  const { components, written } = checkDependencies(pipeline)
  const stores = components.map((of): [Component, Store] => [
    of,
    createStore(of, FIRST_CAPACITY, Boolean(threads)),
  ])

  const profiles = resolveProfiles(options.profiles ?? {})
  const crowd: Crowd = {
    environment,
    pipeline,
    world,
    components: {
      ...Object.fromEntries(stores.map(([{ name }, store]) => [name, store])),
    } as unknown as Components,
    get agents() {
      return crowd.roster.list()
    },
    timeStep: options.timeStep ?? 0.1,
    steps: 0,
    seed: options.seed ?? 1,
    timings: new Map(),
    clock: options.clock,
    mesh: environment.mesh,
    guidance: decisionsByLabel(environment, guidance),
    written,
    avoids: written.has('NewVelocity'),
    offers: offersOf(pipeline),
    maxRoutesPerStep: Math.floor(options.maxRoutesPerStep ?? Infinity),
    routeBudget: 0,
    revision: 0,
    threads,
    profiles,
    profileNames: [...profiles.keys()],
    stores,
    lists: stores.flatMap(([, store]) =>
      Object.values(store).filter((field): field is List => 'taken' in field),
    ),
    roster: new Roster(FIRST_CAPACITY),
    listeners: new Map(),
    isStepping: false,
    isRestoring: false,
    owedSteps: 0,
    namedGuidance: { ...guidance },
    followers: new Map(),
    ties: [],
  }
  for (const system of pipeline.slots.flatMap((slot) => slot.systems)) system.check?.(crowd, system.options)
  crowd.ties.push(
    observe(world, onRemove(crowd.components.Agent), (eid: number) => forgetAgent(crowd, eid)),
    attachCrowd(world, pipeline, () => step(crowd)),
    watch(environment, (change) => void (crowd.isRestoring || heedChange(crowd, change))),
  )
  return crowd
}

/** Removes every agent, and lets go of the world. A game calls this when it leaves a level but keeps its world. */
export function removeCrowd(crowd: Crowd): void {
  expectCrowd(crowd, 'removeCrowd')
  for (const eid of crowd.agents) removeAgent(crowd, eid)
  for (const untie of crowd.ties.splice(0)) untie()
  unregisterComponents(crowd.world, Object.values(crowd.components))
  crowd.threads?.release?.(crowd)
  forgetTolls()
}

/** Replaces the crowd's guidance. It holds for the routes that are planned from now on. */
export function setGuidance(crowd: Crowd, guidance: Strategy): void {
  expectCrowd(crowd, 'setGuidance')
  expectKnownObstacles(crowd.environment, parseInput(strategySchema, guidance, 'setGuidance'), 'setGuidance')
  crowd.namedGuidance = { ...guidance }
  crowd.guidance = decisionsByLabel(crowd.environment, guidance)
  crowd.revision++
}

/** Versioned ids are too large to index an array, and bitECS 0.4.0 loses live entities with them. */
function expectPlainIds(world: World): void {
  const internal = (world as Record<symbol, { entityIndex: { versioning: boolean } }>)[
    Symbol.for('bitecs_internal')
  ]
  if (!internal.entityIndex.versioning) return
  throw new PasserbyError(
    'createCrowd: world: expected plain entity ids, got a world made with withVersioning.',
  )
}
