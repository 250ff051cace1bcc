/** Substep 6: the preferred and the new velocity become the strategies S_F and S_C (section 4.2). */
import {
  CONVERSION,
  convertWith,
  defineSystem,
  sideOfWall,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** The `strategy-conversion` slot: finds whether path following, avoidance and any offer pass things on the same side. */
export const strategyConversion = (): System =>
  defineSystem({ name: 'strategy-conversion', skipsSleepers: true, ...CONVERSION, run })

function run(crowd: CrowdView, agents: Int32Array): void {
  convertWith(sideOfWall, crowd, agents)
}
