import { createWorld, observe, onAdd, onRemove, type World } from 'bitecs'
import * as v from 'valibot'
import type { Components } from '../components/built-in.js'
import { createStore, keyOf, type Component, type Store } from '../components/component.js'
import type { List } from '../components/list.js'
import { Crossing, Route } from '../components/route.js'
import type { AgentSettings } from '../components/settings.js'
import { NewVelocity } from '../components/steering.js'
import { expectEnvironment, watch, type Environment } from '../environment/environment.js'
import { PasserbyError } from '../input/error.js'
import { between, fields, parseInput, wholeBetween } from '../input/parse.js'
import { adaptive } from '../pipelines/adaptive.js'
import { expectRunnable } from '../schedule/check.js'
import { declarationsOf, offersOf, systemsOf, type Access } from '../schedule/declarations.js'
import { expectCrowd } from '../schedule/expect.js'
import { attachCrowd } from '../schedule/pipeline.js'
import { Roster } from '../schedule/roster.js'
import { stagesOf } from '../schedule/stages.js'
import { timingOf } from '../schedule/turns.js'
import type { Crowd, Pipeline, ThreadPool } from '../schedule/types.js'
import { allocate, shaped } from '../storage/columns.js'
import { decisionsByLabel, expectKnownObstacles } from '../strategy/names.js'
import { strategySchema, type Strategy } from '../strategy/strategy.js'
import { forgetTolls } from '../systems/toolkit/routes/route-search.js'
import { forgetAgent, removeAgent } from './agents/agents.js'
import { noteNewcomer } from './agents/entities.js'
import { levelSettingsOf } from './agents/level-settings.js'
import { resolveProfiles } from './agents/profiles.js'
import { unregisterComponents } from './world-books.js'
import { step } from './step.js'

