/** What a game can see of its crowds, without entity ids, which a restore may change. */
import assert from 'node:assert/strict'
import { agentLink, agentRoute, agentStatus, storeOf } from 'passerby'
import { Diary } from './user-systems.js'

const FIELDS = {
  Agent: ['serial'],
  Position: ['x', 'y', 'z'],
  Velocity: ['x', 'y'],
  Pose: ['x', 'y', 'z', 'heading'],
  Gaze: ['x', 'y'],
  Body: ['radius', 'mass', 'speed', 'fixed'],
  Choice: ['replanInterval', 'maxDetour', 'strict'],
  Goal: ['x', 'y', 'active', 'removesAgent'],
  Diary: ['mood', 'sightings', 'isShy'],
}

export const serialOf = (crowd, eid) => crowd.components.Agent.serial[eid]

function observeAgent(crowd, eid) {
  const { friend, trail } = storeOf(crowd, Diary)
  const seen = {
    status: agentStatus(crowd, eid),
    route: agentRoute(crowd, eid),
    link: agentLink(crowd, eid),
    friend: serialOf(crowd, friend[eid]),
    trail: [...trail.values.subarray(trail.start[eid], trail.start[eid] + 2 * trail.count[eid])],
  }
  for (const [name, fields] of Object.entries(FIELDS))
    seen[name] = fields.map((field) => crowd.components[name][field][eid])
  return seen
}

export const observe = (crowds) =>
  crowds.map((crowd) => ({
    steps: crowd.steps,
    agents: Array.from(crowd.agents, (eid) => observeAgent(crowd, eid)),
  }))

/** The path to the first value that differs in any bit, and both values. */
function difference(a, b, path) {
  if (Object.is(a, b)) return undefined
  if (Object(a) !== a || Object(b) !== b) return `${path}: ${JSON.stringify(a)} against ${JSON.stringify(b)}`
  for (const key of Object.keys({ ...a, ...b })) {
    const found = difference(a[key], b[key], `${path}.${key}`)
    if (found) return found
  }
}

export function expectSame(a, b, complaint) {
  const found = difference(a, b, '')
  assert(!found, `${complaint}: ${found}`)
}
