import { expect, test } from 'vitest'
import { recordsOf } from '../../src/components/list.js'
import { heedChange } from '../../src/crowd/edits/heed-change.js'
import { EVERYTHING } from '../../src/environment/environment.js'
import { depthInCell } from '../../src/environment/queries/nearby.js'
import {
  adaptive,
  addAgent,
  addObstacle,
  agentLink,
  agentRoute,
  agentStatus,
  createCrowd,
  createEnvironment,
  defineSystem,
  densityRoutes,
  drawnRoutes,
  onEvent,
  randomPoint,
  removeObstacle,
  seededRandom,
  setGoal,
  step,
} from '../../src/index.js'
import { advance } from '../support/crowds.js'
import { forSeeds, times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { raised, settle, twoStoreys, whereIs } from './scenes.js'

const building = { ...twoStoreys, links: [{ from: [2, 8, 0], to: [2, 8, 3], twoWay: true, duration: 3 }] }
const everyKind = () => adaptive().add('route-planning', drawnRoutes()).add('route-planning', densityRoutes())

function populate(crowd, random) {
  const anywhere = () => randomPoint(crowd.environment, random)
  const orders = [
    () => ({}),
    () => ({ goal: anywhere() }),
    () => ({ goal: anywhere(), route: 'density' }),
    () => ({ goal: { anyOf: [anywhere(), anywhere()] } }),
    () => ({ via: [anywhere(), anywhere()], route: 'drawn' }),
    () => ({ waypoints: [{ goal: anywhere(), wait: 3 }], goal: anywhere() }),
    () => ({ goal: [60, 5, 3] }),
    () => ({ position: [1, 6, 0], goal: [3, 9, 3] }),
  ]
  return times(16, (i) => addAgent(crowd, { position: anywhere(), ...orders[i % orders.length]() }))
}

/** Every cell holds the point that it goes with, and every exit leads to the next. */
function expectSoundIds({ agents, mesh, components }) {
  const { Place, Goal, Route, Progress, RoutePreferences, Memory, Crossing } = components
  const { cells, passages } = mesh
  const holds = ([x, y, cell]) =>
    cell === -1 || (cells.live[cell] === 1 && depthInCell(cells, cell, x, y) > -1e-6)
  for (const eid of agents) {
    const places = [
      [Place.x[eid], Place.y[eid], Crossing.link[eid] === -1 ? Place.cell[eid] : -1],
      [Goal.x[eid], Goal.y[eid], Goal.cell[eid]],
      [Route.endX[eid], Route.endY[eid], Route.points.count[eid] > 0 ? Route.endCell[eid] : -1],
      ...recordsOf(Goal.choices, eid),
      ...recordsOf(RoutePreferences.drawn, eid),
    ]
    expect(places.filter((place) => !holds(place))).toEqual([])
    const exits = recordsOf(Route.exits, eid).flat()
    const shunned = Memory.shunned
      .subarray(4 * eid, 4 * eid + 4)
      .filter((_, i) => Memory.forgottenAt[4 * eid + i])
    const remembered = [...exits, ...shunned, ...Route.earlierExits.subarray(3 * eid, 3 * eid + 3)]
    expect(remembered.filter((exit) => exit !== -1 && !passages.live[exit >> 1])).toEqual([])
    expect(exits.slice(1).map((exit) => passages.region[exit])).toEqual(
      exits.slice(0, -1).map((exit) => passages.region[exit ^ 1]),
    )
    expect(Progress.exitsPassed[eid]).toBeLessThanOrEqual(exits.length)
  }
}

test('no agent keeps a dead id, after edits between steps or in any slot', () => {
  forSeeds(4, (random) => {
    const environment = createEnvironment(building)
    const standing = []
    const edit = () => {
      const [x, y] = [random() * 27, random() * 8]
      const crate = raised(box(x, y, x + 0.3 + random() * 4, y + 0.3 + random() * 4), random() * 3)
      if (standing.length > 3) removeObstacle(environment, standing.shift())
      else standing.push(addObstacle(environment, crate))
      expectSoundIds(crowd)
    }
    const editor = defineSystem({ name: 'editor', run: ({ steps }) => void (steps % 10 === 5 && edit()) })
    const { slots } = everyKind()
    const pipeline = everyKind().insertBefore(slots[Math.floor(random() * slots.length)].name, editor)
    const crowd = createCrowd({ environment, pipeline })
    populate(crowd, random)
    for (let round = 0; round < 12; round++) {
      advance(crowd, 1)
      edit()
      for (const eid of crowd.agents) agentRoute(crowd, eid)
    }
  })
})

test('the route of an agent that has arrived can be read after an edit', () => {
  for (let x = 6; x < 12; x++) {
    const environment = createEnvironment({
      walkable: [box(0, 0, 20, 10)],
      obstacles: [box(4, 2, 5, 3), box(14, 7, 15, 8)],
    })
    const crate = addObstacle(environment, box(x, 5.5, x + 1, 6.5))
    const crowd = createCrowd({ environment })
    const eid = addAgent(crowd, { position: [1, 5], goal: [19, 5] })
    settle(crowd)
    removeObstacle(environment, crate)
    expect(agentRoute(crowd, eid).strategy).toEqual({ '#0': 'left', '#1': 'right' })
  }
})

test('a rebuild of the mesh leaves those whom it does not touch as they were, without a search', () => {
  const environment = createEnvironment(building)
  const crowd = createCrowd({ environment, pipeline: everyKind() })
  const eids = [
    { position: [1, 4, 0], goal: [12, 4, 0] },
    { position: [19, 6.5, 3], goal: [5, 6, 3] },
    { position: [19, 2.5, 3], goal: [19.5, 0.3, 3] },
    { position: [5, 1, 3], goal: [5, 1.5, 3] },
    { position: [6, 6, 0], goal: [6, 6, 3] },
    { position: [9, 9, 3], goal: [-9, 2, 3] },
    { position: [9, 1, 3] },
  ].map((agent) => addAgent(crowd, agent))
  advance(crowd, 1)
  const state = () =>
    eids.map((eid) => [whereIs(crowd, eid), agentStatus(crowd, eid), agentRoute(crowd, eid)?.points])
  const [before, { cells }, { strategy }] = [state(), environment.mesh, agentRoute(crowd, eids[1])]
  addObstacle(environment, raised(box(19.3, 0, 20.3, 1), 0))
  expect(environment.mesh.cells).not.toBe(cells)
  expect(state()).toEqual(before)
  expect(agentRoute(crowd, eids[1]).strategy).toMatchObject(strategy)
  expect(eids.map((eid) => crowd.components.Route.wantedSince[eid])).toEqual(eids.map(() => -1))
  expectSoundIds(crowd)
})

test('an edit does not lose a position that the game has just written', () => {
  const crowd = createCrowd({ environment: createEnvironment({ walkable: [box(0, 0, 20, 10)] }) })
  const eid = addAgent(crowd, { position: [2, 2], goal: [2, 2] })
  step(crowd)
  crowd.components.Position.x[eid] = 15
  addObstacle(crowd.environment, box(8, 8, 9, 9))
  step(crowd)
  expect(agentStatus(crowd, eid)).toBe('walking')
  expect(whereIs(crowd, eid)[0]).toBeCloseTo(15, 0)
})

test('agents are rebuilt from facts alone, in place and without events', () => {
  const crowd = createCrowd({ environment: createEnvironment(building), pipeline: everyKind() })
  const eids = populate(crowd, seededRandom(3))
  setGoal(crowd, eids[0], whereIs(crowd, eids[0]))
  advance(crowd, 2.5)
  expect(eids.some((eid) => agentLink(crowd, eid))).toBe(true)
  const { Place, Goal, Route, Progress, RoutePreferences, Memory } = crowd.components
  const state = () => eids.map((eid) => [whereIs(crowd, eid), agentStatus(crowd, eid), agentLink(crowd, eid)])
  const before = state()
  const caches = [
    Place,
    Progress,
    Route,
    { ...Memory, forgottenAt: 0 },
    { x: Goal.x, y: Goal.y, cell: Goal.cell },
  ]
  for (const field of caches.flatMap(Object.values)) if (field.fill) field.fill(12_345)
  for (const list of [Route.exits, Route.points, RoutePreferences.drawn]) list.values.fill(12_345)
  const events = []
  for (const event of ['unreachable', 'replanned', 'link']) onEvent(crowd, event, () => events.push(event))
  heedChange(crowd, EVERYTHING)
  expect(state()).toEqual(before)
  expectSoundIds(crowd)
  step(crowd)
  expect(events).toEqual([])
  settle(crowd)
  expect(eids.filter((eid) => agentStatus(crowd, eid) === 'arrived')).toHaveLength(13)
})

test('a route is found again through a passage that has one region on both sides', () => {
  const environment = createEnvironment({ walkable: [[[0, 0], [20, 0], [8, 20]]] }) // prettier-ignore
  const crowd = createCrowd({ environment })
  const eid = addAgent(crowd, { position: [3, 0.75], goal: [9, 0.75] })
  step(crowd)
  addObstacle(environment, [[5, 1], [8, 2], [6, 2]]) // prettier-ignore
  const { region } = environment.mesh.passages
  expect(region[0]).toBe(region[1])
  expect(crowd.components.Route.exits.count[eid]).toBe(1)
})
