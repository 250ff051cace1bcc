/** A crowd holds a pipeline, a pipeline holds systems, and a system is given the crowd. So their types are declared together. */
import type { World } from 'bitecs'
import type { CrowdEvent } from '../components/agent.js'
import type { Level, Offers } from '../components/algorithms.js'
import type { Components } from '../components/built-in.js'
import type { Component, Store } from '../components/component.js'
import type { List } from '../components/list.js'
import type { AgentSettings, LevelSetting } from '../components/settings.js'
import type { Environment } from '../environment/environment.js'
import type { Mesh } from '../environment/mesh.js'
import type { Point } from '../geometry/point.js'
import type { Strategy } from '../strategy/strategy.js'
import type { Roster } from './roster.js'

/** What a system sees of a crowd, on whichever thread it runs. */
export interface CrowdView<GameWorld extends World = World> {
  readonly components: Components
  readonly environment: Environment
  /** The bitECS world. Workers have none, so a parallel system may use it only in `select` and `prepare`. */
  readonly world: GameWorld
  /** Seconds. */
  readonly timeStep: number
  /** Seconds between an agent's decisions: a whole number of steps. */
  readonly decisionInterval: number
  /** @internal That number. */
  readonly decisionSteps: number
  /** Steps completed. */
  readonly steps: number
  readonly seed: number
  /** The names of the crowd's profiles. `Agent.profile` is an index of these. */
  readonly profileNames: readonly string[]
  /** @internal */
  readonly mesh: Mesh
  /** @internal Decisions by obstacle label. */
  guidance: Uint8Array
  /** @internal The names of the components that some system writes. */
  readonly written: ReadonlySet<string>
  /** @internal */
  readonly offers: Offers
  /** @internal The system that plans for each of `offers.route`, where that is a planner. */
  readonly planners: readonly (System | undefined)[]
  /** @internal Read it with `midTermOf`. */
  readonly midTerm: unknown
  /** @internal Whether the pipeline plans routes. If not, agents head for their goals. */
  readonly plans: boolean
  /** @internal Whether the pipeline avoids. If not, agents take their preferred velocity. */
  readonly avoids: boolean
  /** @internal As the integrator declares it. */
  readonly relaxationTime: number
  /** @internal Metres: the largest `searchRange` that a system declares. */
  readonly searchRange: number
  /** @internal By agent: set when a list had no room, so that the system runs for it again. */
  postponed: Uint8Array
  /** @internal One number: the largest radius of those on foot, when the step began. */
  readonly largestRadius: Float64Array
  /** @internal Searches that this step may still make. Only the calling thread's copy is kept up. */
  routeBudget: number
  /** @internal Goes up whenever an array is replaced, so that workers are sent the new one. */
  revision: number
}

/** Agents who share an environment and a pipeline, and avoid each other. */
export interface Crowd<GameWorld extends World = World> extends CrowdView<GameWorld> {
  /** The agents' entity ids, in order of creation. Read it again after adding or removing one. */
  readonly agents: Int32Array
  readonly pipeline: Pipeline
  /** Milliseconds spent in each slot so far, if the crowd has a clock. */
  readonly timings: Map<string, number>
  /** @internal */
  readonly threads: ThreadPool | undefined
  /** @internal */
  readonly clock: (() => number) | undefined
  /** @internal */
  readonly stages: Stages
  /** @internal Whether sleepers still have what they last perceived, which no snapshot holds. */
  hasPerceived: boolean
  /** @internal */
  readonly maxRoutesPerStep: number
  /** @internal */
  readonly profiles: ReadonlyMap<string, AgentSettings>
  /** @internal The settings that the pipeline's systems bring. */
  readonly levelSettings: ReadonlyMap<string, LevelSetting>
  /** @internal */
  readonly stores: readonly [Component, Store][]
  /** @internal Every list of every component. */
  readonly lists: readonly List[]
  /** @internal */
  readonly roster: Roster
  /** @internal Entities that have gained `Agent` other than by `addAgent`. */
  readonly strays: Set<number>
  /** @internal */
  readonly listeners: Map<CrowdEvent, Set<(eid: number) => void>>
  /** @internal The functions that agents follow, which no typed array can hold. */
  readonly lures: Map<number, () => Point>
  /** @internal It comes with `setGroupGoal` or `restore`, so that a game which calls neither does not download it. */
  reviewGroups?: (crowd: Crowd) => void
  /** @internal */
  isStepping: boolean
  /** @internal While workers are at a job, no array may be replaced. */
  isSharing: boolean
  /** @internal The part of a step that `update` has been given the time for, but has not taken. */
  owedSteps: number
  /** @internal */
  namedGuidance: Strategy
  /** @internal Each undoes something that ties the crowd to its world. None is left once it has been removed. */
  readonly ties: (() => void)[]
}

