import * as v from 'valibot'
import { ARRIVED, EVENTS, ON_ARRIVED, type CrowdEvent } from '../components/agent.js'
import { oneOf, parseInput } from '../input/parse.js'
import { expectCrowd } from '../schedule/expect.js'
import type { Crowd } from '../schedule/types.js'
import { hasLeader } from '../systems/toolkit/goals/leaders.js'
import { removeAgent } from './agents/agents.js'

/**
 * Calls the listener at the end of each step in which the event happens to an agent, and gives a function that stops
 * this. A listener may add, remove and redirect agents. One that is to be removed on arrival is still there.
 */
export function onEvent(crowd: Crowd, event: CrowdEvent, listener: (eid: number) => void): () => void {
  expectCrowd(crowd, 'onEvent')
  parseInput(oneOf(EVENTS), event, 'onEvent: event')
  parseInput(v.function('a function'), listener, 'onEvent: listener')
  const listeners = crowd.listeners.get(event) ?? new Set()
  crowd.listeners.set(event, listeners.add(listener))
  return () => void listeners.delete(listener)
}

export function deliverEvents(crowd: Crowd): void {
  const { agents } = crowd
  const { Agent } = crowd.components
  for (let i = 0; i < agents.length; i++) if (Agent.events[agents[i]] !== 0) deliver(crowd, agents[i])
}

function deliver(crowd: Crowd, eid: number): void {
  const { Agent, Goal, RepeatedOrder } = crowd.components
  const events = Agent.events[eid]
  const serial = Agent.serial[eid]
  Agent.events[eid] = 0
  if (serial === 0) return
  for (let bit = 0; bit < EVENTS.length; bit++) {
    const listeners = events & (1 << bit) && crowd.listeners.get(EVENTS[bit])
    if (!listeners) continue
    // Over a copy, or a listener that subscribes again would be called for ever.
    for (const listener of [...listeners])
      if (listeners.has(listener) && isStillThere(crowd, eid, serial)) listener(eid)
  }
  const leaves =
    events & ON_ARRIVED &&
    Goal.removesAgent[eid] &&
    Agent.status[eid] === ARRIVED &&
    !RepeatedOrder.isReminded[eid] &&
    !hasLeader(crowd, eid)
  if (leaves && isStillThere(crowd, eid, serial)) removeAgent(crowd, eid)
}

/** A listener may have removed the agent, and even given its id to a new one. */
function isStillThere(crowd: Crowd, eid: number, serial: number): boolean {
  return crowd.components.Agent.serial[eid] === serial
}
