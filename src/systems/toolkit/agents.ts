/** What any system may want to know of an agent, and of the time. */
import { CA_ONLY, EVENTS, STATUSES, STRATEGIC, type CrowdEvent } from '../../components/agent.js'
import { expectAgent } from '../../schedule/expect.js'
import { decisionRound } from '../../schedule/turns.js'
import type { CrowdView } from '../../schedule/types.js'

/** What `agentStatus` gives. An idle agent has no goal. */
export type AgentStatus = (typeof STATUSES)[number]

/** An agent whose goal is `'unreachable'` still walks to the nearest place that it can reach. */
export function agentStatus(crowd: CrowdView, eid: number): AgentStatus {
  expectAgent(crowd, eid, 'agentStatus')
  return STATUSES[crowd.components.Agent.status[eid]]
}

/** Whether the agent plans routes. If not, it heads for its goal, since its `navigation` or the pipeline is lower. */
export const usesRoutes = ({ components: { Agent } }: CrowdView, eid: number): boolean =>
  Agent.navigation[eid] !== CA_ONLY

/** Whether the agent may think again about its route. */
export const isStrategic = ({ components: { Agent } }: CrowdView, eid: number): boolean =>
  Agent.navigation[eid] === STRATEGIC

/** Listeners hear of it at the end of the step. */
export function raiseEvent({ components: { Agent } }: CrowdView, eid: number, event: CrowdEvent): void {
  Agent.events[eid] |= 1 << EVENTS.indexOf(event)
}

/** Whether the event has been raised for the agent in this step. */
export const hasEvent = ({ components: { Agent } }: CrowdView, eid: number, event: CrowdEvent): boolean =>
  (Agent.events[eid] & (1 << EVENTS.indexOf(event))) !== 0

/** Metres from the agent's centre within which there is no wall. It costs nothing, and may be less than the truth. */
export function knownClearance(crowd: CrowdView, eid: number): number {
  const { Place } = crowd.components
  return Place.clearance[eid]
}

/** The largest radius of those on foot, when the step began. */
export const largestRadius = (crowd: CrowdView): number => crowd.largestRadius[0]

/** Metres from the agent's centre beyond which no neighbour's centre touches its body. */
export function touchRange(crowd: CrowdView, eid: number): number {
  return crowd.components.Body.radius[eid] + crowd.largestRadius[0]
}

/** The whole number of steps, at least 1, that comes nearest to a time. */
export const stepsIn = ({ timeStep }: CrowdView, seconds: number): number =>
  Math.max(1, Math.round(seconds / timeStep))

/** The golden ratio's multiples spread any run of serial numbers evenly over an interval. */
const GOLDEN = 0.6180339887498949

/** True for each agent once in so many steps or, under `decisionInterval`, on the one of its turns that comes nearest. */
export function isTurnOf(crowd: CrowdView, eid: number, interval: number): boolean {
  const { steps, decisionSteps } = crowd
  const serial = crowd.components.Agent.serial[eid]
  if (decisionSteps > 1 && (steps + serial) % decisionSteps !== 0) return false
  const rounds = Math.max(1, Math.round(interval / decisionSteps))
  return (decisionRound(crowd) + Math.floor(serial * GOLDEN * rounds)) % rounds === 0
}

/** Whether the agent has the setting `terrain`, so that a straight line may not be its cheapest way. */
export function hasTerrainCosts(crowd: CrowdView, eid: number): boolean {
  return crowd.components.RoutePreferences.terrainCosts.count[eid] > 0
}
