/** Reads the pyramid for one agent: the others' density, its gradient and their flow, near where the agent will be. */
import { canSee, type CrowdView, type Vector } from '../../toolkit/index.js'
import { mindsKind } from './kinds.js'
import {
  bucketOf,
  BULK,
  COLUMN,
  END,
  ENERGY,
  FLOW_X,
  FLOW_Y,
  Footprint,
  LEVEL,
  NEXT,
  ROW,
  WITNESS,
  type Pyramid,
} from './pyramid.js'

/**
 * Cells. Agents read the density this far to their right, so a crowd that is dead ahead seems to be on their left. On
 * the very crest there would be no slope to turn them, and this way all who meet there pass on the same side.
 */
export const RIGHT_SHIFT = 0.2
/** People. Less than this at a node is what rounding leaves of the agent itself. */
const NOBODY = 1e-9

/** Along one axis: a quadratic B-spline over three nodes, whose slope has no jumps for an agent to jitter on. */
class Stencil {
  /** The first node, counted from the agent's own. */
  first = 0
  readonly weight = new Float64Array(3)
  readonly slope = new Float64Array(3)
  /** The share of the agent itself that each node holds. */
  readonly own = new Float64Array(3)

  /** Both are in cells from the agent's own node. */
  centre(sample: number, agent: number): void {
    const middle = Math.floor(sample + 0.5)
    const beyond = sample - middle
    this.first = (middle - 1) | 0
    this.weight[0] = 0.5 * (0.5 - beyond) * (0.5 - beyond)
    this.weight[1] = 0.75 - beyond * beyond
    this.weight[2] = 0.5 * (0.5 + beyond) * (0.5 + beyond)
    this.slope[0] = beyond - 0.5
    this.slope[1] = -2 * beyond
    this.slope[2] = beyond + 0.5
    for (let i = 0; i < 3; i++) this.own[i] = Math.max(0, 1 - Math.abs(this.first + i - agent))
  }
}

export class Probe extends Footprint {
  /** People a square metre, not counting the agent, and the change of that with each metre. */
  density = NaN
  gradientX = NaN
  gradientY = NaN
  /** The length of the mean velocity, the agent's included, and the standard deviation about it. */
  flow = NaN
  deviation = NaN

  private readonly columns = new Stencil()
  private readonly rows = new Stencil()

  /** `shift` is in cells from where the agent will be. */
  read(crowd: CrowdView, pyramid: Pyramid, eid: number, shift: Vector): void {
    const { buckets, keys, sums } = pyramid
    const { columns, rows, level, cellSize } = this
    this.place(crowd, pyramid, eid)
    columns.centre(this.x + shift.x, this.x)
    rows.centre(this.y + shift.y, this.y)
    const ownBulk = mindsKind(crowd, eid, eid) ? this.bulk : 0
    let bulk = 0
    let flowX = 0
    let flowY = 0
    let energy = 0
    this.density = this.gradientX = this.gradientY = 0
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < 3; i++) {
        const column = (this.column + columns.first + i) | 0
        const row = (this.row + rows.first + j) | 0
        const weight = columns.weight[i] * rows.weight[j]
        let others = -ownBulk * columns.own[i] * rows.own[j]
        for (let at = buckets[bucketOf(pyramid, level, column, row)]; at !== END; at = keys[at + NEXT]) {
          if (keys[at + COLUMN] !== column || keys[at + ROW] !== row || keys[at + LEVEL] !== level) continue
          if (!mindsKind(crowd, eid, keys[at + WITNESS]) || !canSee(crowd, eid, keys[at + WITNESS])) continue
          others += sums[at + BULK]
          bulk += weight * sums[at + BULK]
          flowX += weight * sums[at + FLOW_X]
          flowY += weight * sums[at + FLOW_Y]
          energy += weight * sums[at + ENERGY]
        }
        if (others < NOBODY) continue
        const density = others / (cellSize * cellSize)
        this.density += density * weight
        this.gradientX += (density * columns.slope[i] * rows.weight[j]) / cellSize
        this.gradientY += (density * columns.weight[i] * rows.slope[j]) / cellSize
      }
    }
    this.flow = bulk > 0 ? Math.sqrt(flowX * flowX + flowY * flowY) / bulk : 0
    this.deviation = bulk > 0 ? Math.sqrt(Math.max(0, energy / bulk - this.flow * this.flow)) : 0
  }
}
