import type { Vector } from '../../geometry/point.js'

/** A velocity or an offset that hot code fills in place. */
export class Heading implements Vector {
  x = NaN
  y = NaN

  /** Copies an agent's row of a component such as `Velocity`. */
  load(store: { x: Float64Array; y: Float64Array }, eid: number): this {
    this.x = store.x[eid]
    this.y = store.y[eid]
    return this
  }
}
