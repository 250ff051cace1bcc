/** Substep 5 (A.2.3): the cheapest of 30 velocities round the preferred one. */
import { AVOIDANCE, defineSystem, readOptions, sampleVelocities, type System } from '../toolkit/index.js'

/** How `sampling()` weighs its velocities. */
export interface SamplingOptions {
  /**
   * Count a free way only for the progress that it makes. The paper's agent would rather walk 5 m along a wall than
   * wait at a door in it, and so paces to and fro. False by default. It sets the defaults of the other two.
   */
  countsProgress?: boolean
  /** The share of a free way that does not count if it leads sideways, from 0 to 1. 0.7 if progress counts, else 0. */
  sidewaysDiscount?: number
  /** The cost of standing still, in metres of free way, from 0 to 100. 3 if progress counts, else the paper's 1. */
  haste?: number
}

/** The topology paper's avoidance, and the default. */
export function sampling(options: SamplingOptions = {}): System {
  const countsProgress = options?.countsProgress === true
  return defineSystem({
    name: 'sampling',
    skipsSleepers: true,
    serves: ['avoidance', 'sampling'],
    ...AVOIDANCE,
    options: readOptions('sampling', options, {
      countsProgress: false,
      sidewaysDiscount: [countsProgress ? 0.7 : 0, 0, 1],
      haste: [countsProgress ? 3 : 1, 0, 100],
    }),
    run: sampleVelocities,
  })
}
