/** Which spots of the ground are still free, as bodies are put on it. */
import type { Disc } from '../../environment/mesh.js'
import { norm } from '../../geometry/point.js'
import type { Plot } from './ground.js'

export class Vacancies {
  /** In order of x, so that a body looks only at a strip of them. */
  private readonly plots: Plot[]
  /** By spot: the largest radius that still fits there. */
  private readonly room: Float64Array

  /** No radius above `largest` is asked about. */
  constructor(
    ground: readonly Plot[],
    private readonly largest: number,
    roomOf: (plot: Plot) => number = () => largest,
  ) {
    this.plots = ground.toSorted((a, b) => a.x - b.x)
    this.room = Float64Array.from(this.plots, (plot) => Math.min(largest, roomOf(plot)))
  }

  /** Keeps later bodies `gap` metres from this one. */
  occupy({ x, y, radius }: Disc, gap: number): void {
    const { plots, room } = this
    const reach = radius + gap + this.largest
    for (let i = this.firstFrom(x - reach); i < plots.length && plots[i].x < x + reach; i++) {
      if (Math.abs(plots[i].y - y) < reach)
        room[i] = Math.min(room[i], norm(plots[i].x - x, plots[i].y - y) - radius - gap)
    }
  }

  /** The spots that still have room for the largest. */
  untouched(): Plot[] {
    return this.plots.filter((_, i) => this.room[i] >= this.largest)
  }

  /** The spot with room for a body that is nearest to it, doors and detours counted, or else the roomiest. */
  nearestTo({ x, y, radius }: Disc): Plot {
    const { plots, room } = this
    let best: Plot | undefined
    let [least, roomiest] = [Infinity, 0]
    for (let i = 0; i < plots.length; i++) {
      if (room[i] > room[roomiest]) roomiest = i
      if (room[i] < radius) continue
      const cost = norm(plots[i].x - x, plots[i].y - y) + plots[i].cost - plots[i].walked
      if (cost >= least) continue
      least = cost
      best = plots[i]
    }
    return best ?? plots[roomiest]
  }

  private firstFrom(x: number): number {
    let [low, high] = [0, this.plots.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.plots[middle].x < x) low = middle + 1
      else high = middle
    }
    return low
  }
}
