/** A yard with a locked gate. The guard has the key, and the visitor waits until the gate is opened. */
import {
  addAgent,
  agentStatus,
  createCrowd,
  createEnvironment,
  findRoute,
  listGates,
  setGate,
  step,
} from 'passerby'
import { box } from '../plaza.js'

// prettier-ignore
const environment = createEnvironment({
  walkable: [box(0, 0, 20, 10)],
  obstacles: [box(10, 0, 0.4, 4), box(10, 6, 0.4, 4)],
  gates: [{ id: 'yard', segment: [[10.2, 4], [10.2, 6]], key: 'brass' }],
})
const crowd = createCrowd({ environment })
const guard = addAgent(crowd, { position: [2, 4], goal: [18, 4], keys: ['brass'] })
const visitor = addAgent(crowd, { position: [2, 6], goal: [18, 6] })

for (let i = 0; i < 200; i++) step(crowd)
console.log(agentStatus(crowd, guard), agentStatus(crowd, visitor)) // arrived unreachable
console.log(findRoute(environment, [2, 6], [18, 6], { keys: ['brass'] }).status) // complete

setGate(environment, 'yard', 'open')
for (const { id, state } of listGates(environment)) console.log(id, state) // yard open

for (let i = 0; i < 200; i++) step(crowd)
console.log(agentStatus(crowd, visitor))
