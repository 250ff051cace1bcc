// Finds the neighbours of a whole batch of agents, in a frame that holds everyone in the order of a grid's cells.
// It gives what `searchPlainly` in `systems/perception/neighbours.ts` gives where there are no walls or floors.
import * as Layout from '../nearest-layout'
import { add, all, dot, sub } from './vectors'

// Bytes at which the kernel's own lists start.
/** By the bits of four lanes: the numbers of those that are set, packed. */
const PACKED = Layout.SCRATCH
/** By question: the first and last column and row to search. */
const BOXES = PACKED + 256
/** By candidate: its place in the frame, its key and its rank. */
const PLACES = BOXES + 16 * Layout.BATCH
const KEYS = PLACES + 512
const RANKS = KEYS + 512
/** Candidates of 16 bytes each: a squared distance, the answer to give, and a serial number. */
const FOUND = RANKS + 512
const SORTED = FOUND + 16 * Layout.MOST_RANKED
const ANSWER = 8
const SERIAL = 12

function number(offset: i32): f64 {
  return load<f64>(offset << 3)
}

/** `stride` is 4 bytes for each agent that the frame has room for. */
export function findNearest(count: i32, stride: i32): void {
  for (let lanes = 0; lanes < 16; lanes++)
    for (let rest = lanes, at = PACKED + 16 * lanes; rest > 0; rest &= rest - 1, at += 4)
      store<i32>(at, ctz(rest))
  // Apart from the searches, the slow arithmetic of one box overlaps with that of the next.
  for (let i = 0; i < count; i++) fitBox(i, number(questionAt(i) + Layout.HINT) * Layout.RANGE_MARGIN)
  for (let i = 0; i < count; i++) {
    const question = questionAt(i)
    const answer = (Layout.ANSWERS + i * Layout.ANSWER_WIDTH) << 2
    for (;;) {
      const range = number(question + Layout.HINT)
      const sifted = sift(i, stride)
      store<i32>(answer, -1)
      if (sifted > Layout.MOST_RANKED) break
      // Often the agent finds only itself.
      const isAlone =
        sifted === 1 && nameAt(load<i32>(PLACES), stride) === i32(number(question + Layout.SELF))
      if (!isAlone) {
        measure(question, sifted, stride)
        sort(sifted)
      }
      if (choose(question, isAlone ? 0 : sifted, answer) || range === number(question + Layout.FULL_RANGE))
        break
      fitBox(i, 2 * range)
    }
  }
}

function nameAt(place: i32, stride: i32): i32 {
  return load<i32>(
    Layout.FRAME + Layout.BODIES * stride + place * (Layout.BODY_WIDTH << 3),
    Layout.BODY_NAMES << 3,
  )
}

function questionAt(index: i32): i32 {
  return Layout.QUESTIONS + index * Layout.QUESTION_WIDTH
}

function both(offset: i32): v128 {
  return v128.load64_splat(offset << 3)
}

function pair(offset: i32): v128 {
  return v128.load(offset << 3)
}

function touchRangeOf(question: i32): v128 {
  return f64x2.add(both(question + Layout.REACH), both(Layout.LARGEST_RADIUS))
}

function offsetOf(question: i32): v128 {
  return f64x2.sub(pair(question + Layout.X), pair(Layout.ORIGIN_X))
}

/** Metres by which a search is made wider. */
function slackOf(question: i32): v128 {
  const offset = f64x2.abs(offsetOf(question))
  const extent = f64x2.add(
    f64x2.add(offset, f64x2.shuffle(offset, offset, 1, 0)),
    both(question + Layout.HINT),
  )
  return f64x2.mul(extent, f64x2.splat(Layout.ROUNDING))
}

/** Sets the range to search. The half-disc reaches that far ahead, and behind only as far as the ends of its diameter. */
function fitBox(index: i32, wanted: f64): void {
  const question = questionAt(index)
  const touchRange = touchRangeOf(question)
  const range = f64x2.pmin(f64x2.pmax(touchRange, f64x2.splat(wanted)), both(question + Layout.FULL_RANGE))
  store<f64>((question + Layout.HINT) << 3, f64x2.extract_lane(range, 0))
  const ahead = pair(question + Layout.AHEAD_X)
  const squares = f64x2.mul(ahead, ahead)
  const swapped = f64x2.shuffle(squares, squares, 1, 0)
  const sideways = f64x2.mul(range, f64x2.sqrt(f64x2.div(swapped, f64x2.add(squares, swapped))))
  const back = f64x2.pmin(range, f64x2.pmax(sideways, touchRange))
  const slack = slackOf(question)
  const below = f64x2.add(v128.bitselect(back, range, f64x2.gt(ahead, f64x2.splat(0))), slack)
  const above = f64x2.add(v128.bitselect(back, range, f64x2.lt(ahead, f64x2.splat(0))), slack)
  const low = cellOf(f64x2.sub(offsetOf(question), below))
  const high = cellOf(f64x2.add(offsetOf(question), above))
  v128.store(index << 4, i32x4.shuffle(low, high, 0, 1, 4, 5), BOXES)
}

