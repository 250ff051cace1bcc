/** Substep 8: bodies that overlap push each other apart. */
import {
  defineSystem,
  hashRandom,
  Heading,
  norm,
  outranks,
  readOptions,
  touchRange,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How hard bodies push. */
export interface ContactForcesOptions {
  /**
   * Newtons for each metre of overlap, from 0 to 10,000,000. 5000 by default, as in the authors' simulator UMANS.
   * Helbing's 120,000 needs far shorter steps.
   */
  stiffness?: number
  /**
   * The most of an overlap that one step may undo for the lighter body, from 0 to 1. 0.625 by default, which keeps light
   * bodies and long steps stable.
   */
  mostCorrection?: number
}

/** The `contact-forces` slot. Walls need no force, since integration keeps bodies out of them altogether. */
export function contactForces(options: ContactForcesOptions = {}): System {
  return defineSystem({
    name: 'contact-forces',
    skipsSleepers: true,
    reads: ['Neighbours', 'Agent', 'Position', 'Body', 'Drive'],
    writes: ['Force'],
    parallel: true,
    options: readOptions('contactForces', options, {
      stiffness: [5000, 0, 1e7],
      mostCorrection: [0.625, 0, 1],
    }),
    run,
  })
}

/** The share of the smaller radius by which one whom an agent outranks may overlap it before the agent is pushed too. */
const UNFELT = 0.3

const away = new Heading()

function run(crowd: CrowdView, agents: Int32Array, options: Required<ContactForcesOptions>): void {
  const { Position, Body, Neighbours, Force } = crowd.components
  const { values, start, count } = Neighbours.agents
  const stiffestPerKilogram = options.mostCorrection / (crowd.timeStep * crowd.timeStep)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const range = touchRange(crowd, eid)
    Force.x[eid] = Force.y[eid] = 0
    for (let at = start[eid], end = at + count[eid]; at < end; at++) {
      const other = values[at]
      away.x = Position.x[eid] - Position.x[other]
      away.y = Position.y[eid] - Position.y[other]
      if (away.x * away.x + away.y * away.y >= range * range) break
      let overlap = Body.radius[eid] + Body.radius[other] - norm(away.x, away.y)
      if (overlap > 0 && outranks(crowd, eid, other))
        overlap -= UNFELT * Math.min(Body.radius[eid], Body.radius[other])
      if (overlap <= 0) continue
      if (away.x === 0 && away.y === 0) drawDirection(crowd, eid, other)
      const stiffness = Math.min(
        options.stiffness,
        stiffestPerKilogram * Math.min(Body.mass[eid], Body.mass[other]),
      )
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
