/**
 * Path following aims along a line of sight, which may graze a corner that the body would hit. This turns the aim
 * just enough to clear the first such corner, and so threads narrow doors.
 */
import {
  clearCorner,
  defineSystem,
  readOptions,
  wallsInSight,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How wide `cornerClearance()` goes. */
export interface CornerClearanceOptions {
  /** Metres left between the body and the corner, from 0 to 10. 0.02 by default. */
  berth?: number
}

type Options = Required<CornerClearanceOptions>

/** The `corner-clearance` slot, for after `path-following`. */
export function cornerClearance(options: CornerClearanceOptions = {}): System {
  return defineSystem({
    name: 'corner-clearance',
    skipsSleepers: true,
    reads: ['Sight', 'Body', 'Goal', 'PreferredVelocity'],
    writes: ['PreferredVelocity'],
    parallel: true,
    options: readOptions('cornerClearance', options, { berth: [0.02, 0, 10] }),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { active } = crowd.components.Goal
  for (let i = 0; i < agents.length; i++)
    if (wallsInSight(crowd, agents[i]) > 0 && active[agents[i]]) clearCorner(crowd, agents[i], options.berth)
}