function cellOf(offset: v128): v128 {
  const cell = f64x2.mul(offset, pair(Layout.COLUMN_DENSITY))
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.pmax(cell, f64x2.splat(0)))
}

/** The first of two 64-bit numbers, as four of 32 bits. */
function rough(numbers: v128): v128 {
  return all(f32(f64x2.extract_lane(numbers, 0)))
}

/** Lists the places of those in the box who may be neighbours, four at a time and without a branch for each. */
function sift(index: i32, stride: i32): i32 {
  const question = questionAt(index)
  const slack = slackOf(question)
  const x = rough(offsetOf(question))
  const y = all(f32(f64x2.extract_lane(offsetOf(question), 1)))
  const aheadX = rough(both(question + Layout.AHEAD_X))
  const aheadY = rough(both(question + Layout.AHEAD_Y))
  const abreast = f32x4.neg(f32x4.mul(rough(slack), add(f32x4.abs(aheadX), f32x4.abs(aheadY))))
  const far = rough(f64x2.add(both(question + Layout.HINT), slack))
  const near = rough(f64x2.add(touchRangeOf(question), slack))
  const farSquared = f32x4.mul(far, far)
  const nearSquared = f32x4.mul(near, near)
  const mask = i32x4.splat(i32(number(question + Layout.MASK)))

  // The grid wraps round.
  const columns = i32(number(Layout.COLUMNS))
  const rows = i32(number(Layout.ROWS))
  const west = load<i32>(index << 4, BOXES)
  const south = load<i32>(index << 4, BOXES + 4)
  const north = min(south + rows - 1, load<i32>(index << 4, BOXES + 12))
  const first = west & (columns - 1)
  const last = first + min(columns, load<i32>(index << 4, BOXES + 8) - west + 1)
  let count = 0
  for (let row = south; row <= north; row++) {
    const cells = Layout.FRAME + Layout.CELL_STARTS * stride + (((row & (rows - 1)) * columns) << 2)
    for (let from = first, to = last; to > 0; from = 0, to -= columns) {
      const end = load<i32>(cells + (min(to, columns) << 2))
      let place = load<i32>(cells + (from << 2))
      do {
        const at = Layout.FRAME + (place << 2)
        const dx = sub(v128.load(at), x)
        const dy = sub(v128.load(at + Layout.ROUGH_Y * stride), y)
        const nextDx = sub(v128.load(at, 16), x)
        const nextDy = sub(v128.load(at + Layout.ROUGH_Y * stride, 16), y)
        const lanes =
          mayBeNear(dx, dy, aheadX, aheadY, abreast, farSquared, nearSquared) |
          (mayBeNear(nextDx, nextDy, aheadX, aheadY, abreast, farSquared, nearSquared) << 4)
        const layers = at + Layout.LAYERS * stride
        const ignored = isIgnored(v128.load(layers), mask) | (isIgnored(v128.load(layers, 16), mask) << 4)
        const hits = lanes & ~ignored & ((1 << min(8, end - place)) - 1)
        count = pack(hits >> 4, place + 4, pack(hits & 15, place, count))
        if (count > Layout.MOST_RANKED) return count
      } while ((place += 8) < end)
    }
  }
  return count
}

function mayBeNear(x: v128, y: v128, aheadX: v128, aheadY: v128, abreast: v128, far: v128, near: v128): i32 {
  const squared = dot(x, y, x, y)
  const isAhead = f32x4.ge(dot(x, y, aheadX, aheadY), abreast)
  return i32x4.bitmask(f32x4.le(squared, v128.bitselect(far, near, isAhead)))
}

function isIgnored(layers: v128, mask: v128): i32 {
  return i32x4.bitmask(i32x4.eq(v128.and(layers, mask), i32x4.splat(0)))
}

function pack(lanes: i32, place: i32, count: i32): i32 {
  v128.store(count << 2, i32x4.add(v128.load(lanes << 4, PACKED), i32x4.splat(place)), PLACES)
  return count + popcnt(lanes)
}