/** What `createCrowd` takes. Only the environment is required. */
export interface CrowdOptions<GameWorld extends World = World> {
  environment: Environment
  /** `adaptive()` by default. */
  pipeline?: Pipeline
  /** The game's own bitECS world. Without one, the crowd makes its own. */
  world?: GameWorld
  /** A whole number; 1 by default. */
  seed?: number
  /** Seconds; 0.1 by default. */
  timeStep?: number
  /** Seconds between an agent's decisions, rounded to whole steps; `timeStep` by default. Bodies move in every step. */
  decisionInterval?: number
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

const has = (key: string, expected: string): v.GenericSchema =>
  v.custom((value) => key in Object(value), expected)

const optionsSchema = fields({
  environment: v.unknown(),
  pipeline: v.optional(has('slots', 'a pipeline, such as strategic()')),
  world: v.optional(v.custom((world) => Symbol.for('bitecs_internal') in Object(world), 'a bitECS world')),
  seed: v.optional(wholeBetween(-(2 ** 53), 2 ** 53)),
  timeStep: v.optional(between(1e-4, 10, 'from 0.0001 to 10 seconds')),
  decisionInterval: v.optional(between(1e-4, 10, 'from 0.0001 to 10 seconds')),
  threads: v.optional(has('run', 'a pool from await createThreadPool(n)')),
  profiles: v.optional(v.unknown()),
  guidance: v.optional(strategySchema),
  maxRoutesPerStep: v.optional(between(1, Infinity, 'a number of 1 or more')),
  clock: v.optional(v.function('a function')),
})

/** Seconds: the topology paper's t_r, for an integrator that declares none. */
const RELAXATION_TIME = 0.5

/** Entity ids for which there is room at first. */
const FIRST_CAPACITY = 256

/** One getter for all crowds. With one in its literal, V8 would keep a crowd as a hash table, which is slow to read. */
const AGENTS = {
  enumerable: true,
  get(this: Crowd): Int32Array {
    return this.roster.list()
  },
}

/** Makes a crowd with no agents yet. */
export function createCrowd<GameWorld extends World = World>(
  options: CrowdOptions<GameWorld>,
): Crowd<GameWorld> {
  parseInput(optionsSchema, options, 'createCrowd')
  const {
    environment,
    pipeline = adaptive(),
    world = createWorld() as GameWorld,
    threads,
    guidance = {},
  } = options
  expectEnvironment(environment, 'createCrowd: environment')
  expectKnownObstacles(environment, guidance, 'createCrowd: guidance')
  expectPlainIds(world)
  const declarations = declarationsOf(pipeline)
  expectRunnable(declarations)
  const { accesses, components } = declarations
  const written = new Set(accesses.flatMap(({ writes }) => writes.map(keyOf)))
  const systems = systemsOf(pipeline)
  const offers = offersOf(pipeline)
  const levelSettings = levelSettingsOf(systems)
  const isShared = Boolean(threads)
  const stores = components.map((of): [Component, Store] => [of, createStore(of, FIRST_CAPACITY, isShared)])
  const byKey = shaped(stores.map(([component, store]) => [keyOf(component), store]))

  const profiles = resolveProfiles(options.profiles ?? {}, levelSettings)
  const state: Omit<Crowd<GameWorld>, 'agents'> = {
    environment,
    pipeline,
    world,
    components: byKey as unknown as Components,
    ...timingOf(options.timeStep ?? 0.1, options.decisionInterval),
    stages: stagesOf(accesses),
    hasPerceived: true,
    steps: 0,
    seed: options.seed ?? 1,
    timings: new Map(),
    clock: options.clock,
    mesh: environment.mesh,
    guidance: decisionsByLabel(environment, guidance),
    written,
    // A system that can do without `NewVelocity` only alters it.
    avoids: accesses.some(
      ({ writes, optionalReads }) => writes.includes(NewVelocity) && !optionalReads.includes(NewVelocity),
    ),
    plans: accesses.some(({ produces }) => produces.includes(Route)),
    relaxationTime:
      systems.findLast((system) => system.relaxationTime !== undefined)?.relaxationTime ?? RELAXATION_TIME,
    searchRange: Math.max(0, ...systems.map(({ searchRange = 0 }) => searchRange)),
    offers,
    planners: offers.route.map((name) =>
      systems.find(({ planner, serves }) => planner && serves?.includes(name)),
    ),
    midTerm: components.find(({ createMidTerm }) => createMidTerm)?.createMidTerm!(byKey, written),
    levelSettings,
    postponed: allocate<Uint8Array>(Uint8Array, FIRST_CAPACITY, isShared),
    largestRadius: allocate<Float64Array>(Float64Array, 1, isShared),
    strays: new Set(),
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
    isSharing: false,
    owedSteps: 0,
    namedGuidance: { ...guidance },
    lures: new Map(),
    ties: [],
  }
  // As a literal it would change shape for a program's second crowd, and V8 would compile every system again.
  const crowd = Object.defineProperty(
    shaped(Object.entries(state)),
    'agents',
    AGENTS,
  ) as unknown as Crowd<GameWorld>
  expectLinksSlot(crowd, accesses)
  for (const system of systems) system.check?.(crowd, system.options)
  crowd.ties.push(
    observe(world, onAdd(crowd.components.Agent), (eid: number) => noteNewcomer(crowd, eid)),
    observe(world, onRemove(crowd.components.Agent), (eid: number) => forgetAgent(crowd, eid)),
    attachCrowd(world, pipeline, () => step(crowd)),
    watch(environment, crowd),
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

function expectLinksSlot({ environment, plans }: Crowd, accesses: Access[]): void {
  const carriesRiders = accesses.some(({ system, writes }) => system.offMesh && writes.includes(Crossing))
  if (environment.links.length === 0 || !plans || carriesRiders) return
  throw new PasserbyError(
    "createCrowd: the environment has links, but the pipeline has no slot for them. Add links() from 'passerby/systems'.",
  )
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
