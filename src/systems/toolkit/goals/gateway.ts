/**
 * Those who are cut off at a gate make room for those who hold its key. There is no stepping aside in a gateway, and
 * whoever is pushed against the gate plugs it. So they stop short of it, and back away.
 */
import { UNREACHABLE } from '../../../components/agent.js'
import { Disc } from '../../../environment/mesh.js'
import { Meeting, meetsGate } from '../../../environment/queries/gates.js'
import { norm } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { loadBody } from '../body.js'
import { keysOf } from '../gates.js'
import { gatesNear } from '../near-gates.js'

/** Metres before a gate that are left free: room for a file of holders to form. */
const GATEWAY = 3

const body = new Disc()
const meeting = new Meeting()

/** Whether the agent is cut off near a gate, and a neighbour walks with its key. `meeting` is then on that gate. */
export function isInGateway(crowd: CrowdView, eid: number): boolean {
  const { Agent, Body, Goal, Neighbours } = crowd.components
  if (Agent.status[eid] !== UNREACHABLE) return false
  const range = GATEWAY + Body.radius[eid]
  return gatesNear(crowd, eid, range).some((gate) => {
    const { values, start, count } = Neighbours.agents
    const isWanted = values
      .subarray(start[eid], start[eid] + count[eid])
      .some((other) => Goal.active[other] && keysOf(crowd, other).includes(gate.key!))
    loadBody(crowd, eid, body)
    return isWanted && meetsGate(crowd.mesh, gate, body, body, range, meeting)
  })
}

/** Sets `PreferredVelocity` for such an agent, and returns whether it is one. */
export function backOutOfGateway(crowd: CrowdView, eid: number): boolean {
  if (!isInGateway(crowd, eid)) return false
  const { Body, PreferredVelocity } = crowd.components
  const x = body.x - meeting.place.x
  const y = body.y - meeting.place.y
  const distance = norm(x, y)
  PreferredVelocity.x[eid] = (x * Body.speed[eid]) / distance || 0
  PreferredVelocity.y[eid] = (y * Body.speed[eid]) / distance || 0
  PreferredVelocity.reach[eid] = GATEWAY + body.radius - distance
  return true
}
