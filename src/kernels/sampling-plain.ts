/**
 * The cost function of A.2.3, one candidate at a time and with nothing pruned: the fallback where there is no
 * WebAssembly SIMD, and the kernel's reference. It rounds to 32 bits wherever the kernel does, so that machines with
 * and without the kernel stay in lockstep.
 */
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
} from './sampling-layout.js'

const round = Math.fround
const dot = (ax: number, ay: number, bx: number, by: number): number => round(round(ax * bx) + round(ay * by))
const cross = (ax: number, ay: number, bx: number, by: number): number =>
  round(round(ax * by) - round(ay * bx))

/** The cheapest of the candidates whose bit is set in `allowed`, or -1. */
export function cheapestPlain(input: Float32Array, agents: number, walls: number, allowed: number): number {
  const firstWall = RECORDS + agents * AGENT_WIDTH
  let best = -1
  let least = Infinity
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    if (((allowed >> candidate) & 1) === 0) continue
    const toAgent = distanceToAgents(input, candidate, firstWall)
    const toWall = distanceToWalls(input, candidate, firstWall, firstWall + walls * WALL_WIDTH)
    const turn = Math.abs(round(input[ANGLES + candidate] - input[PRESENT_ANGLE]))
    const fromPresent = Math.min(turn, round(round(2 * Math.PI) - turn)) * input[PRESENT_WEIGHT]
    const gained = round(Math.min(toAgent, toWall) * input[GAINS + candidate])
    const cost = round(round(input[COSTS + candidate] - gained) + fromPresent)
    if (!(cost < least)) continue
    least = cost
    best = candidate
  }
  return best
}

function distanceToAgents(input: Float32Array, candidate: number, end: number): number {
  const speed = input[SHARES + candidate] * input[SPEED]
  const velocityX = round(input[COSINES + candidate] * speed)
  const velocityY = round(input[SINES + candidate] * speed)
  let urgency = 0
  for (let at = RECORDS; at < end; at += AGENT_WIDTH) {
    const closingX = round(velocityX - input[at + AGENT_VELOCITY_X])
    const closingY = round(velocityY - input[at + AGENT_VELOCITY_Y])
    const approach = dot(input[at + AGENT_X], input[at + AGENT_Y], closingX, closingY)
    const passing = round(dot(closingX, closingY, closingX, closingY) * input[at + AGENT_NEARNESS])
    const rate = round(approach + round(Math.sqrt(round(round(approach * approach) - passing))))
    if (rate > urgency) urgency = rate
  }
  const distance = round(speed / urgency)
  return distance < input[AGENT_HORIZON] ? distance : MAX_DISTANCE
}

function distanceToWalls(input: Float32Array, candidate: number, start: number, end: number): number {
  const x = input[COSINES + candidate]
  const y = input[SINES + candidate]
  const radius = input[RADIUS]
  let nearest = Infinity
  for (let at = start; at < end; at += WALL_WIDTH) {
    const rightX = input[at + WALL_X]
    const rightY = input[at + WALL_Y]
    const alongX = input[at + WALL_DIRECTION_X]
    const alongY = input[at + WALL_DIRECTION_Y]
    const length = input[at + WALL_LENGTH]
    const approach = cross(x, y, alongX, alongY)
    const toFace = round(Math.max(round(cross(rightX, rightY, alongX, alongY) - radius), 0) / approach)
    const along = round(round(toFace * dot(x, y, alongX, alongY)) - dot(rightX, rightY, alongX, alongY))
    if (approach > 0 && along >= 0 && along <= length) nearest = Math.min(nearest, toFace)
    const leftX = round(rightX + round(alongX * length))
    const leftY = round(rightY + round(alongY * length))
    nearest = Math.min(
      nearest,
      distanceToCorner(rightX, rightY, radius, x, y),
      distanceToCorner(leftX, leftY, radius, x, y),
    )
  }
  return nearest < input[WALL_HORIZON] ? nearest : MAX_DISTANCE
}

function distanceToCorner(cornerX: number, cornerY: number, radius: number, x: number, y: number): number {
  const gap = round(dot(cornerX, cornerY, cornerX, cornerY) - round(radius * radius))
  return timeToDisc(cornerX, cornerY, Math.max(gap, 0), x, y)
}

function timeToDisc(x: number, y: number, gap: number, closingX: number, closingY: number): number {
  const approach = dot(x, y, closingX, closingY)
  const discriminant = round(
    round(approach * approach) - round(dot(closingX, closingY, closingX, closingY) * gap),
  )
  return approach > 0 && discriminant > 0
    ? round(gap / round(approach + round(Math.sqrt(discriminant))))
    : Infinity
}
