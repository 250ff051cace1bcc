/**
 * Keeps rods apart (equation 8). The paper samples both rods and measures in (x, y, t), which mixes metres with seconds
 * and can miss a contact. Here distances are between places at the same time, and a segment's samples are its exact
 * closest approach and its further end. Together these change smoothly, and a finite cost proves that there is no contact.
 */
import { clamp } from '../../geometry/point.js'
import type { Candidates } from '../solver/broad-phase.js'
import { NODE, T, X, Y } from '../track.js'
import { Gaps, pairRange, SKIN } from './barrier.js'
import { Cursor } from './cursor.js'
import type { CostAccumulator } from './accumulator.js'

const gaps = new Gaps()
const own = new Cursor()
const other = new Cursor()

/** A moment in a segment: some seconds into one of the stretches in which the other agent keeps its velocity. */
class Moment {
  stretch = 0
  seconds = 0
  /** Whether it is at the very end of the stretch. */
  isLast = false
  squared = 0

  set(stretch: number, seconds: number, isLast: boolean, squared: number): void {
    this.stretch = stretch
    this.seconds = seconds
    this.isLast = isLast
    this.squared = squared
  }
}
const closest = new Moment()
const further = new Moment()

export function collisionCost(accumulator: CostAccumulator, a: number, candidates: Candidates): void {
  const { rods } = accumulator
  const { actors, pair } = rods.problem
  for (let at = rods.first[a]; at < rods.last[a]; at += NODE) {
    for (const b of candidates.actors[at / NODE]) {
      const radii = actors[a].radius + actors[b].radius
      const range = pairRange(actors[a], actors[b])
      const reach = radii + range + SKIN
      findMoments(accumulator, at, b, radii + range / 2)
      if (closest.squared >= reach * reach) continue
      measure(accumulator, at, b, closest, radii, radii + range / 2)
      if (further.squared < reach * reach) measure(accumulator, at, b, further, radii, radii + range / 2)
      // Each of the two is charged half.
      const weight = (pair(a, b).collision * Math.sqrt(actors[a].stubbornness * actors[b].stubbornness)) / 2
      gaps.charge(accumulator, at, range, weight * rods.spacing[a])
    }
  }
}

function placeOwn({ values }: CostAccumulator, at: number, time: number): void {
  const seconds = values[at + NODE + T] - values[at + T]
  own.share = (time - values[at + T]) / seconds
  own.velocityX = (values[at + NODE + X] - values[at + X]) / seconds
  own.velocityY = (values[at + NODE + Y] - values[at + Y]) / seconds
  own.x = values[at + X] + own.velocityX * (time - values[at + T])
  own.y = values[at + Y] + own.velocityY * (time - values[at + T])
}

/** An agent who has been removed rises out of the plane, to `height` metres when it has faded. */
function findMoments(accumulator: CostAccumulator, at: number, b: number, height: number): void {
  const start = accumulator.values[at + T]
  const end = accumulator.values[at + NODE + T]
  closest.squared = Infinity
  for (let time = start; time < end; time = other.until) {
    placeOwn(accumulator, at, time)
    other.seek(accumulator, b, time)
    const x = own.x - other.x
    const y = own.y - other.y
    const z = other.absence * height
    const dx = own.velocityX - other.velocityX
    const dy = own.velocityY - other.velocityY
    const dz = other.absenceRate * height
    const squared = x * x + y * y + z * z
    const closing = -(x * dx + y * dy + z * dz)
    const pace = dx * dx + dy * dy + dz * dz
    const length = Math.min(end, other.until) - time
    const seconds = pace > 0 ? clamp(closing / pace, 0, length) : 0
    const least = Math.max(0, squared + seconds * (seconds * pace - 2 * closing))
    const atEnd = squared + length * (length * pace - 2 * closing)
    if (least < closest.squared) closest.set(time, seconds, seconds === length, least)
    if (time === start) further.set(time, 0, false, squared)
    if (other.until >= end && atEnd > further.squared) further.set(time, length, true, atEnd)
  }
}

function measure(
  accumulator: CostAccumulator,
  at: number,
  b: number,
  moment: Moment,
  radii: number,
  height: number,
): void {
  const distance = Math.sqrt(moment.squared)
  const gap = gaps.add(distance - radii)
  if (!accumulator.wantsDerivatives) return
  const { values } = accumulator
  placeOwn(accumulator, at, moment.stretch + moment.seconds)
  other.seek(accumulator, b, moment.stretch).advance(accumulator, moment.seconds)
  const x = (own.x - other.x) / distance
  const y = (own.y - other.y) / distance
  const rising = (other.absence * other.absenceRate * height * height) / distance
  own.slopeAlong(x, y, gap.own)
  other.slopeAlong(-x, -y, gap.other)
  gap.other[NODE + T] -= rising
  gap.otherAt = other.at

  // A moment that falls on a node of either rod moves with that node's time.
  const opening = x * (own.velocityX - other.velocityX) + y * (own.velocityY - other.velocityY) + rising
  if (moment.isLast) {
    if (other.until >= values[at + NODE + T]) gap.own[NODE + T] += opening
    else gap.other[other.until === values[other.at + T] ? T : NODE + T] += opening
  } else if (moment.seconds === 0) {
    if (moment.stretch === values[at + T]) gap.own[T] += opening
    else gap.other[moment.stretch === values[other.at + T] ? T : NODE + T] += opening
  }
}
