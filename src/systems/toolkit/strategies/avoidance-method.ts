/** What all avoidance methods share. */
import { OwnChoice } from '../../../components/steering.js'
import type { Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { Heading } from '../heading.js'
import { relaxationTimeOf } from '../motion/response.js'
import { leaveRoomToBrake } from './braking-room.js'
import { midTermOf } from './mid-term.js'
import { SightStrategy } from './sight-strategy.js'

/**
 * Sets `chosen` to the agent's best velocity. Given a constraint, only a velocity whose strategy is consistent with
 * it will do (section 5.2.2); if there is none, `chosen` stays as it is.
 */
export type AvoidanceMethod = (
  crowd: CrowdView,
  eid: number,
  chosen: Heading,
  constraint?: SightStrategy,
) => void

/** What a system that calls `avoidWith` declares, if its method heeds neighbours and walls. */
export const AVOIDANCE = {
  reads: [
    'PreferredVelocity',
    'Neighbours',
    'Sight',
    'Position',
    'Velocity',
    'Body',
    'Goal',
    'Drive',
    'Follow',
    'Choice',
  ],
  writes: ['NewVelocity'],
  parallel: true,
} as const

/** Metres taken off the radius, so that an agent who slides along a wall is not about to hit it. */
export const WALL_SLACK = 0.001

/**
 * Whether an agent has only walls to avoid, and steps so long that it has no inertia. It then goes just where it aims,
 * and slides round any corner that it clips. A swerve would last the whole step, and take it past its door.
 */
export function stridesAlone(crowd: CrowdView, eid: number): boolean {
  return crowd.timeStep >= relaxationTimeOf(crowd) && crowd.components.Neighbours.agents.count[eid] === 0
}

/** Whether an idle agent is stepping aside. A walker who waited for it would never get through a group of them. */
export function isGivingWay({ components: { Goal, PreferredVelocity } }: CrowdView, eid: number): boolean {
  return Goal.active[eid] === 0 && PreferredVelocity.reach[eid] > 0
}

const chosen = new Heading()
const preferred = new Heading()
const following = new SightStrategy()

/**
 * Runs an avoidance method and writes `NewVelocity`. An agent whom the strategic level may ask to comply also gets the
 * velocity that it would fall back on.
 */
export function avoidWith(method: AvoidanceMethod, crowd: CrowdView, agents: Int32Array): void {
  const { PreferredVelocity, NewVelocity, Choice, Body } = crowd.components
  const anyMayComply = crowd.written.has(OwnChoice.name)
  const midTerm = midTermOf(crowd)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    method(crowd, eid, chosen.load(PreferredVelocity, eid))
    if (Body.acceleration[eid] > 0) leaveRoomToBrake(crowd, eid, chosen)
    NewVelocity.x[eid] = chosen.x
    NewVelocity.y[eid] = chosen.y
    if (!Choice.strict[eid] && !anyMayComply) continue
    const constraint =
      midTerm?.constraintFor(crowd, eid) ??
      following.decide(crowd, eid, preferred.load(PreferredVelocity, eid))
    if (!obeys(crowd, eid, chosen, constraint)) method(crowd, eid, chosen, constraint)
    NewVelocity.compliantX[eid] = chosen.x
    NewVelocity.compliantY[eid] = chosen.y
  }
}

const candidate = new SightStrategy()

/** Whether a velocity passes nothing on the other side from the constraint. */
export function obeys(crowd: CrowdView, eid: number, velocity: Vector, constraint: SightStrategy): boolean {
  if (constraint.conflictsWith(candidate.decide(crowd, eid, velocity, constraint))) return false
  return (
    constraint.sides.count === 0 || !midTermOf(crowd)!.conflictsOnAgents(crowd, eid, velocity, constraint)
  )
}
