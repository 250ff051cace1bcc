import { agentStatus, step } from '../../src/index.js'
import { box } from '../support/scenes.js'

const slope = (ring, height) => ring.map(([x, y]) => [x, y, height(x)])

/** Two floors of 20 x 10 m, one right above the other, and a switchback ramp between them at the east end. */
export const twoStoreys = {
  layers: [
    { id: 'ground', walkable: [box(0, 0, 20, 10)], obstacles: [box(8, 2, 10, 4)] },
    { id: 'up', walkable: [slope(box(20, 0, 26, 3), (x) => (x - 20) / 4)] },
    { id: 'landing', height: 1.5, walkable: [box(26, 0, 29, 6)] },
    { id: 'back', walkable: [slope(box(20, 3, 26, 6), (x) => 3 - (x - 20) / 4)] },
    { id: 'top', height: 3, walkable: [box(0, 0, 20, 10)], obstacles: [box(12, 5, 14, 7)] },
  ],
  connections: [
    {
      layers: ['ground', 'up'],
      segment: [
        [20, 0],
        [20, 3],
      ],
    },
    {
      layers: ['up', 'landing'],
      segment: [
        [26, 0],
        [26, 3],
      ],
    },
    {
      layers: ['landing', 'back'],
      segment: [
        [26, 3],
        [26, 6],
      ],
    },
    {
      layers: ['back', 'top'],
      segment: [
        [20, 3],
        [20, 6],
      ],
    },
  ],
}

/** A wall across a room, with a door near each end. */
export const twoDoors = {
  walkable: [box(0, 0, 30, 20)],
  obstacles: [box(14, 0, 16, 3), box(14, 5, 16, 15), box(14, 17, 16, 20)],
}

/** Steps until every agent has stopped walking, and gives the seconds that it took. */
export function settle(crowd, limit = 120, each = () => {}) {
  const first = crowd.steps
  do {
    step(crowd)
    each()
  } while (
    crowd.agents.some((eid) => agentStatus(crowd, eid) === 'walking') &&
    (crowd.steps - first) * 0.1 < limit
  )
  return (crowd.steps - first) * 0.1
}

export const whereIs = ({ components: { Position } }, eid) => [
  Position.x[eid],
  Position.y[eid],
  Position.z[eid],
]

export const raised = (ring, z) => ring.map(([x, y]) => [x, y, z])
