/** The hybrid's weight (section 4): continuum lookahead where the crowd is dense and moves as one, else discrete. */
import { toShare } from './arrow.js'
import type { Probe } from './probe.js'

/** People a square metre: the paper's ρ_cmin, two to a cell of the finest grid, and its ρ_dmax, where walking is hindered. */
const SPARSE = 0.5
const DENSE = 2
/** The paper's c_1 and c_2: the velocity's standard deviation, in multiples of its mean. */
const ORDERLY = 1
const CONFUSED = 2

/** The continuum's share (equations 7 and 8). */
export function continuumShare({
  density,
  flow,
  deviation,
}: Pick<Probe, 'density' | 'flow' | 'deviation'>): number {
  const byDensity = toShare((density - SPARSE) / (DENSE - SPARSE))
  return byDensity * toShare((CONFUSED * flow - deviation) / ((CONFUSED - ORDERLY) * flow))
}
