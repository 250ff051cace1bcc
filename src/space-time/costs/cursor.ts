/** Follows an agent through time: standing before its rod, along each segment, at its goal, and then fading away. */
import { FADE } from '../problem.js'
import { NODE, nodeBefore, T, X, Y } from '../track.js'
import type { CostAccumulator } from './accumulator.js'

export class Cursor {
  x = 0
  y = 0
  velocityX = 0
  velocityY = 0
  /** Rises from 0 once the agent has been removed, by 1 in `FADE` seconds. */
  absence = 0
  absenceRate = 0
  /** The offset of the segment that decides where the agent is, and the share of it that has been covered. */
  at = 0
  share = 0
  /** When the velocity next changes. */
  until = 0

  /** At the very time of a node, it takes what follows. */
  seek({ rods, values }: CostAccumulator, actor: number, time: number): this {
    const first = rods.first[actor]
    const last = rods.last[actor]
    const at = (this.at = nodeBefore(values, first, last - NODE, time))
    const from = values[at + T]
    const to = values[at + NODE + T]
    const removal = values[last + T] + rods.problem.actors[actor].linger
    const isMoving = time >= from && time < to
    const dx = values[at + NODE + X] - values[at + X]
    const dy = values[at + NODE + Y] - values[at + Y]
    this.share = isMoving ? (time - from) / (to - from) : time < from ? 0 : 1
    this.x = values[at + X] + dx * this.share
    this.y = values[at + Y] + dy * this.share
    this.velocityX = isMoving ? dx / (to - from) : 0
    this.velocityY = isMoving ? dy / (to - from) : 0
    this.absenceRate = time >= removal ? 1 / FADE : 0
    this.absence = time > removal ? (time - removal) / FADE : 0
    this.until = time < from ? from : isMoving ? to : time < removal ? removal : Infinity
    return this
  }

  /** Moves on without leaving the present stretch. */
  advance({ values }: CostAccumulator, seconds: number): void {
    this.x += this.velocityX * seconds
    this.y += this.velocityY * seconds
    this.absence += this.absenceRate * seconds
    const end = values[this.at + NODE + T]
    if (this.until === end) this.share += seconds / (end - values[this.at + T])
  }

  /** The gradient, for the segment's unknowns, of how far the agent is along a direction at this fixed time. */
  slopeAlong(x: number, y: number, slope: Float64Array): void {
    const { share } = this
    const speed = x * this.velocityX + y * this.velocityY
    slope[X] = (1 - share) * x
    slope[Y] = (1 - share) * y
    slope[T] = (share - 1) * speed
    slope[NODE + X] = share * x
    slope[NODE + Y] = share * y
    slope[NODE + T] = -share * speed
  }
}
