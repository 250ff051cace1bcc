/** Calls that only look. */
import fc from 'fast-check'
import { seededRandom } from 'passerby'
import { serialOf } from '../observe.js'
import { guidance, index, keys, oneOf, point, radius, terrain, velocity } from '../values.js'

/** A query of the environment. Its answer is traced, so a restored run must give the same. */
const asks = (name, ...args) => ({
  takes: { args: fc.tuple(...args) },
  run: (game, { args }) => game.trace.push(game.call(name, game.environment, ...args)),
})

const routeOptions = { radius, guidance, keys, clearance: oneOf(0.5, 0, 2) }

export const findRoute = asks('findRoute', point, point, fc.record(routeOptions))
export const findWeightedRoute = asks(
  'findWeightedRoute',
  point,
  point,
  fc.record({ ...routeOptions, terrain }),
)
export const listGates = asks('listGates')
export const nearestPoint = asks('nearestPoint', point, fc.record({ radius, maxDistance: oneOf(2, 50) }))
export const raycast = asks('raycast', point, point)
export const clearanceAt = asks('clearanceAt', point)
export const visibilityPolygon = asks('visibilityPolygon', point, fc.record({ range: oneOf(5, 50) }))
export const strategyFromCurve = asks('strategyFromCurve', fc.array(point, { minLength: 2, maxLength: 3 }))
export const strategyFromVelocity = asks(
  'strategyFromVelocity',
  fc.record({ position: point, velocity, timeWindow: oneOf(1, 10) }),
)

export const randomPoint = {
  takes: { seed: index, options: fc.record({ radius, reachableFrom: point }, { requiredKeys: [] }) },
  run: (game, { seed, options }) => game.call('randomPoint', game.environment, seededRandom(seed), options),
}

export const conflicts = {
  takes: { strategies: fc.tuple(guidance, guidance) },
  run: (game, { strategies }) => game.call('conflicts', ...strategies),
}

export const draw = {
  takes: { what: oneOf('outlines', 'floorTriangles', 'medialAxis') },
  run: (game, { what }) => game.call(what, game.environment),
}

/** Not traced, since some of these are empty between a restore and the next step. */
export const inspect = {
  weight: 2,
  takes: {
    agent: index,
    what: oneOf(
      'agentStrategies',
      'agentVisibility',
      'agentNeighbours',
      'agentRoute',
      'agentStatus',
      'agentLink',
    ),
  },
  run: (game, { crowd, eid, what }) => game.call(what, crowd, eid),
}

export const agentsNear = {
  takes: { point, range: oneOf(3, 50) },
  run(game, { crowd, point, range }) {
    const found = game.call('agentsNear', crowd, point, range)
    game.trace.push(found.map?.((eid) => serialOf(crowd, eid)))
  },
}
