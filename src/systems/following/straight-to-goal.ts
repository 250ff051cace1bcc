/** Substep 4 for the CA-Only variant (section 6). */
import {
  defineSystem,
  GIVE_WAY_RULES,
  giveWay,
  headForGoal,
  readOptions,
  STEERING,
  type CrowdView,
  type GiveWayOptions,
  type System,
} from '../toolkit/index.js'

/** For `path-following` in a pipeline with no routes: agents head straight for their goals. */
export function straightToGoal(options: GiveWayOptions = {}): System {
  return defineSystem({
    name: 'straight-to-goal',
    skipsSleepers: true,
    ...STEERING,
    parallel: true,
    options: readOptions('straightToGoal', options, GIVE_WAY_RULES),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: GiveWayOptions): void {
  const { active } = crowd.components.Goal
  for (let i = 0; i < agents.length; i++) {
    if (active[agents[i]]) headForGoal(crowd, agents[i])
    else giveWay(crowd, agents[i], options)
  }
}
