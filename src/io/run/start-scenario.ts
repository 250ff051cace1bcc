import * as v from 'valibot'
import { fullSettings } from '../../crowd/agents/profiles.js'
import { bringGates } from '../../crowd/gates/bring-gates.js'
import { seededRandom } from '../../geometry/random.js'
import {
  adaptive,
  caOnly,
  createCrowd,
  createEnvironment,
  type Crowd,
  type Environment,
  type Pipeline,
  standard,
  step,
  strategic,
  type ThreadPool,
} from '../../index.js'
import { fields, parseInput } from '../../input/parse.js'
import { terrainSpeeds } from '../../systems/motion/terrain-speeds.js'
import { withAlgorithms } from '../../pipelines/alternatives.js'
import { type Plan, type PlanOptions, playback } from '../../space-time/index.js'
import { Gauges, type Measurements } from '../measure/gauges.js'
import {
  type PipelineName,
  type Scenario,
  type ScenarioAgent,
  scenarioEntries,
  versionSchema,
} from '../scenario/scenario.js'
import { roundUp, tidy } from './counting.js'
import { scheduleEdits } from './edits.js'
import { Orders } from './orders.js'
import { at } from './place.js'
import { type Entrant, planEntrants } from './planned.js'
import { Roster, type TrackedAgent } from './roster.js'
import { openSource, type Source } from './source.js'
import { sourceStream } from './streams.js'
import { type RunSummary, summarise } from './summary.js'

/** `onProgress` and `signal` are for the space-time pipeline, which plans before `startScenario` returns. */
export interface RunOptions extends Pick<PlanOptions, 'onProgress' | 'signal'> {
  /** In place of the scenario's. */
  pipeline?: PipelineName | Pipeline
  /** In place of the scenario's. */
  seed?: number
  threads?: ThreadPool
  /** The scenario's environment, if it has been built already. The scenario's `edits` change it. */
  environment?: Environment
}

/** A scenario under way. It begins at frame 0, with its first agents in place. */
export interface ScenarioRun {
  /** With its defaults filled in. */
  readonly scenario: CheckedScenario
  readonly environment: Environment
  readonly crowd: Crowd
  /** Seconds simulated so far. */
  readonly time: number
  /**
   * Who is in the present frame, in order of creation. An agent's last frame is the one in which it arrived, unless an
   * order concerns it: then it is shown for as long as it stays.
   */
  readonly agents: readonly TrackedAgent[]
  readonly finished: boolean
  /** Under the space-time pipeline: what is being played, on the clock of `time`, and the `id` of each rod's agent. */
  readonly plan: (Plan & { readonly ids: readonly number[] }) | undefined
  /** Takes one step, unless the run has finished. */
  advance(): void
  summary(): RunSummary
  /** What the scenario's measuring lines and areas have seen so far. */
  measurements(): Measurements
}

type CheckedScenario = Scenario &
  Required<
    Omit<Scenario, 'version' | 'description' | 'decisionInterval' | 'keep' | 'orders' | 'terrainSpeeds'>
  >

const PIPELINES: Record<PipelineName, (scenario: CheckedScenario) => Pipeline> = {
  'ca-only': caOnly,
  standard,
  strategic,
  adaptive: ({ signs, keep }) => adaptive({ signs, keep }),
  'space-time': ({ signs, keep }) => adaptive({ signs, keep }).insertAfter('integration', playback()),
}

/** The environment is checked as it is built. */
const scenarioSchema = fields(
  { version: v.optional(versionSchema), environment: v.any(), ...scenarioEntries },
  'a scenario',
)

/** Builds a scenario's environment and crowd, and adds its first agents. */
export function startScenario(given: Scenario, options: RunOptions = {}): ScenarioRun {
  bringGates()
  const scenario = check(given, options)
  const environment = options.environment ?? createEnvironment(scenario.environment)
  return new Run(scenario, environment, createCrowdFor(scenario, environment, options), options)
}

function check(given: Scenario, { seed, pipeline }: RunOptions): CheckedScenario {
  const overrides = {
    ...(seed !== undefined && { seed }),
    ...(pipeline && typeof pipeline !== 'function' && { pipeline }),
  }
  return parseInput(scenarioSchema, { ...given, ...overrides }, 'scenario')
}

function createCrowdFor(scenario: CheckedScenario, environment: Environment, options: RunOptions): Crowd {
  const { seed, timeStep, decisionInterval, profiles, guidance } = scenario
  const chosen =
    typeof options.pipeline === 'function' ? options.pipeline : PIPELINES[scenario.pipeline](scenario)
  const lacksSpeeds = scenario.terrainSpeeds && !chosen.slots.some(({ name }) => name === 'terrain-speeds')
  const pipeline = lacksSpeeds
    ? chosen.insertBefore('path-following', terrainSpeeds(scenario.terrainSpeeds!))
    : chosen
  const changes = (scenario.orders ?? []).flatMap(({ settings }) => settings ?? [])
  return createCrowd({
    environment,
    pipeline: withAlgorithms(pipeline, [
      ...Object.values(profiles),
      ...scenario.agents,
      ...scenario.sources,
      ...changes,
    ]),
    seed,
    timeStep,
    decisionInterval,
    threads: options.threads,
    profiles: { ...profiles, default: { onArrival: 'remove', ...profiles.default } },
    guidance,
    clock: () => performance.now(),
  })
}

