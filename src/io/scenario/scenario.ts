import * as v from 'valibot'
import {
  type AgentSettings,
  NAVIGATIONS,
  profilesSchema,
  settingsEntries,
} from '../../components/settings.js'
import { type EnvironmentDescription, pointSchema } from '../../environment/description.js'
import type { Point, Ring } from '../../geometry/point.js'
import { between, fields, oneOf, text, wholeBetween } from '../../input/parse.js'
import {
  pairsSchema,
  type PlanSettings,
  planSettingsEntries,
  type ScenePair,
} from '../../space-time/scene.js'
import { type Strategy, strategySchema } from '../../strategy/strategy.js'
import { type Sign, signsSchema } from '../../systems/toolkit/routes/signs.js'
import { editsSchema, type ScenarioEdit } from './edits.js'
import { areaSchema, measurementsSchema, type ScenarioMeasurements } from './measurements.js'
import { ordersSchema, type ScenarioOrder } from './orders.js'

const PIPELINE_NAMES = [...NAVIGATIONS, 'adaptive', 'space-time'] as const
/** The pipelines that a scenario can name. */
export type PipelineName = (typeof PIPELINE_NAMES)[number]

/** An agent that is there from the start. */
export interface ScenarioAgent extends AgentSettings {
  position: Point
  /** For the space-time pipeline; others ignore it. With `false` the agent is left to the ordinary crowd. */
  plan?: PlanSettings | false
}

/** Makes agents at random places. It has a `rate` or a `count`. */
export interface ScenarioSource extends AgentSettings {
  area: Ring
  /** Each agent draws its own goal here. */
  goalArea?: Ring
  /** Agents a second, for the whole run. */
  rate?: number
  /** Agents at the start. */
  count?: number
  /** As an agent's. Only a source with a `count` can be planned. */
  plan?: PlanSettings | false
}

/** What a scenario file holds, with its map read. Times are in seconds. */
export interface Scenario {
  version?: 1
  description?: string
  environment: EnvironmentDescription
  /** `'adaptive'` by default. */
  pipeline?: PipelineName
  /** 1 by default. */
  seed?: number
  /** 0.1 by default. */
  timeStep?: number
  /** Seconds between an agent's decisions; `timeStep` by default. */
  decisionInterval?: number
  duration: number
  /** Agents created before this are left out of the measurements. 0 by default. */
  measureFrom?: number
  /** Where flow, density and speed are measured. */
  measurements?: ScenarioMeasurements
  /** The one named `default` applies to every agent. */
  profiles?: Readonly<Record<string, AgentSettings>>
  /** The side on which agents pass an obstacle, by its id. */
  guidance?: Strategy
  /** Guidance that agents learn on seeing it. Only the adaptive pipeline reads them. */
  signs?: readonly Sign[]
  /** The side that agents keep to under the adaptive pipeline; the right by default. */
  keep?: 'left' | 'right'
  /** The share of their speed that agents have on each type of region. */
  terrainSpeeds?: Readonly<Record<string, number>>
  /** Obstacles that come and go during the run. */
  edits?: readonly ScenarioEdit[]
  /** What agents are told during the run. */
  orders?: readonly ScenarioOrder[]
  agents?: readonly ScenarioAgent[]
  sources?: readonly ScenarioSource[]
  /** For the space-time pipeline; others ignore it. Indices count the listed agents, and then those of sources. */
  pairs?: readonly ScenePair[]
}

/** Far above any real use, so that a slipped digit is refused before it fills the memory. */
const MOST_AGENTS = 1_000_000
/** Seconds; some four months. */
const LONGEST_DURATION = 1e7

export const pipelineNameSchema = oneOf(PIPELINE_NAMES)
export const seedSchema = wholeBetween(0, 0xffff_ffff)
export const countSchema = wholeBetween(0, MOST_AGENTS)
export const durationSchema = between(0, LONGEST_DURATION, 'a time from 0 to 1e7 s')

const planSchema = v.optional(
  v.union([v.literal(false), fields(planSettingsEntries)], 'the settings of a planned agent, or false'),
)

const sourceSchema = v.pipe(
  fields({
    area: areaSchema,
    goalArea: v.optional(areaSchema),
    rate: v.optional(between(0, MOST_AGENTS, 'from 0 to 1e6 agents a second')),
    count: v.optional(countSchema),
    plan: planSchema,
    ...settingsEntries,
  }),
  v.forward(
    v.check(({ rate, count }) => rate !== undefined || count !== undefined, 'a "rate" or a "count"'),
    ['rate'],
  ),
  v.forward(
    v.check(({ rate, count }) => rate === undefined || count === undefined, 'no "count" beside a "rate"'),
    ['count'],
  ),
  v.forward(
    v.check(({ goal, goalArea }) => !goal || !goalArea, 'no "goal" beside a "goalArea"'),
    ['goal'],
  ),
  v.forward(
    v.check(({ plan, rate }) => !plan || rate === undefined, 'no "plan" beside a "rate"'),
    ['plan'],
  ),
)

export const versionSchema = v.literal(1, '1, the only version so far')

/** Every key but `version` and `environment`, which a file and a caller give differently. */
export const scenarioEntries = {
  description: v.optional(text),
  pipeline: v.optional(pipelineNameSchema, 'adaptive'),
  seed: v.optional(seedSchema, 1),
  timeStep: v.optional(between(0.001, 1, 'a time from 0.001 to 1 s'), 0.1),
  decisionInterval: v.optional(between(0.001, 10, 'a time from 0.001 to 10 s')),
  duration: durationSchema,
  measureFrom: v.optional(durationSchema, 0),
  measurements: v.optional(measurementsSchema, () => ({})),
  profiles: v.optional(profilesSchema, () => ({})),
  guidance: v.optional(strategySchema, () => ({})),
  signs: v.optional(signsSchema, () => []),
  keep: v.optional(oneOf(['left', 'right'])),
  terrainSpeeds: v.optional(v.record(v.string(), between(0.01, 100), 'shares of speed by type')),
  edits: v.optional(editsSchema, () => []),
  orders: v.optional(ordersSchema),
  agents: v.optional(
    v.array(fields({ position: pointSchema, plan: planSchema, ...settingsEntries }), 'a list of agents'),
    () => [],
  ),
  sources: v.optional(v.array(sourceSchema, 'a list of sources'), () => []),
  pairs: v.optional(pairsSchema, () => []),
}
