/** Substep 5 (A.2.3): the cheapest of 30 velocities round the preferred one. This file feeds the kernel that finds it. */
import * as v from 'valibot'
import { LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y, WALL } from '../../environment/queries/visibility.js'
import { angleOf } from '../../geometry/angle.js'
import { norm } from '../../geometry/point.js'
import { fields, flag, parseInput } from '../../input/parse.js'
import { plainKernel, simdKernel } from '../../kernels/sampling.js'
import { defineSystem } from '../../schedule/system.js'
import { NONE } from '../../storage/columns.js'
import { Heading, type CrowdView, type System } from '../toolkit/index.js'
import {
  AVOIDANCE,
  avoidWith,
  obeys,
  stridesAlone,
  WALL_SLACK,
} from '../toolkit/strategies/avoidance-method.js'
import type { SightStrategy } from '../toolkit/strategies/sight-strategy.js'
import * as Input from '../../kernels/sampling-layout.js'

/** Of neighbours, and of walls: as many as the kernel's memory holds. */
const MOST_RECORDS = Math.floor((Input.CAPACITY - Input.RECORDS) / (Input.AGENT_WIDTH + Input.WALL_WIDTH))
/** When progress counts: the share of a sideways way that is discounted, and the cost of standing, in metres. */
const PROGRESS = 0.7
const HASTE = 3
const ALL_CANDIDATES = ~0
/** Vectors of four alternate between full and half speed. */
const AT_FULL_SPEED = 0x0f0f0f0f

/** How `sampling()` weighs its velocities. */
export interface SamplingOptions {
  /**
   * Count a free way only for the progress that it makes. The paper's agent would rather walk 5 m along a wall than
   * wait at a door in it, and so paces to and fro. False by default.
   */
  countsProgress?: boolean
}

/** The topology paper's avoidance, and the default. */
export function sampling(given: SamplingOptions = {}): System {
  const options = parseInput(fields({ countsProgress: v.optional(flag, false) }), given, 'sampling')
  return defineSystem({ name: 'sampling', serves: ['avoidance', 'sampling'], ...AVOIDANCE, options, run })
}

const { input, cheapest } = simdKernel() ?? plainKernel()
/** The unit vector along the preferred velocity: the kernel's +x. */
const forward = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array, { countsProgress }: SamplingOptions): void {
  input[Input.PROGRESS] = countsProgress ? PROGRESS : 0
  input[Input.HASTE] = countsProgress ? HASTE : 1
  avoidWith(sample, crowd, agents)
}

function sample(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  const { PreferredVelocity, Neighbours, Sight } = crowd.components
  const agents = Math.min(Neighbours.agents.count[eid], MOST_RECORDS)
  const walls = Math.min(Sight.walls.count[eid], MOST_RECORDS)
  if (agents + walls === 0) return
  const speed = norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
  if (speed === 0 || stridesAlone(crowd, eid)) return
  forward.x = PreferredVelocity.x[eid] / speed
  forward.y = PreferredVelocity.y[eid] / speed
  input[Input.SPEED] = speed
  writeAgent(crowd, eid)
  writeNeighbours(crowd, eid, agents)
  writeWalls(crowd, eid, Input.RECORDS + agents * Input.AGENT_WIDTH, walls)
  const offered = PreferredVelocity.isPaced[eid] ? AT_FULL_SPEED : ALL_CANDIDATES
  const best = cheapest(agents, walls, constraint ? offered & allowedBy(crowd, eid, constraint) : offered)
  if (best !== NONE) velocityOf(crowd, eid, best, chosen)
}

function velocityOf(
  { components: { PreferredVelocity } }: CrowdView,
  eid: number,
  candidate: number,
  out: Heading,
): Heading {
  const along = input[Input.COSINES + candidate] * input[Input.SHARES + candidate]
  const leftwards = input[Input.SINES + candidate] * input[Input.SHARES + candidate]
  out.x = PreferredVelocity.x[eid] * along - PreferredVelocity.y[eid] * leftwards
  out.y = PreferredVelocity.y[eid] * along + PreferredVelocity.x[eid] * leftwards
  return out
}