class Run implements ScenarioRun {
  readonly plan: ScenarioRun['plan']
  private readonly roster: Roster
  private readonly gauges: Gauges
  private readonly sources: Source[]
  private readonly makeEdits: (time: number) => void
  private readonly orders: Orders
  private maxOverlap = 0
  private stepMilliseconds = 0

  constructor(
    readonly scenario: CheckedScenario,
    readonly environment: Environment,
    readonly crowd: Crowd,
    options: RunOptions,
  ) {
    this.roster = new Roster(crowd, scenario.timeStep)
    this.makeEdits = scheduleEdits(environment, scenario.edits)
    this.makeEdits(0)
    this.gauges = new Gauges(scenario, environment)
    this.sources = scenario.sources.map((source, index) => {
      const random = seededRandom(scenario.seed, sourceStream(index))
      const { radius } = fullSettings(crowd.profiles, source, `sources[${index}]`)
      return at(`sources[${index}]`, () => openSource(source, environment, radius, random))
    })
    const entrants = scenario.agents.map((agent, index) => this.add(agent, `agents[${index}]`))
    this.completeFrame(entrants)
    const plans = crowd.pipeline.slots.some(({ name }) => name === 'playback')
    this.plan = plans ? planEntrants(crowd, scenario, entrants, options) : undefined
    this.orders = new Orders(crowd, this.roster, scenario.orders ?? [], {
      lastId: this.sources.reduce(
        (sum, source) => sum + source.owedBefore(scenario.duration),
        this.roster.journeys.length,
      ),
      planned: this.plan?.ids ?? [],
    })
  }

  get time(): number {
    return tidy(this.crowd.steps * this.scenario.timeStep)
  }

  get agents(): TrackedAgent[] {
    return this.roster.present.filter(
      ({ id, arrivalFrame }) => (arrivalFrame ?? Infinity) >= this.crowd.steps || this.orders.concern(id),
    )
  }

  get finished(): boolean {
    const { duration, timeStep } = this.scenario
    if (this.crowd.steps >= roundUp(duration / timeStep)) return true
    if (this.orders.isAnyDueBefore(duration)) return false
    const isSourceActive = this.sources.some((source) => source.owedBefore(duration) > 0)
    return !isSourceActive && this.roster.present.every(({ hasGoal, isRemoved }) => !hasGoal || isRemoved)
  }

  advance(): void {
    if (this.finished) return
    const start = performance.now()
    this.makeEdits(this.time)
    this.orders.giveUntil(this.time)
    step(this.crowd)
    this.stepMilliseconds += performance.now() - start
    this.roster.update()
    this.completeFrame()
  }

  summary(): RunSummary {
    const { crowd, maxOverlap, stepMilliseconds } = this
    const { timeStep, measureFrom } = this.scenario
    return summarise({
      crowd,
      journeys: this.roster.journeys,
      timeStep,
      measureFrom,
      maxOverlap,
      gauges: this.gauges.summaries(),
      stepMilliseconds,
    })
  }

  measurements(): Measurements {
    return this.gauges.measurements()
  }

  private add({ plan, ...agent }: ScenarioAgent, name: string): Entrant {
    at(name, () => this.roster.add(agent))
    const { id, eid } = this.roster.journeys.at(-1)!
    return { id, eid, name, settings: agent, plan }
  }

  /** Adds the agents that fall due during the coming step, and then measures the frame. */
  private completeFrame(entrants?: Entrant[]): void {
    const endOfStep = Math.min((this.crowd.steps + 1) * this.scenario.timeStep, this.scenario.duration)
    for (const [index, source] of this.sources.entries()) {
      const owed = source.owedBefore(endOfStep)
      if (owed === 0) continue
      const bodies = this.roster.occupancy(owed, source.radius)
      const name = `sources[${index}]`
      const isCounted = this.scenario.sources[index].count !== undefined
      for (let i = 0; i < owed; i++) {
        const entrant = this.add(
          at(name, () => source.make(bodies)),
          name,
        )
        if (isCounted) entrants?.push({ ...entrant, name: `agent ${entrant.id} (of ${name})` })
      }
    }
    this.maxOverlap = Math.max(this.maxOverlap, this.roster.deepestOverlap())
    this.gauges.addFrame(this.crowd.steps, this.roster.present)
  }
}
