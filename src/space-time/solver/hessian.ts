/**
 * The quasi-Newton model of the cost's curvature: a sum of outer products of short vectors, so never indefinite.
 * Within a rod it is a band three nodes wide. Contacts add a few couplings between rods. Steps come from conjugate
 * gradients, with the band's Cholesky factor as the preconditioner, so their work grows with nodes and contacts alone.
 */
import { withRoom } from '../../storage/columns.js'
import { NODE } from '../track.js'

/** Row i holds the entries (i, i), (i, i - 1) and so on. */
const BAND = 3 * NODE
/** A coupling joins the unknowns of two segments. It holds their two offsets, then a vector for each. */
export const SEGMENT = 2 * NODE
const COUPLING = 2 + 2 * SEGMENT

/** A rough step is enough, as the model is itself rough. */
const MOST_ITERATIONS = 40
const RESIDUAL_SHARE = 1e-3

export class Hessian {
  private readonly band: Float64Array
  private readonly factor: Float64Array
  private readonly work: Float64Array[]
  private couplings = new Float64Array(0)
  private used = 0

  constructor(private readonly size: number) {
    this.band = new Float64Array(size * BAND)
    this.factor = new Float64Array(size * BAND)
    this.work = Array.from({ length: 4 }, () => new Float64Array(size))
  }

  clear(): void {
    this.band.fill(0)
    this.used = 0
  }

  addDiagonal(at: number, value: number): void {
    this.band[at * BAND] += value
  }

  /** Adds weight × v vᵀ, where v covers `length` unknowns from `at`. */
  add(weight: number, at: number, vector: Float64Array, length: number): void {
    const { band } = this
    for (let i = 0; i < length; i++) {
      const scaled = weight * vector[i]
      if (scaled !== 0) for (let j = 0; j <= i; j++) band[(at + i) * BAND + i - j] += scaled * vector[j]
    }
  }

  /** The same, for a v that covers two segments. */
  couple(weight: number, at: number, vector: Float64Array, otherAt: number, other: Float64Array): void {
    this.add(weight, at, vector, SEGMENT)
    this.add(weight, otherAt, other, SEGMENT)
    const couplings = (this.couplings = withRoom(this.couplings, this.used + COUPLING))
    couplings[this.used++] = at
    couplings[this.used++] = otherAt
    for (let i = 0; i < SEGMENT; i++) couplings[this.used++] = weight * vector[i]
    for (let i = 0; i < SEGMENT; i++) couplings[this.used++] = other[i]
  }

  /** Sets `step` to about -H⁻¹ gradient. */
  solve(gradient: Float64Array, step: Float64Array): void {
    const { size } = this
    const [residual, eased, direction, product] = this.work
    this.factorise()
    step.fill(0)
    direction.fill(0)
    for (let i = 0; i < size; i++) residual[i] = -gradient[i]
    let [before, enough] = [Infinity, 0]
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      this.precondition(residual, eased)
      const now = dot(residual, eased)
      if (!(now > enough)) return
      if (iteration === 0) enough = RESIDUAL_SHARE * now
      const keep = now / before
      for (let i = 0; i < size; i++) direction[i] = eased[i] + keep * direction[i]
      this.multiply(direction, product)
      const length = now / dot(direction, product)
      if (!(length > 0 && length < Infinity)) return
      for (let i = 0; i < size; i++) {
        step[i] += length * direction[i]
        residual[i] -= length * product[i]
      }
      before = now
    }
  }

  /** The factor's diagonal is kept inverted. */
  private factorise(): void {
    const { band, factor, size } = this
    for (let i = 0; i < size; i++) {
      const row = i * BAND
      const width = Math.min(i, BAND - 1)
      for (let k = width; k >= 0; k--) {
        const above = (i - k) * BAND
        let sum = band[row + k]
        for (let m = k + 1; m <= width; m++) sum -= factor[row + m] * factor[above + m - k]
        // Rounding can eat a pivot beside a very stiff barrier.
        factor[row + k] = k > 0 ? sum * factor[above] : 1 / Math.sqrt(Math.max(sum, 1e-12 * band[row]))
      }
    }
  }

  private precondition(vector: Float64Array, result: Float64Array): void {
    const { factor, size } = this
    for (let i = 0; i < size; i++) {
      let sum = vector[i]
      for (let k = Math.min(i, BAND - 1); k > 0; k--) sum -= factor[i * BAND + k] * result[i - k]
      result[i] = sum * factor[i * BAND]
    }
    for (let i = size - 1; i >= 0; i--) {
      const value = (result[i] *= factor[i * BAND])
      for (let k = Math.min(i, BAND - 1); k > 0; k--) result[i - k] -= factor[i * BAND + k] * value
    }
  }

  private multiply(vector: Float64Array, result: Float64Array): void {
    const { band, couplings, size, used } = this
    for (let i = 0; i < size; i++) {
      const own = vector[i]
      let sum = band[i * BAND] * own
      for (let k = Math.min(i, BAND - 1); k > 0; k--) {
        sum += band[i * BAND + k] * vector[i - k]
        result[i - k] += band[i * BAND + k] * own
      }
      result[i] = sum
    }
    for (let at = 0; at < used; at += COUPLING) {
      const a = couplings[at] | 0
      const b = couplings[at + 1] | 0
      let alongA = 0
      let alongB = 0
      for (let i = 0; i < SEGMENT; i++) {
        alongA += couplings[at + 2 + i] * vector[a + i]
        alongB += couplings[at + 2 + SEGMENT + i] * vector[b + i]
      }
      for (let i = 0; i < SEGMENT; i++) {
        result[a + i] += couplings[at + 2 + i] * alongB
        result[b + i] += couplings[at + 2 + SEGMENT + i] * alongA
      }
    }
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}
