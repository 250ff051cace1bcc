/** Notices who is held up, and which way each agent wants to go before a congestion system turns it. The others read this. */
import {
  defineCache,
  defineSystem,
  exitAt,
  exitCount,
  exitsPassed,
  f64,
  i32,
  NONE,
  readOptions,
  stepsSinceSearch,
  storeOf,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'

/** When `patience()` counts an agent as held up. */
export interface PatienceOptions {
  /** The share of its preferred velocity below which an agent is held up, from 0.01 to 1. 0.3 by default. */
  slow?: number
  /** Seconds in which the wait drains, at full speed, from 0.01 to 3600. 1 by default. */
  drainTime?: number
}

type Options = Required<PatienceOptions>

export const NEAR_EXITS = 3

/** How long each agent has been held up, and which way it wants to go. `patience()` writes it. */
export const Patience = defineCache('Patience', {
  /** Seconds. It grows while the agent makes little way, and drains while it walks. */
  waited: f64(),
  /** The unit vector along which it wants to walk, or zero if it has nowhere to go. */
  headingX: f64(),
  headingY: f64(),
  /** @internal The exit that it passed last and the next two, or NONE, since routes lie far apart in memory. */
  exits: i32({ width: NEAR_EXITS, initial: NONE }),
  /** @internal One more than the number that it had passed when those were noted. */
  notedAt: i32(),
})
/** A crowd's arrays of it. */
export type Patience = Store<typeof Patience>

/** The `patience` slot, after `path-following` and before the systems that read `Patience`. */
export function patience(options: PatienceOptions = {}): System {
  return defineSystem({
    name: 'patience',
    skipsSleepers: true,
    reads: ['Goal', 'Velocity', 'PreferredVelocity'],
    optionalReads: ['Route', 'Progress'],
    writes: [Patience],
    options: readOptions('patience', options, {
      slow: [0.3, 0.01, 1],
      drainTime: [1, 0.01, 3600],
    }),
    parallel: true,
    afterEdit: (crowd) => storeOf(crowd, Patience).notedAt.fill(0),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, { slow, drainTime }: Options): void {
  const { Goal, Velocity, PreferredVelocity } = crowd.components
  const { waited, headingX, headingY, exits, notedAt } = storeOf(crowd, Patience)
  const { decisionInterval, timeStep } = crowd
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const x = PreferredVelocity.x[eid]
    const y = PreferredVelocity.y[eid]
    const speed = Goal.active[eid] * Math.sqrt(x * x + y * y)
    headingX[eid] = speed > 0 ? x / speed : headingX[eid] * Goal.active[eid]
    headingY[eid] = speed > 0 ? y / speed : headingY[eid] * Goal.active[eid]
    const progress = speed > 0 ? (Velocity.x[eid] * x + Velocity.y[eid] * y) / (speed * speed) : 1
    const change =
      progress < slow ? Math.min(1, 1 - progress / slow) : ((waited[eid] + 1) * (slow - progress)) / drainTime
    waited[eid] = Math.max(0, waited[eid] + change * decisionInterval)

    if (!Goal.active[eid]) continue
    const next = exitsPassed(crowd, eid)
    if (notedAt[eid] === next + 1 && stepsSinceSearch(crowd, eid) * timeStep > 2 * decisionInterval) continue
    notedAt[eid] = next + 1
    for (let k = 0, i = next - 1; k < NEAR_EXITS; k++, i++)
      exits[NEAR_EXITS * eid + k] = i >= 0 && i < exitCount(crowd, eid) ? exitAt(crowd, eid, i) : NONE
  }
}
