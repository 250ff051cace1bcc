import { agentStatus, type Crowd } from '../../index.js'
import type { GaugeSummaries } from '../measure/gauges.js'
import { roundUp, tidy } from './counting.js'
import type { Journey } from './roster.js'

/** The mean and the sample's standard deviation; both are null when there is nothing to measure. */
export interface Spread {
  mean: number | null
  sd: number | null
}

/** What `passerby run --json` prints. Lengths are in metres and times in seconds, except in `timing`. */
export interface RunSummary extends GaugeSummaries {
  /** The sum of the next three. */
  spawned: number
  arrived: number
  unreachable: number
  /** Still walking, or without a goal. */
  remaining: number
  lastArrival: number | null
  /** The deepest overlap between two bodies on foot in any frame. */
  maxOverlap: number
  /** Covers the agents that were created at or after `measureFrom` and arrived. */
  measured: { agents: number; distance: Spread; time: Spread; speed: Spread; slowTime: Spread }
  /** Mean milliseconds of wall-clock time for a step, and for each slot of the pipeline within one. */
  timing: { steps: number; perStep: number; perSystem: Record<string, number> }
}

interface RunRecord {
  crowd: Crowd
  journeys: readonly Journey[]
  timeStep: number
  measureFrom: number
  maxOverlap: number
  gauges: GaugeSummaries
  stepMilliseconds: number
}

export function summarise(record: RunRecord): RunSummary {
  const { crowd, journeys, timeStep, measureFrom, maxOverlap } = record
  const arrived = journeys.filter(({ arrivalFrame }) => arrivalFrame !== undefined)
  const unreachable = journeys.filter(
    ({ eid, arrivalFrame }) => arrivalFrame === undefined && agentStatus(crowd, eid) === 'unreachable',
  )
  const lastFrame = arrived.reduce((last, { arrivalFrame }) => Math.max(last, arrivalFrame!), 0)
  const measured = arrived.filter(({ firstFrame }) => firstFrame >= roundUp(measureFrom / timeStep))
  return {
    spawned: journeys.length,
    arrived: arrived.length,
    unreachable: unreachable.length,
    remaining: journeys.length - arrived.length - unreachable.length,
    lastArrival: arrived.length === 0 ? null : tidy(lastFrame * timeStep),
    maxOverlap,
    measured: measure(measured, timeStep),
    ...record.gauges,
    timing: meanTimings(record),
  }
}

function measure(journeys: readonly Journey[], timeStep: number): RunSummary['measured'] {
  const time = (journey: Journey): number => (journey.arrivalFrame! - journey.firstFrame) * timeStep
  return {
    agents: journeys.length,
    distance: spread(journeys.map((journey) => journey.distance)),
    time: spread(journeys.map(time)),
    speed: spread(journeys.map((journey) => journey.distance / time(journey))),
    slowTime: spread(journeys.map((journey) => journey.slowSteps * timeStep)),
  }
}

function meanTimings({ crowd, stepMilliseconds }: RunRecord): RunSummary['timing'] {
  const perStep = (total: number): number => total / Math.max(crowd.steps, 1)
  const perSystem = Object.fromEntries([...crowd.timings].map(([slot, total]) => [slot, perStep(total)]))
  return { steps: crowd.steps, perStep: perStep(stepMilliseconds), perSystem }
}

export function spread(values: readonly number[]): Spread {
  if (values.length === 0) return { mean: null, sd: null }
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  const squares = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0)
  return { mean, sd: Math.sqrt(squares / Math.max(values.length - 1, 1)) }
}
