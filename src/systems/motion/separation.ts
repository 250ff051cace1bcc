/**
 * Keeps bodies apart under any pressure. In one step an agent may close only its share of the gap to each neighbour,
 * whatever that one does. The system works out the velocity that integration is about to give, and adds the force that
 * brings it within those limits.
 * An integrator of the user's is taken to relax in the `relaxationTime` that it declares.
 */
import {
  defineSystem,
  findChosenVelocity,
  findWallsNear,
  FORESEEING,
  foreseeVelocity,
  HalfPlanes,
  Heading,
  knownClearance,
  nearestFraction,
  readOptions,
  touchRange,
  WallList,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** The overlap that is allowed: the lesser of these two. People give a little, and contact forces need it to push. */
export interface SeparationOptions {
  /** A share of the smaller radius, from 0 to 1. 0.3 by default. */
  give?: number
  /** Metres, however large the bodies, from 0 to 100. 0.09 by default. */
  mostGive?: number
}

type Options = Required<SeparationOptions>

/** The `separation` slot, for just before `integration`. */
export function separation(options: SeparationOptions = {}): System {
  return defineSystem({
    name: 'separation',
    skipsSleepers: true,
    reads: [...FORESEEING.reads, 'Neighbours', 'Place', 'Follow'],
    optionalReads: FORESEEING.optionalReads,
    writes: ['Force'],
    parallel: true,
    options: readOptions('separation', options, { give: [0.3, 0, 1], mostGive: [0.09, 0, 100] }),
    run,
  })
}

const limits = new HalfPlanes()
const chosen = new Heading()
const motion = new Heading()
const walls = new WallList()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Body, Force, Neighbours } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Neighbours.agents.count[eid] === 0 || Body.fixed[eid]) continue
    findChosenVelocity(crowd, eid, chosen)
    foreseeVelocity(crowd, eid, chosen, motion)
    limits.radius = Math.sqrt(motion.x * motion.x + motion.y * motion.y)
    limitByNeighbours(crowd, eid, options)
    if (limits.count === 0) continue
    limitByWalls(crowd, eid)
    limits.targetX = motion.x
    limits.targetY = motion.y
    limits.findNearest()
    Force.x[eid] += ((limits.x - motion.x) * Body.mass[eid]) / crowd.timeStep
    Force.y[eid] += ((limits.y - motion.y) * Body.mass[eid]) / crowd.timeStep
  }
}

/** Lists only the limits that the agent is fast enough to reach. */
function limitByNeighbours(crowd: CrowdView, eid: number, { give, mostGive }: Options): void {
  const { Neighbours, Position, Velocity, Body, Follow } = crowd.components
  const { timeStep } = crowd
  const { values, start, count } = Neighbours.agents
  const stride = limits.radius * timeStep
  const range = touchRange(crowd, eid) + 2 * stride
  limits.count = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const squared = x * x + y * y
    if (squared >= range * range) break
    const closest =
      Body.radius[eid] +
      Body.radius[other] -
      Math.min(mostGive, give * Math.min(Body.radius[eid], Body.radius[other]))
    if (squared >= (closest + 2 * stride) * (closest + 2 * stride) || squared === 0) continue
    const distance = Math.sqrt(squared)
    const limit = limits.add()
    limit.x = -x / distance
    limit.y = -y / distance
    // A leader who runs on needs no share of the gap.
    const isFleeing = Follow.leader[eid] === other && Velocity.x[other] * x + Velocity.y[other] * y > 0
    limit.offset = -Math.max(0, distance - closest) / (isFleeing ? timeStep : 2 * timeStep)
  }
}

/** Sliding along a wall would otherwise turn the agent towards a neighbour. */
function limitByWalls(crowd: CrowdView, eid: number): void {
  const { Body } = crowd.components
  const { timeStep } = crowd
  const reach = Body.radius[eid] + limits.radius * timeStep
  if (knownClearance(crowd, eid) >= reach) return
  findWallsNear(crowd, eid, reach, walls)
  walls.forEach((rightX, rightY, leftX, leftY) => {
    const fraction = nearestFraction(rightX, rightY, leftX, leftY)
    const x = rightX + (leftX - rightX) * fraction
    const y = rightY + (leftY - rightY) * fraction
    const distance = Math.sqrt(x * x + y * y)
    if (distance >= reach) return
    const limit = limits.add()
    limit.x = -x / distance
    limit.y = -y / distance
    limit.offset = -Math.max(0, distance - Body.radius[eid]) / timeStep
  })
}
