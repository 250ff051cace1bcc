/**
 * A sidestep round someone looks, for a step or two, like a decision to pass a wall on its other side. This hides a
 * conflict from the strategic level until it has lasted.
 */
import {
  defineCache,
  defineSystem,
  f64,
  readOptions,
  storeOf,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** When `deliberation()` lets a conflict through. */
export interface DeliberationOptions {
  /** Seconds for which a conflict must last, from 0 to 60. 0.35 by default: longer than a sidestep. */
  lasting?: number
}

type Options = Required<DeliberationOptions>

const PendingConflict = defineCache('passerby.PendingConflict', { seconds: f64() })

/** The `deliberation` slot, between `strategy-conversion` and `strategic-level`. */
export function deliberation(options: DeliberationOptions = {}): System {
  return defineSystem({
    name: 'deliberation',
    skipsSleepers: true,
    reads: ['Strategies', 'Choice'],
    writes: ['Strategies', PendingConflict],
    options: readOptions('deliberation', options, {
      lasting: [0.35, 0, 60],
    }),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Strategies, Choice } = crowd.components
  const { seconds } = storeOf(crowd, PendingConflict)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    seconds[eid] = Strategies.inConflict[eid] ? seconds[eid] + crowd.decisionInterval : 0
    if (seconds[eid] < options.lasting && !Choice.strict[eid]) Strategies.inConflict[eid] = 0
  }
}
