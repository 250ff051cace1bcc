/**
 * Path following aims along a line of sight, which may graze a corner that the body would hit. This turns the aim
 * just enough to clear the first such corner, and so threads narrow doors.
 */
import {
  clearCorner,
  defineSystem,
  knownClearance,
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

/** In radii: a corner that is further would turn the aim by a few degrees only, and can wait. */
const NEAR = 8

/** The `corner-clearance` slot, for after `path-following`. */
export function cornerClearance(options: CornerClearanceOptions = {}): System {
  return defineSystem({
    name: 'corner-clearance',
    skipsSleepers: true,
    reads: ['Sight', 'Place', 'Body', 'Goal', 'PreferredVelocity'],
    writes: ['PreferredVelocity'],
    parallel: true,
    options: readOptions('cornerClearance', options, { berth: [0.02, 0, 10] }),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Goal, Body } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const isNear =
      knownClearance(crowd, eid) < NEAR * Body.radius[eid] + Body.speed[eid] * crowd.decisionInterval
    if (isNear && wallsInSight(crowd, eid) > 0 && Goal.active[eid]) clearCorner(crowd, eid, options.berth)
  }
}
