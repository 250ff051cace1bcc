// The scenes of the stored samples. They take the library as an argument, so that any release can write or open them.
// A stored sample depends on its scene: add scenes, but change none.
import { addEntity, createWorld } from 'bitecs'

// prettier-ignore
const box = (x, y, w, h, ...z) => [[x, y, ...z], [x + w, y, ...z], [x + w, y + h, ...z], [x, y + h, ...z]]

const yard = {
  walkable: [box(0, 0, 30, 16)],
  obstacles: [
    { id: 'wall', polygon: box(15, 0, 0.4, 16) },
    { id: 'kiosk', polygon: box(6, 6, 3, 3) },
    box(21, 6, 3, 4),
  ],
  openings: [box(14, 3, 3, 1.2), box(14, 11, 3, 1.6)],
  regions: [{ type: 'grass', polygon: box(18, 0, 8, 5) }],
}

// prettier-ignore
const building = {
  layers: [
    {
      id: 'hall',
      walkable: [box(0, 0, 20, 10)],
      obstacles: [{ id: 'pillar', polygon: box(9, 4, 2, 2) }, { id: 'desk', polygon: box(14, 7, 2, 1) }],
      regions: [{ type: 'mud', polygon: box(3, 0, 4, 4) }, { type: 'carpet', polygon: box(12, 0, 6, 2) }],
    },
    { id: 'ramp', walkable: [[[20, 0, 0], [30, 0, 3], [30, 3, 3], [20, 3, 0]]] },
    { id: 'deck', height: 3, walkable: [box(30, 0, 4, 10), box(0, 6, 30, 4)] },
    { id: 'island', height: 3, walkable: [box(0, 16, 12, 6), box(16, 16, 3, 3)] },
  ],
  connections: [
    { layers: ['hall', 'ramp'], segment: [[20, 0], [20, 3]] },
    { layers: ['ramp', 'deck'], segment: [[30, 0], [30, 3]] },
  ],
  links: [
    { id: 'lift', from: [1, 8, 0], to: [1, 8, 3], cost: 5, duration: null },
    { id: 'rope', from: [6, 9.5, 3], to: [6, 17, 3], twoWay: true, duration: 8 },
  ],
}

/** Edits of every kind: named, numbered, undone, of the description's own, hidden, and across a connection. */
function edit({ addObstacle, removeObstacle }, environment) {
  addObstacle(environment, { id: 'crate', polygon: box(5, 6, 1, 1, 0) })
  removeObstacle(environment, addObstacle(environment, box(17, 4, 1, 1, 0)))
  removeObstacle(environment, 'desk')
  addObstacle(environment, { id: 'chest', polygon: box(9.5, 4.5, 1, 1, 0) })
  addObstacle(environment, { id: 'bollard', polygon: box(19.7, 2.2, 0.6, 0.6, 0) })
  addObstacle(environment, box(20, 7, 1, 1, 3))
  return environment
}

export const MESHES = {
  flat: (api) => api.createEnvironment(yard),
  layered: (api) => api.createEnvironment(building),
  edited: (api) => edit(api, api.createEnvironment(building)),
}

/** A user's level, with a field of every kind. */
function diary({
  defineComponent,
  defineSystem,
  entity,
  f32,
  f64,
  i32,
  list,
  perCrowd,
  reserve,
  storeOf,
  u8,
}) {
  const Diary = defineComponent('Diary', {
    metres: f64(),
    mood: u8({ width: 2, initial: 7 }),
    friend: entity(),
    visits: list(f32({ width: 2 })),
    entries: perCrowd(i32()),
  })
  const keepDiary = defineSystem({
    name: 'keep-diary',
    reads: ['Position', 'Velocity', 'Neighbours'],
    writes: [Diary],
    run(crowd, agents) {
      const { Position, Velocity, Neighbours } = crowd.components
      const { metres, friend, visits, entries } = storeOf(crowd, Diary)
      for (const eid of agents) {
        if (crowd.steps % 10 === 0) {
          if (!reserve(crowd, visits, eid, visits.count[eid] + 1)) continue
          visits.values.set([Position.x[eid], Position.y[eid]], visits.start[eid] + 2 * visits.count[eid]++)
          entries[0]++
        }
        metres[eid] += Math.sqrt(Velocity.x[eid] ** 2 + Velocity.y[eid] ** 2) * crowd.timeStep
        if (Neighbours.agents.count[eid] > 0)
          friend[eid] = Neighbours.agents.values[Neighbours.agents.start[eid]]
      }
    },
  })
  return keepDiary
}

