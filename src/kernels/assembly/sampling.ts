// The cost function of A.2.3 for four candidates at a time, in AssemblyScript. `../sampling-plain.ts` says the same
// one candidate at a time, and gives the same answer to the last bit.
import {
  AGENT_HORIZON,
  AGENT_NEARNESS,
  AGENT_VELOCITY_X,
  AGENT_VELOCITY_Y,
  AGENT_WIDTH,
  AGENT_X,
  AGENT_Y,
  ANGLES,
  CANDIDATES,
  COSINES,
  COSTS,
  GAINS,
  MAX_DISTANCE,
  PRESENT_ANGLE,
  PRESENT_WEIGHT,
  RADIUS,
  RECORDS,
  SHARES,
  SINES,
  SPEED,
  WALL_DIRECTION_X,
  WALL_DIRECTION_Y,
  WALL_HORIZON,
  WALL_LENGTH,
  WALL_WIDTH,
  WALL_X,
  WALL_Y,
} from '../sampling-layout'
import { add, all, cross, div, dot, four, mul, one, sub, where } from './vectors'

/** The cheapest of the candidates whose bit is set in `allowed`, or -1. */
export function cheapest(agents: i32, walls: i32, allowed: i32): i32 {
  const firstWall = RECORDS + agents * AGENT_WIDTH
  let least = all(Infinity)
  let best = i32x4.splat(-1)
  // The first bit of each four that are still to be tried. The first four decide which others are.
  for (let left = 1; left !== 0; left &= left - 1) {
    const first = ctz(left)
    let free = distanceToAgents(first, firstWall)
    if (walls > 0) free = f32x4.pmin(free, distanceToWalls(first, firstWall, firstWall + walls * WALL_WIDTH))
    // Nothing beats the preferred velocity, if that is free.
    if (first === 0 && allowed & 1 && f32x4.extract_lane(free, 0) === f32(MAX_DISTANCE)) return 0
    const isAllowed = i32x4.ne(v128.and(i32x4.splat(allowed >> first), i32x4(1, 2, 4, 8)), i32x4.splat(0))
    const cost = where(isAllowed, costOf(first, free), all(Infinity))
    best = where(f32x4.lt(cost, least), i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3)), best)
    least = f32x4.pmin(least, cost)
    if (first === 0) left |= mayWin(lowest(least), allowed)
  }
  const winners = v128.or(best, f32x4.ne(least, lowest(least)))
  const pairs = i32x4.min_u(winners, i32x4.shuffle(winners, winners, 2, 3, 0, 1))
  return i32x4.extract_lane(i32x4.min_u(pairs, i32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0)
}

/** A collision can only add to the cost, so four that cannot win without one need not be tried. */
function mayWin(least: v128, allowed: i32): i32 {
  const farthest = all(f32(MAX_DISTANCE))
  let candidates = 0
  for (let first = 4; first < CANDIDATES; first += 4)
    candidates |= i32x4.bitmask(f32x4.lt(costOf(first, farthest), least)) << first
  candidates &= allowed
  candidates |= candidates >>> 2
  return (candidates | (candidates >>> 1)) & 0x11111110
}

/** The least of four numbers, in every lane. */
function lowest(numbers: v128): v128 {
  const pairs = f32x4.pmin(numbers, f32x4.shuffle(numbers, numbers, 2, 3, 0, 1))
  return f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2))
}

function costOf(first: i32, free: v128): v128 {
  const turn = f32x4.abs(sub(four(ANGLES + first), one(PRESENT_ANGLE)))
  const fromPresent = mul(f32x4.pmin(turn, sub(all(2 * Mathf.PI), turn)), one(PRESENT_WEIGHT))
  return add(sub(four(COSTS + first), mul(free, four(GAINS + first))), fromPresent)
}

function distanceToAgents(first: i32, end: i32): v128 {
  const speed = mul(four(SHARES + first), one(SPEED))
  const velocityX = mul(four(COSINES + first), speed)
  const velocityY = mul(four(SINES + first), speed)
  // One over the time to a collision. For a miss it is negative or NaN, which the maximum passes over.
  let urgency = all(0)
  for (let at = RECORDS << 2; at < end << 2; at += AGENT_WIDTH << 2) {
    const closingX = sub(velocityX, v128.load32_splat(at, AGENT_VELOCITY_X << 2))
    const closingY = sub(velocityY, v128.load32_splat(at, AGENT_VELOCITY_Y << 2))
    const approach = dot(
      v128.load32_splat(at, AGENT_X << 2),
      v128.load32_splat(at, AGENT_Y << 2),
      closingX,
      closingY,
    )
    const passing = mul(
      dot(closingX, closingY, closingX, closingY),
      v128.load32_splat(at, AGENT_NEARNESS << 2),
    )
    urgency = f32x4.pmax(urgency, add(approach, f32x4.sqrt(sub(mul(approach, approach), passing))))
  }
  return within(div(speed, urgency), one(AGENT_HORIZON))
}

function distanceToWalls(first: i32, start: i32, end: i32): v128 {
  const x = four(COSINES + first)
  const y = four(SINES + first)
  let nearest = all(Infinity)
  for (let at = start; at < end; at += WALL_WIDTH) {
    const rightX = one(at + WALL_X)
    const rightY = one(at + WALL_Y)
    const alongX = one(at + WALL_DIRECTION_X)
    const alongY = one(at + WALL_DIRECTION_Y)
    const length = one(at + WALL_LENGTH)
    const approach = cross(x, y, alongX, alongY)
    const toFace = div(f32x4.pmax(sub(cross(rightX, rightY, alongX, alongY), one(RADIUS)), all(0)), approach)
    const along = sub(mul(toFace, dot(x, y, alongX, alongY)), dot(rightX, rightY, alongX, alongY))
    const isHit = v128.and(
      f32x4.gt(approach, all(0)),
      v128.and(f32x4.ge(along, all(0)), f32x4.le(along, length)),
    )
    nearest = f32x4.pmin(nearest, where(isHit, toFace, all(Infinity)))
    nearest = f32x4.pmin(nearest, distanceToCorner(rightX, rightY, x, y))
    nearest = f32x4.pmin(
      nearest,
      distanceToCorner(add(rightX, mul(alongX, length)), add(rightY, mul(alongY, length)), x, y),
    )
  }
  return within(nearest, one(WALL_HORIZON))
}

function distanceToCorner(cornerX: v128, cornerY: v128, x: v128, y: v128): v128 {
  const gap = sub(dot(cornerX, cornerY, cornerX, cornerY), mul(one(RADIUS), one(RADIUS)))
  return timeToDisc(cornerX, cornerY, f32x4.pmax(gap, all(0)), x, y)
}

function timeToDisc(x: v128, y: v128, gap: v128, closingX: v128, closingY: v128): v128 {
  const approach = dot(x, y, closingX, closingY)
  const discriminant = sub(mul(approach, approach), mul(dot(closingX, closingY, closingX, closingY), gap))
  const isHit = v128.and(f32x4.gt(approach, all(0)), f32x4.gt(discriminant, all(0)))
  return where(isHit, div(gap, add(approach, f32x4.sqrt(discriminant))), all(Infinity))
}

function within(distance: v128, horizon: v128): v128 {
  return where(f32x4.lt(distance, horizon), distance, all(f32(MAX_DISTANCE)))
}
