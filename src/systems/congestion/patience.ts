/**
 * Notices who is held up, and which way each agent wants to go before any remedy turns it. The other remedies read
 * this. Reads `Velocity` and `PreferredVelocity`; writes `Patience`.
 */
import { CACHE, defineComponent, type Store } from '../../components/component.js'
import { defineSystem } from '../../schedule/system.js'
import { storeOf } from '../../schedule/view.js'
import { f64 } from '../../storage/columns.js'
import type { CrowdView, System } from '../toolkit/index.js'

export const Patience = defineComponent(
  'Patience',
  {
    /** Seconds. It grows while the agent makes little way, and drains while it walks. */
    waited: f64(),
    /** The unit vector along which it wants to walk, or zero if it has nowhere to go. */
    headingX: f64(),
    headingY: f64(),
  },
  CACHE,
)
export type Patience = Store<typeof Patience>

/** The share of its preferred velocity below which an agent is held up. */
const SLOW = 0.3
/** Seconds in which the wait drains to a third, at full speed. */
const DRAIN_TIME = 1

export const patience = (): System =>
  defineSystem({
    name: 'patience',
    reads: ['Velocity', 'PreferredVelocity'],
    writes: [Patience],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Goal, Velocity, PreferredVelocity } = crowd.components
  const { waited, headingX, headingY } = storeOf(crowd, Patience)
  const { timeStep } = crowd
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const x = PreferredVelocity.x[eid]
    const y = PreferredVelocity.y[eid]
    const speed = Goal.active[eid] * Math.sqrt(x * x + y * y)
    headingX[eid] = speed > 0 ? x / speed : 0
    headingY[eid] = speed > 0 ? y / speed : 0
    const progress = speed > 0 ? (Velocity.x[eid] * x + Velocity.y[eid] * y) / (speed * speed) : 1
    const change =
      progress < SLOW
        ? Math.min(1, 1 - progress / SLOW)
        : ((waited[eid] + 1) * (SLOW - progress)) / DRAIN_TIME
    waited[eid] = Math.max(0, waited[eid] + change * timeStep)
  }
}
