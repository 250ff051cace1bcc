/** What the costs read, and where they add themselves up. */
import { Hessian } from '../solver/hessian.js'
import type { Rods } from '../solver/rods.js'
import { NODE } from '../track.js'

export class CostAccumulator {
  /** The unknowns at which the costs are taken. */
  values: Float64Array
  /** The paper's μ, which weighs every barrier. */
  barrierWeight = 1
  wantsDerivatives = false
  /** While set, barriers choose their `alpha` and `skin` to suit the gaps that they find. */
  isTuning = false
  /** By node, for the segment that it starts: the LogSumExp's sharpness, and metres added to the body's radius. */
  readonly alpha: Float64Array
  readonly skin: Float64Array

  cost = 0
  readonly gradient: Float64Array
  readonly hessian: Hessian
  /** By node: how far its segment is from the nearest barrier. 1 is out of range, and 0 or less is forbidden. */
  readonly room: Float64Array

  constructor(readonly rods: Rods) {
    const { length } = (this.values = rods.values)
    this.gradient = new Float64Array(length)
    this.hessian = new Hessian(length)
    ;[this.alpha, this.skin, this.room] = [0, 0, 0].map(() => new Float64Array(length / NODE))
  }

  open(values: Float64Array, wantsDerivatives: boolean): void {
    this.values = values
    this.wantsDerivatives = wantsDerivatives
    this.cost = 0
    this.room.fill(1)
    if (!wantsDerivatives) return
    this.gradient.fill(0)
    this.hessian.clear()
  }

  /** Notes the room of the segment at an offset, and gives whether it has any. */
  hasRoom(at: number, room: number): boolean {
    if (!(room >= this.room[at / NODE])) this.room[at / NODE] = room || 0
    if (!(room > 0)) this.cost = Infinity
    return room > 0
  }

  /** Adds a multiple of a vector, which covers `length` unknowns from `at`, to the gradient. */
  addSlope(scale: number, at: number, vector: Float64Array, length: number): void {
    for (let i = 0; i < length; i++) this.gradient[at + i] += scale * vector[i]
  }
}