function inBuilding(pipelineOf) {
  const create = (api) => {
    const world = createWorld()
    for (let i = 0; i < 3; i++) addEntity(world)
    const pipeline = pipelineOf(api)
      .add('route-planning', api.weightedRoutes(), api.drawnRoutes(), api.densityRoutes(), api.sideRoutes())
      .add('path-following', api.miran(), api.irm())
      .add('avoidance', api.orca())
      .insertAfter('path-following', api.lookahead({ method: 'none' }))
      .insertAfter('integration', diary(api))
    const profiles = { cart: { radius: 0.4, mass: 200, speed: 0.9 } }
    return api.createCrowd({ environment: MESHES.layered(api), pipeline, world, profiles, seed: 5 })
  }
  // prettier-ignore
  const play = (api, crowd) => {
    const add = (position, settings) => api.addAgent(crowd, { position, ...settings })
    const walk = (steps) => Array.from({ length: steps }, () => api.step(crowd))
    const courier = add([13, 2, 0], {
      entity: 2,
      waypoints: [{ goal: [15, 2, 0], wait: 6 }, [18, 5, 0]],
      goal: { anyOf: [[33, 1, 3], { area: box(12, 6, 2, 4, 3) }] },
    })
    api.follow(crowd, add([12, 1, 0], { speed: 1.5 }), courier)
    api.follow(crowd, add([3, 5, 0]), () => [18, 8.5, 0])
    api.drive(crowd, add([32, 8, 3]), [0, -0.1])
    add([2, 8, 0], { goal: [4, 7, 3] })
    add([7, 8.5, 3], { goal: [2, 20, 3], profile: 'cart' })
    add([7, 18, 3], { goal: [25, 8, 3], onArrival: 'remove' })
    add([12, 9, 0], { fixed: true, radius: 0.5 })
    add([8, 9, 0], { goal: [7, 9, 0] })
    add([10, 20, 3], { goal: [17, 17, 3] })
    add([1, 1, 0], { goal: [19, 1, 0], route: 'weighted', following: 'miran', terrain: { mud: null, carpet: 0.5 } })
    add([18, 9, 0], { route: 'drawn', via: [[13, 7, 0], [12, 3, 0], [8, 2, 0], [2, 3, 0]], following: 'irm' })
    add([22, 1, 0.6], { goal: [28, 8, 3], route: 'side', side: 0.8, clearance: 0.2, avoidance: 'orca' })
    add([31, 2, 3], { goal: [16, 4, 0], route: 'density', crowdAversion: 2, lookahead: 'hybrid', profile: 'pedestrian' })
    add([4, 9, 0], { goal: [13, 5, 0], navigation: 'standard', strict: true, maxDetour: null, replanInterval: 1, arrivalRadius: 1 })
    api.removeAgent(crowd, add([16, 5, 0]))
    add([16, 6, 0])
    walk(20)
    edit(api, crowd.environment)
    api.setGuidance(crowd, { pillar: 'left', crate: 'right' })
    walk(20)
    api.update(crowd, 0.13)
  }
  return { create, play }
}

/** Two crowds at the doors of an environment that was never edited. */
function inYard(pipelineOf, goalsOf) {
  const create = (api) =>
    api.createCrowd({ environment: MESHES.flat(api), pipeline: pipelineOf(api), timeStep: 0.05 })
  const play = (api, crowd) => {
    for (let i = 0; i < 16; i++) {
      const [x, y] = [i % 2 ? 11 + (i % 3) : 18 + (i % 3) * 0.7, 1 + 0.8 * i]
      api.addAgent(crowd, { position: [x, y], goal: goalsOf(i, x, y), speed: [1, 1.4] })
    }
    for (let i = 0; i < 90; i++) api.step(crowd)
  }
  return { create, play }
}

const signs = [{ position: [10, 8], guidance: { kiosk: 'left' }, range: 4 }]

export const SNAPSHOTS = {
  adaptive: inBuilding((api) => api.adaptive()),
  strategic: inBuilding((api) => api.strategic()),
  signs: inYard(
    (api) => api.adaptive({ signs }),
    (i) => [i % 2 ? 28 : 2, 15 - 0.9 * i],
  ),
  'ca-only': inYard(
    (api) => api.caOnly(),
    (i, x, y) => [i % 2 ? 11 : 18, 15.5 - y],
  ),
  'space-time': {
    create: (api) =>
      api.createCrowd({
        environment: api.createEnvironment({ walkable: [box(0, 0, 16, 0.7), box(10.6, 0, 0.8, 1.4)] }),
        pipeline: api.adaptive().insertAfter('integration', api.playback()),
      }),
    play(api, crowd) {
      const agents = [
        { position: [0.5, 0.35], goal: [15.5, 0.35] },
        { position: [15.5, 0.35], goal: [0.5, 0.35] },
      ]
      const robots = agents.map(({ position }) => api.addAgent(crowd, { position }))
      api.playPlan(crowd, api.planScene(crowd.environment, { agents }), robots)
      for (let i = 0; i < 30; i++) api.step(crowd)
    },
  },
}
