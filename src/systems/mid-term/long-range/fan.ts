/** The headings among which discrete lookahead chooses, and what the clusters' velocity obstacles cost each of them. */

/** Straight on, then right and left in turn, in steps whose sines differ by this: up to 46° either way. */
export const HEADINGS = 25
const SINE_STEP = 0.06
/** Metres a second added to the closing speed, since threading a crowd takes time even for one who barely gains on it. */
const LEAST_CLOSING = 1

const sineOf = (heading: number): number => ((heading + 1) >> 1) * (heading & 1 ? -SINE_STEP : SINE_STEP)
const tabulate = (of: (sine: number) => number): Float64Array =>
  Float64Array.from({ length: HEADINGS }, (_, i) => of(sineOf(i)))
export const SINES = /* @__PURE__ */ tabulate((sine) => sine)
export const COSINES = /* @__PURE__ */ tabulate((sine) => Math.sqrt(1 - sine * sine))

/** A cluster in the agent's frame, where +x is along the course. */
export class Blocker {
  x = NaN
  y = NaN
  velocityX = NaN
  velocityY = NaN
  /** Metres, the agent's own included. */
  radius = NaN
  /** How many of its members an agent would run into on a line through its middle. */
  encounters = NaN
}

export class Fan {
  /** The question: the agent's speed, and the seconds within which a meeting counts. */
  speed = NaN
  horizon = NaN
  /** For each heading, the share of its progress that the agent expects to lose among others. */
  readonly losses = new Float64Array(HEADINGS)
  /** Seconds until the last blocker that lies straight ahead. */
  furthest = NaN

  private readonly pending = new Float64Array(HEADINGS)
  private pendingSeconds = NaN

  clear(): void {
    this.losses.fill(0)
    this.furthest = 0
  }

  /** Works out a blocker's losses, and gives whether there are any. They count only after `accept`. */
  weigh({ x, y, velocityX, velocityY, radius, encounters }: Blocker): boolean {
    const { speed, horizon, pending } = this
    let isInTheWay = false
    this.pendingSeconds = 0
    for (let i = 0; i < HEADINGS; i++) {
      pending[i] = 0
      const closingX = speed * COSINES[i] - velocityX
      const closingY = speed * SINES[i] - velocityY
      const approach = x * closingX + y * closingY
      const aside = x * closingY - y * closingX
      const squared = closingX * closingX + closingY * closingY
      if (approach <= 0 || aside * aside >= radius * radius * squared) continue
      // From 0 for a graze to 1 for a line through the middle.
      const depth = 1 - (aside * aside) / (radius * radius * squared)
      const closing = Math.sqrt(squared)
      const seconds = approach / squared
      if (seconds - (radius * Math.sqrt(depth)) / closing > horizon) continue
      // An encounter costs about a second of the closing speed, out of the metres walked by then.
      pending[i] = (encounters * depth * (closing + LEAST_CLOSING)) / (speed * seconds + radius)
      if (i === 0) this.pendingSeconds = seconds
      isInTheWay = true
    }
    return isInTheWay
  }

  accept(): void {
    for (let i = 0; i < HEADINGS; i++) this.losses[i] += this.pending[i]
    this.furthest = Math.max(this.furthest, this.pendingSeconds)
  }
}
