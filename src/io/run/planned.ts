/** The space-time pipeline's part in a run: it plans for the agents who are there at the start, and sets them off. */
import type { AgentSettings } from '../../components/settings.js'
import { askedPoints, positionOf } from '../../systems/toolkit/goals/goal-state.js'
import { fullSettings } from '../../crowd/agents/profiles.js'
import { agentStatus, type Crowd } from '../../index.js'
import { PasserbyError } from '../../input/error.js'
import {
  type Plan,
  type PlanOptions,
  planScene,
  type PlanSettings,
  playPlan,
  type SceneAgent,
} from '../../space-time/index.js'
import { nearestOnFoot } from '../../space-time/walks.js'
import type { Scenario } from '../scenario/scenario.js'

/** An agent of the first frame, as the scenario gave it. */
export interface Entrant {
  id: number
  eid: number
  /** For messages. */
  name: string
  settings: AgentSettings
  plan: PlanSettings | false | undefined
}

export function planEntrants(
  crowd: Crowd,
  { pairs = [], edits = [] }: Scenario,
  entrants: readonly Entrant[],
  { onProgress, signal }: PlanOptions,
): Plan & { ids: number[] } {
  // A fixed agent cannot avoid anyone, so the plan must know of it.
  const cast = entrants.filter(({ plan, eid }) => plan !== false || crowd.components.Body.fixed[eid])
  const late = edits.findIndex(({ add, time }) => add && time > 0)
  if (late >= 0 && cast.length > 0) {
    const { time } = edits[late]
    throw new PasserbyError(
      `edits[${late}].time: expected 0, as a plan cannot meet a new obstacle, got ${time}.`,
    )
  }
  const inCast = (where: string) => (index: number) => {
    const found = cast.indexOf(entrants[index])
    if (found >= 0) return found
    throw new PasserbyError(`${where}: expected the index of a planned agent, got ${index}.`)
  }
  const scene = {
    agents: cast.map((entrant) => ({
      ...sceneAgentOf(crowd, entrant),
      friends: (entrant.plan || undefined)?.friends?.map(inCast(`${entrant.name}.plan.friends`)),
    })),
    pairs: pairs.map((pair, i) => ({ ...pair, agents: pair.agents.map(inCast(`pairs[${i}].agents`)) })),
    timeStep: crowd.timeStep,
  }
  const plan = planScene(crowd.environment, scene, {
    onProgress,
    signal,
    nameOf: (index) => cast[index].name,
  })
  playPlan(
    crowd,
    plan,
    cast.map(({ eid }) => eid),
  )
  return { ...plan, ids: cast.map(({ id }) => id) }
}

/** Metres a second; the least that the planner takes. */
const SLOWEST = 0.01

/** Read from the crowd, which has applied the profiles and drawn the speed. */
function sceneAgentOf(crowd: Crowd, { eid, name, settings, plan }: Entrant): SceneAgent {
  const { Body, Goal } = crowd.components
  const position = positionOf(crowd, eid)
  const body = { position, radius: Body.radius[eid], mass: Body.mass[eid] }
  if (Body.fixed[eid] || Body.speed[eid] < SLOWEST) return { ...body, fixed: true }
  const { waypoints, via } = fullSettings(crowd.profiles, settings, name)
  if (waypoints?.length || via?.length) {
    const key = via?.length ? 'via' : 'waypoints'
    throw new PasserbyError(
      `${name}: expected no "${key}" on a planned agent. Give it "plan": false to walk them.`,
    )
  }
  const goals = agentStatus(crowd, eid) === 'idle' ? [] : askedPoints(crowd, eid)
  return {
    ...body,
    ...plan,
    goal: nearestOnFoot(crowd.environment, position, goals, body.radius),
    speed: Body.speed[eid],
    onArrival: Goal.removesAgent[eid] ? 'remove' : 'stay',
  }
}
