/** Feeds the kernel that finds the cheapest of 30 velocities round the preferred one (A.2.3). */
import { angleOf } from '../../../geometry/angle.js'
import { cross, norm } from '../../../geometry/point.js'
import * as Input from '../../../kernels/sampling-layout.js'
import { plainKernel, simdKernel, weighCandidates } from '../../../kernels/sampling.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { Heading } from '../heading.js'
import { outranks } from '../perception/teams.js'
import { SeenWall, wallDirectionX, wallDirectionY, wallsInSight } from '../perception/walls.js'
import { avoidWith, obeys, stridesAlone, WALL_SLACK } from './avoidance-method.js'
import type { SightStrategy } from './sight-strategy.js'

/** Of neighbours, and of walls: as many as the kernel's memory holds. */
const MOST_RECORDS = Math.floor((Input.CAPACITY - Input.RECORDS) / (Input.AGENT_WIDTH + Input.WALL_WIDTH))
const ALL_CANDIDATES = ~0
/** Vectors of four alternate between full and half speed. */
const AT_FULL_SPEED = 0x0f0f0f0f
/** Of those, the nine that turn by 51° at most. */
const WITHIN_LANE = 0x010f0f

/** The weights of `sampleVelocities`. A velocity costs the radians that it turns, and the metres of 5 that are not free. */
export interface SamplingCosts {
  /** The share of a free way that does not count if it leads sideways, from 0 to 1. The paper's is 0. */
  sidewaysDiscount: number
  /** Metres that standing still would cost, from 0 to 100. Half speed costs half of it. The paper's is 1. */
  haste: number
}

const { input, cheapest } = simdKernel() ?? plainKernel()
/** The unit vector along the preferred velocity: the kernel's +x. */
const forward = new Heading()
const trial = new Heading()
const wall = new SeenWall()

/** Gives each agent the cheapest of 15 directions at 2 speeds, as `avoidWith` would. Declare `AVOIDANCE` for it. */
export function sampleVelocities(crowd: CrowdView, agents: Int32Array, costs: SamplingCosts): void {
  weighCandidates(input, costs.sidewaysDiscount, costs.haste)
  avoidWith(choose, crowd, agents)
}

function choose(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  sample(crowd, eid, chosen, constraint)
  if (crowd.components.Body.acceleration[eid] > 0 && !constraint) steady(crowd, eid, chosen)
}

/** Seconds over which an agent with an `acceleration` averages its swerves. */
const STEADYING_TIME = 0.18

/** The cheapest candidate jumps from turn to turn. Relaxing hides that, but an agent who does not relax would twitch. */
function steady(crowd: CrowdView, eid: number, chosen: Heading): void {
  const { PreferredVelocity, NewVelocity } = crowd.components
  const { x, y } = trial.load(PreferredVelocity, eid)
  const scale = norm(chosen.x, chosen.y) / norm(x, y)
  if (!(scale > 0)) return void (NewVelocity.swerve[eid] = 0)
  const sine = cross(x, y, chosen.x, chosen.y) / (scale * (x * x + y * y))
  const share = crowd.decisionInterval / (crowd.decisionInterval + STEADYING_TIME)
  const swerve = (NewVelocity.swerve[eid] += (sine - NewVelocity.swerve[eid]) * share)
  const along = Math.sqrt(Math.max(0, 1 - swerve * swerve))
  chosen.x = (x * along - y * swerve) * scale
  chosen.y = (y * along + x * swerve) * scale
}

function sample(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  const { PreferredVelocity, Neighbours } = crowd.components
  const neighbours = Math.min(Neighbours.agents.count[eid], MOST_RECORDS)
  const walls = Math.min(wallsInSight(crowd, eid), MOST_RECORDS)
  if (neighbours + walls === 0 || PreferredVelocity.isInFile[eid]) return
  const speed = norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
  if (speed === 0 || stridesAlone(crowd, eid)) return
  forward.x = PreferredVelocity.x[eid] / speed
  forward.y = PreferredVelocity.y[eid] / speed
  input[Input.SPEED] = speed
  writeAgent(crowd, eid)
  const agents = writeNeighbours(crowd, eid, neighbours)
  writeWalls(crowd, eid, Input.RECORDS + agents * Input.AGENT_WIDTH, walls)
  const speeds = PreferredVelocity.isPaced[eid] ? AT_FULL_SPEED : ALL_CANDIDATES
  const offered = PreferredVelocity.isInLane[eid] ? WITHIN_LANE : speeds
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

/** Returns how many it wrote, since those whom the agent outranks are left out. */
function writeNeighbours(crowd: CrowdView, eid: number, count: number): number {
  const { components } = crowd
  const { x: xs, y: ys } = components.Position
  const { x: velocityXs, y: velocityYs } = components.Velocity
  const { radius, priority } = components.Body
  const { values, start } = components.Neighbours.agents
  const { x: forwardX, y: forwardY } = forward
  const ownX = xs[eid]
  const ownY = ys[eid]
  const ownRadius = radius[eid]
  const ownPriority = priority[eid]
  // A follower means to come up to its leader.
  const leader = components.Follow.leader[eid]
  let written = 0
  for (let i = start[eid], end = i + count; i < end; i++) {
    const other = values[i]
    if (other === leader || (priority[other] < ownPriority && outranks(crowd, eid, other))) continue
    const at = Input.RECORDS + Input.AGENT_WIDTH * written++
    const x = xs[other] - ownX
    const y = ys[other] - ownY
    const velocityX = velocityXs[other]
    const velocityY = velocityYs[other]
    const reach = ownRadius + radius[other]
    const gap = x * x + y * y - reach * reach
    const nearness = 1 / (gap > Input.LEAST_GAP ? gap : Input.LEAST_GAP)
    input[at + Input.AGENT_X] = (x * forwardX + y * forwardY) * nearness
    input[at + Input.AGENT_Y] = (y * forwardX - x * forwardY) * nearness
    input[at + Input.AGENT_VELOCITY_X] = velocityX * forwardX + velocityY * forwardY
    input[at + Input.AGENT_VELOCITY_Y] = velocityY * forwardX - velocityX * forwardY
    input[at + Input.AGENT_NEARNESS] = nearness
  }
  return written
}

function writeWalls(crowd: CrowdView, eid: number, first: number, count: number): void {
  const { x: forwardX, y: forwardY } = forward
  wall.open(crowd, eid)
  for (let i = 0, at = first; wall.next() && i < count; i++, at += Input.WALL_WIDTH) {
    const { rightX: x, rightY: y, id } = wall
    const alongX = wallDirectionX(crowd, id)
    const alongY = wallDirectionY(crowd, id)
    input[at + Input.WALL_X] = x * forwardX + y * forwardY
    input[at + Input.WALL_Y] = y * forwardX - x * forwardY
    input[at + Input.WALL_DIRECTION_X] = alongX * forwardX + alongY * forwardY
    input[at + Input.WALL_DIRECTION_Y] = alongY * forwardX - alongX * forwardY
    input[at + Input.WALL_LENGTH] = (wall.leftX - x) * alongX + (wall.leftY - y) * alongY
  }
}
