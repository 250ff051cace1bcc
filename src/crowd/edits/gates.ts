/** Opening and shutting gates while crowds walk. The mesh stays as it is, and only those whom a gate bars are told. */
import { UNREACHABLE } from '../../components/agent.js'
import { expectEditable } from '../../environment/edits/obstacles.js'
import type { Environment } from '../../environment/environment.js'
import { meetsGate } from '../../environment/queries/gates.js'
import type { GateState } from '../../environment/queries/list-gates.js'
import type { Gate } from '../../environment/source.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import { oneOf, parseInput } from '../../input/parse.js'
import { stir } from '../../schedule/turns.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { keysOf } from '../../systems/toolkit/gates.js'
import { putOutOfGates, requestRoute, startOver } from '../../systems/toolkit/goals/goal-state.js'
import { bringGates } from '../gates/bring-gates.js'
import { mayBeShorter } from './heed-change.js'
import { isBlocked } from './retrace.js'

/**
 * Opens a gate to everyone, or shuts it to all who lack its key. Every crowd on the environment heeds it, and no mesh is
 * built. Call it between steps, from a listener, or from a system that is not parallel.
 */
export function setGate(environment: Environment, id: string, state: GateState): void {
  bringGates()
  expectEditable(environment, 'setGate')
  const gate = findGate(environment, id, 'setGate')
  turnGates(environment, [gate], parseInput(oneOf(['open', 'shut']), state, 'setGate: state') === 'shut')
}

export function findGate({ gates }: Environment, id: string, where: string): Gate {
  const gate = gates.find((each) => each.id === id)
  if (gate) return gate
  const ids = gates.map((each) => each.id)
  throw new PasserbyError(`${where}: no gate has the id ${quote(id)}. ${suggest(String(id), ids)}`)
}

/** Opens these gates and shuts the rest. The crowd that is being restored has no use for details. */
export function returnGates(environment: Environment, open: readonly string[], restored: Crowd): void {
  for (const shuts of [true, false]) {
    const gates = environment.gates.filter(({ id }) => open.includes(id) !== shuts)
    turnGates(environment, gates, shuts, restored)
  }
}

function turnGates(environment: Environment, gates: readonly Gate[], shuts: boolean, restored?: Crowd): void {
  const shut = new Set(environment.shutGates)
  const turned = new Set(gates.filter((gate) => shut.has(gate) !== shuts))
  if (turned.size === 0) return
  environment.shutGates = environment.gates.filter((gate) => shut.has(gate) !== turned.has(gate))
  for (const reference of environment.workshop.crowds) {
    const crowd = reference.deref() as Crowd | undefined
    if (!crowd) continue
    // So that the workers are told.
    crowd.revision++
    if (crowd === restored) continue
    crowd.components.Agent.areAllStirred[0] = 1
    for (const gate of turned)
      for (const eid of crowd.agents)
        if (!keysOf(crowd, eid).includes(gate.key!)) heedGate(crowd, eid, gate, shuts)
  }
}

/** An agent plans again if a way by an opened gate might be this share of its own, or less. */
const WORTH_A_LOOK = 0.99

function heedGate(crowd: Crowd, eid: number, gate: Gate, shuts: boolean): void {
  const { Agent, Goal, Route, Crossing, Body } = crowd.components
  // A rider plans when it gets off.
  if (Crossing.link[eid] !== NONE) return
  if (shuts ? putOutOfGates(crowd, eid) : Agent.status[eid] === UNREACHABLE) return startOver(crowd, eid)
  if (!Goal.active[eid] || Route.points.count[eid] === 0) return
  if (!shuts) {
    if (!mayBeShorter(crowd, eid, gate.box, WORTH_A_LOOK)) return
    Route.keepsTail[eid] = 0
  } else if (isBlocked(crowd, eid, (from, to) => meetsGate(crowd.mesh, gate, from, to, Body.radius[eid]))) {
    Route.keepsTail[eid] = 1
  } else if (Route.link[eid] !== NONE) {
    Route.isInDoubt[eid] = 1
  } else return
  stir(crowd, eid)
  requestRoute(crowd, eid)
}
