import { addAgent, agentStatus, createCrowd, createEnvironment, step } from 'passerby'
import { expect } from 'vitest'
import { pointToSegment, segmentsCross } from '../support/brute-force.js'
import { dividedRoom } from '../support/scenes.js'

export const line = (x0, y0, x1, y1) => [[x0, y0], [x1, y1]] // prettier-ignore

/** The room's only door, at y = 4, has a gate. */
export const door = { id: 'door', segment: line(10, 3, 10, 5), key: 'red' }
export const oneDoor = { ...dividedRoom([4, 2]), gates: [door] }
/** The second door, at y = 16, has none. */
export const twoDoors = { ...dividedRoom([4, 2], [16, 2]), gates: [door] }

export function start(description, agents, options = {}) {
  const environment = createEnvironment(description)
  const crowd = createCrowd({ environment, ...options })
  return { environment, crowd, eids: agents.map((agent) => addAgent(crowd, agent)) }
}

export const placeOf = ({ components: { Position } }, eid) => [Position.x[eid], Position.y[eid]]
export const statusesOf = (crowd, eids = [...crowd.agents]) => eids.map((eid) => agentStatus(crowd, eid))

/** Steps for some seconds, and expects the `barred` never to cross or to enter any of the gates. */
export function run(crowd, seconds, gates = [], barred = [...crowd.agents]) {
  let [crossings, deepest] = [0, 0]
  for (let i = Math.round(seconds / crowd.timeStep); i > 0; i--) {
    const before = barred.map((eid) => placeOf(crowd, eid))
    step(crowd)
    barred.forEach((eid, k) => {
      const place = placeOf(crowd, eid)
      for (const { segment } of gates) {
        crossings += +segmentsCross(before[k], place, ...segment)
        deepest = Math.max(deepest, crowd.components.Body.radius[eid] - pointToSegment(place, ...segment))
      }
    })
  }
  expect(crossings).toBe(0)
  expect(deepest).toBeLessThan(1e-3)
}
