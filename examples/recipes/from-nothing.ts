/** A small pipeline for a horde: it plans and follows routes, and bodies push rather than avoid each other. */
import { addAgent, agentStatus, checkPipeline, createCrowd, createPipeline, step } from 'passerby'
import {
  arrival,
  contactForces,
  grid,
  integration,
  neighbours,
  shortestRoutes,
  visibility,
  visibleFollowing,
} from 'passerby/systems'
import { environment } from '../plaza.js'

const horde = createPipeline({
  'route-planning': shortestRoutes(),
  'spatial-index': grid(),
  visibility: visibility({ range: 3 }),
  neighbours: neighbours({ count: 4 }),
  'path-following': visibleFollowing(),
  'contact-forces': contactForces(),
  integration: integration({ relaxationTime: 0.2 }),
  arrival: arrival(),
})

const crowd = createCrowd({ environment, pipeline: horde })
const zombie = addAgent(crowd, { position: [2, 5], goal: [18, 5] })
for (let i = 0; i < 200; i++) step(crowd)
console.log(agentStatus(crowd, zombie))

console.log(checkPipeline(horde.remove('spatial-index').insertAfter('arrival', grid())))