/** Tests each candidate exactly. One that fails keeps its place in the list, with an answer of -1. */
function measure(question: i32, count: i32, stride: i32): void {
  const self = i32(number(question + Layout.SELF))
  const rangeSquared = number(question + Layout.HINT) * number(question + Layout.HINT)
  const ownX = number(question + Layout.X)
  const ownY = number(question + Layout.Y)
  const aheadX = number(question + Layout.AHEAD_X)
  const aheadY = number(question + Layout.AHEAD_Y)
  const ownReach = number(question + Layout.REACH)
  const bodies = Layout.FRAME + Layout.BODIES * stride
  for (let i = 0; i < count; i++) {
    const body = bodies + load<i32>(i << 2, PLACES) * (Layout.BODY_WIDTH << 3)
    const x = load<f64>(body, Layout.BODY_X << 3) - ownX
    const y = load<f64>(body, Layout.BODY_Y << 3) - ownY
    const reach = ownReach + load<f64>(body, Layout.BODY_RADIUS << 3)
    const eid = load<i32>(body, Layout.BODY_NAMES << 3)
    const squared = x * x + y * y
    const touches = i32(squared < reach * reach)
    const counts =
      (touches | (i32(squared <= rangeSquared) & i32(x * aheadX + y * aheadY >= 0))) & i32(eid !== self)
    store<f64>(i << 4, squared, FOUND)
    store<i32>(i << 4, (eid << 1) | touches | (counts - 1), FOUND + ANSWER)
    store<i32>(i << 4, load<i32>(body + 4, Layout.BODY_NAMES << 3), FOUND + SERIAL)
    store<i32>(i << 2, (i32(reinterpret<i64>(squared) >> 32) & -Layout.MOST_RANKED) | i, KEYS)
  }
}

/** A key is a distance's leading bits over a position in the list, so no two are equal. Its rank counts the smaller. */
function sort(count: i32): void {
  for (let first = 0; first < count << 2; first += 64) {
    let a = i32x4.splat(0)
    let b = a
    let c = a
    let d = a
    for (let at = 0; at < count << 2; at += 4) {
      const key = v128.load32_splat(at, KEYS)
      a = i32x4.sub(a, i32x4.gt_s(v128.load(first, KEYS), key))
      b = i32x4.sub(b, i32x4.gt_s(v128.load(first, KEYS + 16), key))
      c = i32x4.sub(c, i32x4.gt_s(v128.load(first, KEYS + 32), key))
      d = i32x4.sub(d, i32x4.gt_s(v128.load(first, KEYS + 48), key))
    }
    v128.store(first, a, RANKS)
    v128.store(first, b, RANKS + 16)
    v128.store(first, c, RANKS + 32)
    v128.store(first, d, RANKS + 48)
  }
  for (let i = 0; i < count; i++) v128.store(load<i32>(i << 2, RANKS) << 4, v128.load(i << 4, FOUND), SORTED)
  // That leaves only near ties to be put right.
  for (let next = SORTED + 16; next < SORTED + (count << 4); next += 16) {
    for (let at = next; at > SORTED && comesBefore(at, at - 16); at -= 16) {
      const later = v128.load(at - 16)
      v128.store(at - 16, v128.load(at))
      v128.store(at, later)
    }
  }
}

function comesBefore(candidate: i32, other: i32): bool {
  if (load<f64>(other) < load<f64>(candidate)) return false
  return load<f64>(candidate) < load<f64>(other) || load<i32>(candidate, SERIAL) < load<i32>(other, SERIAL)
}

/** Keeps all who touch, and the nearest of the rest. Returns whether there were enough of those. */
function choose(question: i32, count: i32, answer: i32): bool {
  let lacking = i32(number(question + Layout.WANTED))
  let furthest = SORTED
  let kept = 0
  for (let at = SORTED; at < SORTED + (count << 4); at += 16) {
    const neighbour = load<i32>(at, ANSWER)
    const isSeen = ~neighbour & 1 & i32(lacking > 0)
    store<i32>(answer + (kept << 2), neighbour, 4)
    kept += isSeen | (neighbour & i32(neighbour > 0))
    lacking -= isSeen
    furthest += (at - furthest) & -isSeen
  }
  store<i32>(answer, kept)
  const enough = lacking > 0 ? number(question + Layout.FULL_RANGE) : sqrt(load<f64>(furthest))
  store<f64>((question + Layout.HINT) << 3, enough)
  return lacking === 0
}
