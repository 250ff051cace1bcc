/** Directions to try round the preferred velocity. */
import { unitVector, type Vector } from '../toolkit/index.js'

export interface Turn {
  /** Radians from the preferred velocity, either way. */
  readonly angle: number
  readonly cosine: number
  readonly sine: number
}

/**
 * Even steps up to a quarter turn each way, straightest first. Right comes before left, so that agents who take the
 * first of two equals all keep right, and pass each other.
 */
export function createFan(stepsEachWay: number): Turn[] {
  return Array.from({ length: 2 * stepsEachWay + 1 }, (_, i) => {
    const angle = (Math.ceil(i / 2) / stepsEachWay) * (Math.PI / 2)
    const [cosine, sine] = unitVector(angle)
    return { angle, cosine, sine: i % 2 === 1 ? -sine : sine }
  })
}

export function turnBy({ cosine, sine }: Turn, { x, y }: Vector, turned: Vector): void {
  turned.x = x * cosine - y * sine
  turned.y = y * cosine + x * sine
}