function allowedBy(crowd: CrowdView, eid: number, constraint: SightStrategy): number {
  let allowed = 0
  for (let candidate = 0; candidate < Input.CANDIDATES; candidate++) {
    if (obeys(crowd, eid, velocityOf(crowd, eid, candidate, trial), constraint)) allowed |= 1 << candidate
  }
  return allowed
}

/** The agent turns or stops at its attraction point, so a wall beyond that is no threat. Nor is anyone beyond its goal. */
function writeAgent({ components: { Velocity, PreferredVelocity, Body } }: CrowdView, eid: number): void {
  const along = Velocity.x[eid] * forward.x + Velocity.y[eid] * forward.y
  const leftwards = Velocity.y[eid] * forward.x - Velocity.x[eid] * forward.y
  const isMoving = along !== 0 || leftwards !== 0
  const horizon = Math.min(PreferredVelocity.reach[eid], Input.MAX_DISTANCE)
  input[Input.PRESENT_ANGLE] = isMoving ? angleOf(along, leftwards) : 0
  input[Input.PRESENT_WEIGHT] = isMoving ? 1 : 0
  input[Input.RADIUS] = Body.radius[eid] - WALL_SLACK
  input[Input.WALL_HORIZON] = horizon - WALL_SLACK
  input[Input.AGENT_HORIZON] = PreferredVelocity.isFinal[eid] ? horizon : Input.MAX_DISTANCE
}

function writeNeighbours({ components }: CrowdView, eid: number, count: number): void {
  const { Position, Velocity, Body, Neighbours } = components
  const { values, start } = Neighbours.agents
  const { x: forwardX, y: forwardY } = forward
  for (let i = 0, at = Input.RECORDS; i < count; i++, at += Input.AGENT_WIDTH) {
    const other = values[start[eid] + i]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const velocityX = Velocity.x[other]
    const velocityY = Velocity.y[other]
    const reach = Body.radius[eid] + Body.radius[other]
    const gap = x * x + y * y - reach * reach
    input[at + Input.AGENT_X] = x * forwardX + y * forwardY
    input[at + Input.AGENT_Y] = y * forwardX - x * forwardY
    input[at + Input.AGENT_VELOCITY_X] = velocityX * forwardX + velocityY * forwardY
    input[at + Input.AGENT_VELOCITY_Y] = velocityY * forwardX - velocityX * forwardY
    input[at + Input.AGENT_GAP] = gap > 0 ? gap : 0
  }
}

function writeWalls(
  { components: { Sight }, mesh }: CrowdView,
  eid: number,
  first: number,
  count: number,
): void {
  const { values, start } = Sight.walls
  const { directionX, directionY } = mesh.walls
  const { x: forwardX, y: forwardY } = forward
  for (
    let i = 0, at = first, piece = start[eid];
    i < count;
    i++, at += Input.WALL_WIDTH, piece += PIECE_WIDTH
  ) {
    const x = values[piece + RIGHT_X]
    const y = values[piece + RIGHT_Y]
    const alongX = directionX[values[piece + WALL] | 0]
    const alongY = directionY[values[piece + WALL] | 0]
    input[at + Input.WALL_X] = x * forwardX + y * forwardY
    input[at + Input.WALL_Y] = y * forwardX - x * forwardY
    input[at + Input.WALL_DIRECTION_X] = alongX * forwardX + alongY * forwardY
    input[at + Input.WALL_DIRECTION_Y] = alongY * forwardX - alongX * forwardY
    input[at + Input.WALL_LENGTH] =
      (values[piece + LEFT_X] - x) * alongX + (values[piece + LEFT_Y] - y) * alongY
  }
}
