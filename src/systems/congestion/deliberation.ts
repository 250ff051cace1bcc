/**
 * A sidestep round someone looks, for a step or two, like a decision to pass a wall on its other side. This hides a
 * conflict from the strategic level until it has lasted. Reads and writes `Strategies`.
 */
import { CACHE, defineComponent } from '../../components/component.js'
import { defineSystem } from '../../schedule/system.js'
import { storeOf } from '../../schedule/view.js'
import { f64 } from '../../storage/columns.js'
import type { CrowdView, System } from '../toolkit/index.js'

const PendingConflict = defineComponent('passerby.PendingConflict', { seconds: f64() }, CACHE)
/** Seconds for which a conflict must last. */
const LASTING = 0.35

export const deliberation = (): System =>
  defineSystem({ name: 'deliberation', reads: ['Strategies'], writes: ['Strategies', PendingConflict], run })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Strategies, Choice } = crowd.components
  const { seconds } = storeOf(crowd, PendingConflict)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    seconds[eid] = Strategies.inConflict[eid] ? seconds[eid] + crowd.timeStep : 0
    if (seconds[eid] < LASTING && !Choice.strict[eid]) Strategies.inConflict[eid] = 0
  }
}