/** @internal Systems are counted through the whole pipeline. */
export interface Stages {
  /** The system before which turns are dealt. */
  first: number
  /** By system: the bits of `Agent.excused` for which an agent is not given to it. */
  spared: number[]
  perceives: boolean[]
  maySleep: boolean
}

/** A component from `defineComponent`, the name of a built-in one, or a bitECS component, tag or relation of the game's. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Declared = Component | string | Record<string, any>

/** What a system touches. `checkPipeline` goes by these. */
export interface Declarations {
  /** What it needs. An earlier system must write each, unless `addAgent` or the game does. */
  reads?: readonly Declared[]
  /** What it uses if the pipeline has it. */
  optionalReads?: readonly Declared[]
  /** What it changes. List a component among the reads too, if the system alters what another has written there. */
  writes?: readonly Declared[]
}

/** What `defineSystem` takes. `Host` is what the calling thread is given, and `View` what `run` is. */
export interface SystemDefinition<Options, Host, View, Selection = ArrayLike<number>> extends Declarations {
  name: string
  /**
   * Promises that `run` writes only the rows of the agents that it is given, and reads no row that it writes for
   * another. It may then be given the agents in batches, on any thread.
   */
  parallel?: boolean
  /** Agents a batch. Lower it for a system that takes long over each. */
  batchSize?: number
  /** Plain data that is passed to `run`, on workers too. */
  options?: Options
  /** A setting and its names, such as `['avoidance', 'orca']`. The system then gets only the agents who chose one. */
  serves?: readonly [level: Level, name: string, ...names: string[]]
  /** Agent settings that the system brings, by name. They work in `addAgent`, `configureAgent` and profiles. */
  settings?: Readonly<Record<string, LevelSetting>>
  /** Also gives the system those who are off the mesh: on a link, or stuck with no room. */
  offMesh?: boolean
  /** Spares the system those who sleep: they stand with no goal, and nobody near them moves. */
  skipsSleepers?: boolean
  /**
   * Whether it gets every agent in every step, and not only those whose turn it is under `decisionInterval`. By default,
   * systems from perception to the last that steers get only those, unless they move bodies or write `Neighbours`.
   */
  everyStep?: boolean
  /** For an integrator: the seconds in which it takes a velocity to the chosen one. Steering allows for them. */
  relaxationTime?: number
  /** For `visibility` or `neighbours`: the metres that it looks, if more than 5. A user's spatial index lists that far. */
  searchRange?: number
  /** @internal From `definePlanner`. */
  planner?: unknown
  /** @internal */
  plannerAids?: unknown
  /** @internal */
  sharesSearch?: boolean
  /** Called once by `createCrowd`, to refuse a crowd that the system cannot work in. */
  check?(crowd: Host, options: Options): void
  /** Called after each edit of the environment, which gives the ids of the exits that have gone to others. */
  afterEdit?(crowd: Host, isGone: (exit: number) => boolean, options: Options): void
  /** Work for the whole crowd, done on the calling thread before `run`. */
  prepare?(crowd: Host, agents: Int32Array, options: Options): void
  /** Picks the agents that need this system in this step, as a list or a bitECS query. It runs on the calling thread. */
  select?(crowd: Host, agents: Int32Array, options?: Options): Selection
  /** `agents` holds entity ids in order of creation. */
  run(crowd: View, agents: Int32Array, options: Options): void
}

/** One piece of a step's work, from `defineSystem`. */
export type System = Readonly<SystemDefinition<unknown, CrowdView, CrowdView, Int32Array>>

export interface Slot {
  readonly name: string
  readonly systems: readonly System[]
  /** @internal Made by `insertBefore` or `insertAfter`. */
  readonly isInserted?: boolean
}

/** An immutable list of named slots. Each method gives a new pipeline. */
export interface Pipeline {
  /** As a bitECS system: steps, once, each crowd in the world that was created with this pipeline. */
  <GameWorld extends object>(world: GameWorld): GameWorld
  readonly slots: readonly Slot[]
  /** The new slot takes the system's name. */
  insertBefore(slot: string, system: System): Pipeline
  insertAfter(slot: string, system: System): Pipeline
  /** The slot keeps its name. Several systems run in the order given. */
  replace(slot: string, ...systems: System[]): Pipeline
  /** Puts further algorithms into a slot, for the agents whose settings name them. The first stays the default. */
  add(slot: string, ...systems: System[]): Pipeline
  remove(slot: string): Pipeline
  toString(): string
}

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
