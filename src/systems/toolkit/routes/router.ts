/** The one planner of this thread, and the algorithms that can drive it for an agent. */
import { STRATEGIC } from '../../../components/agent.js'
import { SHUNNED_EXITS, Traffic } from '../../../components/memory.js'
import { Planner, type Attempt } from '../../../planning/planner.js'
import type { CrowdView } from '../../../schedule/types.js'
import { storeOf } from '../../../schedule/view.js'
import { loadBody } from '../body.js'

/**
 * Plans for an agent from `planner.start` to `planner.goal`, under `planner.constraints` and within
 * `planner.maxLength`. It leaves the answer in the planner, as `planner.plan` does, and gives whether there is one.
 */
export type Router = (crowd: CrowdView, eid: number) => boolean

export const planner = new Planner()

/** By name. A route system enters its own when it is made, so the strategic level re-plans the way the agent plans. */
export const routers = new Map<string, Router>()

/** Sets the planner's start to the agent, and gives the agent's way of planning. */
export function askFor(crowd: CrowdView, eid: number): Attempt {
  const { Algorithm, RoutePreferences } = crowd.components
  const router = routers.get(crowd.offers.route[Algorithm.route[eid]])
  loadBody(crowd, eid, planner.start)
  recall(crowd, eid)
  planner.delays = tollsFor(crowd, eid)
  planner.clearance = RoutePreferences.clearance[eid]
  return () => (router ? router(crowd, eid) : planner.plan(crowd.mesh))
}

/** The planner would otherwise keep alive an array of the last crowd that it served. */
export function forgetTolls(): void {
  planner.delays = undefined
}

function tollsFor(crowd: CrowdView, eid: number): Float32Array | undefined {
  if (!crowd.written.has(Traffic.name) || crowd.components.Agent.navigation[eid] !== STRATEGIC)
    return undefined
  const { tolls, stamp } = storeOf(crowd, Traffic)
  return stamp[0] === crowd.environment.stamp ? tolls : undefined
}

function recall({ components: { Memory }, steps }: CrowdView, eid: number): void {
  const { shunned, learnt } = planner.constraints
  const { values, start, count } = Memory.decisions
  shunned.count = learnt.count = 0
  for (let at = eid * SHUNNED_EXITS; at < (eid + 1) * SHUNNED_EXITS; at++) {
    if (Memory.forgottenAt[at] > steps) shunned.push(Memory.shunned[at])
  }
  for (let i = 0; i < 2 * count[eid]; i++) learnt.push(values[start[eid] + i])
}
