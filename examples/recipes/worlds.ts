/** A hall with a ramp and a lift up to a deck, a crate that comes and goes, and an errand. */
import {
  addAgent,
  addObstacle,
  agentLink,
  agentStatus,
  createCrowd,
  createEnvironment,
  finishLink,
  loadEnvironment,
  onEvent,
  removeObstacle,
  saveEnvironment,
  step,
} from 'passerby'
import { box } from '../plaza.js'

// prettier-ignore
const built = createEnvironment({
  layers: [
    { id: 'hall', walkable: [box(0, 0, 20, 10)] },
    { id: 'ramp', walkable: [[[20, 0, 0], [30, 0, 3], [30, 3, 3], [20, 3, 0]]] },
    { id: 'deck', height: 3, walkable: [box(30, 0, 4, 10), box(0, 6, 30, 4)] },
  ],
  connections: [
    { layers: ['hall', 'ramp'], segment: [[20, 0], [20, 3]] },
    { layers: ['ramp', 'deck'], segment: [[30, 0], [30, 3]] },
  ],
  links: [{ id: 'lift', from: [1, 8, 0], to: [1, 8, 3], cost: 10, duration: null }],
})

const bytes = saveEnvironment(built)
const environment = loadEnvironment(bytes)

const crowd = createCrowd({ environment })

onEvent(crowd, 'link', (eid) => {
  console.log(`takes the ${agentLink(crowd, eid)!.id}`)
  finishLink(crowd, eid) // when your animation has ended
})

// prettier-ignore
const courier = addAgent(crowd, {
  position: [15, 2, 0],
  waypoints: [[10, 2, 0], { goal: [5, 8, 3], wait: 2 }],
  goal: { anyOf: [[32, 1, 3], { area: [[12, 6, 3], [14, 6, 3], [14, 10, 3], [12, 10, 3]] }] },
})

const crate = addObstacle(environment, [[12, 1, 0], [13, 1, 0], [13, 3, 0], [12, 3, 0]]) // prettier-ignore
for (let i = 0; i < 100; i++) step(crowd)
removeObstacle(environment, crate)

for (let i = 0; i < 400; i++) step(crowd)
const { x, z } = crowd.components.Position
console.log(`${agentStatus(crowd, courier)} at x = ${Math.floor(x[courier])}, z = ${z[courier].toFixed(0)}`)
