/** A vector that hot code fills in place. */
export class Arrow {
  x = NaN
  y = NaN

  set(x: number, y: number): this {
    this.x = x
    this.y = y
    return this
  }

  get length(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y)
  }

  /** Gives it a length, unless it has none. */
  stretchTo(length: number): this {
    const scale = this.length > 0 ? length / this.length : 0
    return this.set(this.x * scale, this.y * scale)
  }

  /** Becomes another arrow turned to the left, by less than a right angle whose sine is given. */
  setTurned({ x, y }: Arrow, sine: number): this {
    const cosine = Math.sqrt(1 - sine * sine)
    return this.set(x * cosine - y * sine, y * cosine + x * sine)
  }

  dot(other: Arrow): number {
    return this.x * other.x + this.y * other.y
  }

  /** Between unit vectors, the sine of the turn from this one to the other. */
  cross(other: Arrow): number {
    return this.x * other.y - this.y * other.x
  }
}

/** The nearest number from 0 to 1, and 0 for NaN. */
export const toShare = (value: number): number => (value > 0 ? Math.min(value, 1) : 0)
