/** How quickly an agent takes up the velocity that it chooses, as the pipeline's integrator declares it. */
import type { CrowdView } from '../../../schedule/types.js'

/** Seconds. */
export const relaxationTimeOf = ({ relaxationTime }: CrowdView): number => relaxationTime

/** The share of the way from its velocity to the chosen one that an agent goes in one step. */
export const responseOf = ({ timeStep, relaxationTime }: CrowdView): number =>
  Math.min(1, timeStep / relaxationTime)
