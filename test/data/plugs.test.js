import { expect, it } from 'vitest'
import {
  addAgent,
  agentStatus,
  clearanceAt,
  createCrowd,
  createEnvironment,
  findRoute,
  randomPoint,
  seededRandom,
  step,
} from '../../src/index.js'
import { parseMap } from '../../src/io/index.js'
import { distance } from '../support/brute-force.js'
import { regular } from '../support/scenes.js'
import { read, withData } from './folder.js'

const RADIUS = 0.25
/** Metres that a plug may reach to either side of the route. */
const REACH = 5

/** Bodies from wall to wall across a random place on a route, up to 30° askew. None if the walls are too far apart. */
function plugAcross(environment, { points }, random) {
  const leg = 1 + Math.floor(random() * (points.length - 1))
  const [[x, y], [toX, toY], share] = [points[leg - 1], points[leg], random()]
  const angle = Math.atan2(toY - y, toX - x) + Math.PI / 2 + random() - 0.5
  const bodies = []
  for (const side of [-1, 1]) {
    for (let aside = side * RADIUS; ; aside += side * 1.6 * RADIUS) {
      if (Math.abs(aside) > REACH) return undefined
      const body = [
        x + (toX - x) * share + aside * Math.cos(angle),
        y + (toY - y) * share + aside * Math.sin(angle),
      ]
      if (clearanceAt(environment, body) < RADIUS) break
      bodies.push(body)
    }
  }
  return bodies
}

/** A trip whose plug, taken as a wall, leaves a way that is at least 3 m longer. */
function drawTrip(description, environment, random) {
  for (;;) {
    const position = randomPoint(environment, random, { radius: 0.4 })
    const goal = randomPoint(environment, random, { radius: 0.4, reachableFrom: position })
    const direct = findRoute(environment, position, goal, { radius: RADIUS })
    const plug = plugAcross(environment, direct, random)
    if (!plug || plug.some((body) => Math.min(distance(body, position), distance(body, goal)) < 1)) continue
    const obstacles = [...(description.obstacles ?? []), ...plug.map(([x, y]) => regular(x, y, RADIUS, 12))]
    const detour = findRoute(createEnvironment({ ...description, obstacles }), position, goal, {
      radius: 0.3,
    })
    if (detour.status === 'complete' && detour.length > direct.length + 3)
      return { position, goal, plug, metres: 2 * direct.length + 1.5 * detour.length }
  }
}

withData(() => {
  it.each(['BUW.wkt', 'den312d.map'].flatMap((name) => [1, 2, 3].map((seed) => [name, seed])))(
    'brings 20 trips home round a plugged passage in %s (seed %i)',
    (name, seed) => {
      const description = parseMap(read(`maps/${name}`), { name })
      const environment = createEnvironment(description)
      const random = seededRandom(seed)
      for (let trip = 0; trip < 20; trip++) {
        const { position, goal, plug, metres } = drawTrip(description, environment, random)
        const crowd = createCrowd({ environment })
        for (const body of plug) addAgent(crowd, { position: body, fixed: true })
        const eid = addAgent(crowd, { position, goal, speed: 1.2 })
        while (agentStatus(crowd, eid) !== 'arrived' && 1.2 * crowd.steps * crowd.timeStep < metres)
          step(crowd)
        expect(agentStatus(crowd, eid), `from ${position} to ${goal}`).toBe('arrived')
      }
    },
  )
})
