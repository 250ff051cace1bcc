/** Who is expected at each passage: the count from which `traffic` sets its tolls, and `keep-right` learns of oncoming crowds. */
import {
  defineCache,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  f32,
  lengthen,
  oppositeExit,
  passageCount,
  passageOf,
  perCrowd,
  roomBeyond,
  storeOf,
  type Crowd,
  type CrowdView,
  type Store,
} from '../toolkit/index.js'

/** Seconds between the times that turns are given and bends are looked for. This count comes at every other. */
export const COUNT_INTERVAL = 0.5

export const Expected = defineCache('passerby.Expected', {
  /** By passage and band of distance: the length of the column that all who are that near would form in it. */
  columns: perCrowd(f32()),
  /** By passage: the most metres that anyone who is on the way will lose there. */
  longest: perCrowd(f32()),
  /** By exit: how many times those who are about to come the other way would fill it, side by side. */
  oncoming: perCrowd(f32()),
})

/** Bands are narrow near the passage, where a queue is. */
const BANDS = 16
const bandOf = (distance: number): number => 2 * Math.sqrt(Math.max(0, distance))
const endOf = (band: number): number => ((band + 1) * (band + 1)) / 4
/** Metres to the end of the last band. */
export const FURTHEST = (BANDS * BANDS) / 4
/** Metres within which someone is about to come through. */
export const SOON = 20

/**
 * Makes a count for each mask, of those whom it heeds. The counts lie one after another, as the tables of tolls do.
 * `footprint` is the floor that a body is taken to need, in squared radii.
 */
export function countExpected(crowd: Crowd, masks: readonly number[], footprint: number): void {
  const store = storeOf(crowd, Expected)
  const { avoidanceLayers } = crowd.components.Body
  const passages = passageCount(crowd) * masks.length
  lengthen(crowd, store, 'columns', BANDS * passages).fill(0)
  lengthen(crowd, store, 'longest', passages).fill(0)
  lengthen(crowd, store, 'oncoming', 2 * passages).fill(0)
  masks.forEach((mask, i) => {
    for (const eid of crowd.agents)
      if (avoidanceLayers[eid] & mask) expect(crowd, eid, store, 2 * passageCount(crowd) * i, footprint)
  })
  for (let passage = 0; passage < passages; passage++) sumBands(store, passage)
}

function expect(
  crowd: CrowdView,
  eid: number,
  { columns, oncoming }: Store<typeof Expected>,
  table: number,
  footprint: number,
): void {
  const { Goal, Body } = crowd.components
  const radius = Body.radius[eid]
  const count = Goal.active[eid] * exitCount(crowd, eid)
  for (let i = exitsPassed(crowd, eid), former = Infinity; i < count; i++) {
    const distance = distanceToExit(crowd, eid, i)
    if (distance >= FURTHEST) break
    const exit = exitAt(crowd, eid, i)
    const width = exitWidth(crowd, exit)
    if (distance < SOON) oncoming[table + oppositeExit(exit)] += (2 * radius) / width
    // A lane has a passage at each end and each bend, but only one queue.
    const isSameLane = width > 0.95 * former && roomBeyond(crowd, oppositeExit(exit)) < 0.75 * width
    if (!isSameLane)
      columns[BANDS * passageOf(table + exit) + (bandOf(distance) | 0)] +=
        (footprint * radius * radius) / width
    former = width
  }
}

function sumBands({ columns, longest }: Store<typeof Expected>, passage: number): void {
  for (let band = 0, column = 0; band < BANDS; band++) {
    column = columns[BANDS * passage + band] += column
    if (column - endOf(band) > longest[passage]) longest[passage] = column - endOf(band)
  }
}

/** Metres of walking that one who is so far from a passage will lose there: the column before it, less its own walk. */
export function waitAt(crowd: CrowdView, exit: number, distance: number): number {
  const { columns } = storeOf(crowd, Expected)
  const band = bandOf(distance)
  if (band >= BANDS) return longestWaitAt(crowd, exit)
  const at = BANDS * passageOf(exit) + (band | 0)
  const nearer = band < 1 ? 0 : columns[at - 1]
  return Math.max(0, nearer + (columns[at] - nearer) * (band % 1) - distance)
}

export const longestWaitAt = (crowd: CrowdView, exit: number): number =>
  storeOf(crowd, Expected).longest[passageOf(exit)]
