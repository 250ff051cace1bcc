/** The levels of lookahead (section 3). Level 0 is the present; each further one looks twice as far as the last. */

export interface Scales {
  /** The paper's i_max. */
  levels: number
  /** The paper's c: how much less certain a position is at each level than at the one before. */
  coarsening: number
  /** Metres across a cell of level 0. */
  cellSize: number
}

/** Seconds: the paper's Δt_1. It is about as far as local avoidance looks. */
const FIRST_HORIZON = 2

/** Seconds from now, for a level from 1 up. */
export const horizonOf = (level: number): number => (FIRST_HORIZON * (1 << level)) / 2

/** How many times less certain a position is at a level than at present. */
export function spreadOf({ coarsening }: Scales, level: number): number {
  let spread = 1
  for (let i = 0; i < level; i++) spread *= coarsening
  return spread
}
