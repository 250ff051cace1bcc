/** Substep 8: bodies that overlap push each other apart. Reads `Neighbours`; writes `Force`. */
import { norm } from '../../geometry/point.js'
import { hashRandom } from '../../geometry/random.js'
import { defineSystem } from '../../schedule/system.js'
import { Heading, type CrowdView, type System } from '../toolkit/index.js'
import { LARGEST_RADIUS } from '../toolkit/perception/index-layout.js'

/** Newtons for each metre of overlap, as in the authors' simulator UMANS. Helbing's 120,000 needs far shorter steps. */
const STIFFNESS = 5000
/** The most of an overlap that one step may undo for the lighter body. It keeps light bodies and long steps stable. */
const MOST_CORRECTION = 0.625

/** Walls need no force, since integration keeps bodies out of them altogether. */
export const contactForces = (): System =>
  defineSystem({
    name: 'contact-forces',
    reads: ['Neighbours', 'Position', 'Body'],
    writes: ['Force'],
    parallel: true,
    run,
  })

const away = new Heading()

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Position, Body, Neighbours, Force, SpatialIndex } = crowd.components
  const { values, start, count } = Neighbours.agents
  const stiffestPerKilogram = MOST_CORRECTION / (crowd.timeStep * crowd.timeStep)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const touchRange = Body.radius[eid] + SpatialIndex.layout[LARGEST_RADIUS]
    Force.x[eid] = Force.y[eid] = 0
    for (let at = start[eid], end = at + count[eid]; at < end; at++) {
      const other = values[at]
      away.x = Position.x[eid] - Position.x[other]
      away.y = Position.y[eid] - Position.y[other]
      if (away.x * away.x + away.y * away.y >= touchRange * touchRange) break
      const overlap = Body.radius[eid] + Body.radius[other] - norm(away.x, away.y)
      if (overlap <= 0) continue
      if (away.x === 0 && away.y === 0) drawDirection(crowd, eid, other)
      const stiffness = Math.min(STIFFNESS, stiffestPerKilogram * Math.min(Body.mass[eid], Body.mass[other]))
      const scale = (stiffness * overlap) / norm(away.x, away.y)
      Force.x[eid] += away.x * scale
      Force.y[eid] += away.y * scale
    }
  }
}

/** Two agents on the very same spot draw the same line, and go opposite ways along it. */
function drawDirection({ components: { Agent }, seed }: CrowdView, eid: number, other: number): void {
  const first = Math.min(Agent.serial[eid], Agent.serial[other])
  const second = Math.max(Agent.serial[eid], Agent.serial[other])
  const sign = Agent.serial[eid] === first ? 1 : -1
  away.x = sign * (hashRandom(seed, first, second) - 0.5)
  away.y = sign * (hashRandom(seed, second, first) - 0.5)
}
