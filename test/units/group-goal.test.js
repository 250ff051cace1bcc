import { addComponent, createWorld, query } from 'bitecs'
import { describe, expect, it } from 'vitest'
import {
  addAgent,
  addObstacle,
  agentStatus,
  configureAgent,
  createCrowd,
  createEnvironment,
  removeAgent,
  restore,
  seededRandom,
  setGate,
  setGoal,
  setGroupGoal,
  snapshot,
  step,
  teleport,
} from '../../src/index.js'
import { expectHarmlessRefusal, positionOf, positions, recordEvents, run, speedOf } from '../crowd/support.js'
import { box } from '../support/scenes.js'

const FIELD = box(-60, -50, 60, 50)

/** A square room round (30, 0), with a door in its west wall. */
const room = (half, door) => [
  box(29.7 - half, door / 2, 30 - half, half),
  box(29.7 - half, -half, 30 - half, -door / 2),
  box(29.7 - half, half, 30.3 + half, half + 0.3),
  box(29.7 - half, -half - 0.3, 30.3 + half, -half),
  box(30 + half, -half, 30.3 + half, half),
]

/** Units of radii 0.3 to 1 m, in a square round (-25, 0). */
function army(count, { obstacles = [], gates = [], settings, ...options } = {}) {
  const environment = createEnvironment({ walkable: [FIELD], obstacles, gates })
  const crowd = createCrowd({ environment, ...options })
  const random = seededRandom(3)
  const side = Math.ceil(Math.sqrt(count))
  const units = Array.from({ length: count }, (_, i) => {
    const [column, row] = [i % side, Math.floor(i / side)].map((at) => 2.2 * (at - (side - 1) / 2))
    return addAgent(crowd, {
      position: [column - 25, row],
      radius: 0.3 + 0.7 * random(),
      speed: 4,
      ...settings,
    })
  })
  return { environment, crowd, units }
}

/** Steps until all have stopped, or for 120 s. */
function settle(crowd, afterEach) {
  const isBusy = (eid) => crowd.components.Goal.active[eid] || speedOf(crowd, eid) > 0.01
  for (let i = 0; i * crowd.timeStep < 120 && crowd.agents.some(isBusy); i++) {
    step(crowd)
    afterEach?.()
  }
  expect(crowd.agents.some(isBusy), 'someone still moves').toBe(false)
}

const distance = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by)
const centreOf = (points) => [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / points.length)
const furthest = (crowd, point) => Math.max(...positions(crowd).map((p) => distance(p, point)))
const statuses = (crowd, units = [...crowd.agents]) => [
  ...new Set(units.map((eid) => agentStatus(crowd, eid))),
]
const places = ({ agents, components: { Goal } }) => Array.from(agents, (eid) => [Goal.x[eid], Goal.y[eid]])

describe('a cluster', () => {
  it.each([
    ['slow', { settings: { speed: 1.2 } }],
    ['of mixed speeds', { settings: { speed: [2, 6] } }],
    ['at 60 Hz', { settings: { speed: 6, acceleration: 20 }, timeStep: 1 / 60, decisionInterval: 0.1 }],
    ['through a door', { obstacles: room(14, 4) }],
  ])('of 150 settles round the point: %s', (_, options) => {
    const { crowd, units } = army(150, options)
    const log = recordEvents(crowd, ['arrived'])
    setGroupGoal(crowd, units, [30, 0])
    settle(crowd)
    expect(statuses(crowd)).toEqual(['arrived'])
    expect(log).toHaveLength(150)
    expect(distance(centreOf(positions(crowd)), [30, 0])).toBeLessThan(1.5)
    expect(furthest(crowd, [30, 0])).toBeLessThan(13)
  })

  it('is centred even if the army is drawn up by size', () => {
    const { crowd, units } = army(150)
    units.forEach((eid, i) => configureAgent(crowd, eid, { radius: 0.3 + (0.7 * i) / 149 }))
    setGroupGoal(crowd, units, [30, 0])
    settle(crowd)
    expect(distance(centreOf(positions(crowd)), [30, 0])).toBeLessThan(1.5)
    expect(furthest(crowd, [30, 0])).toBeLessThan(13)
  })

  it('of one stands on the point, and of none does nothing', () => {
    const { crowd, units } = army(1)
    setGroupGoal(crowd, [], [3, 4])
    expect(statuses(crowd)).toEqual(['idle'])
    setGroupGoal(crowd, units, [3, 4])
    expect(places(crowd)).toEqual([[3, 4]])
  })

  it('gives places that do not overlap, by ways that seldom cross', () => {
    const { crowd, units } = army(150)
    setGroupGoal(crowd, units, [10, 30])
    const [from, to] = [positions(crowd), places(crowd)]
    const { radius } = crowd.components.Body
    const side = (i, p) =>
      Math.sign((to[i][0] - from[i][0]) * (p[1] - from[i][1]) - (to[i][1] - from[i][1]) * (p[0] - from[i][0]))
    const parts = (i, k) => side(i, from[k]) !== side(i, to[k])
    const pairs = units.flatMap((_, i) => units.slice(0, i).map((_, k) => [i, k]))
    expect(pairs.filter(([i, k]) => distance(to[i], to[k]) < radius[units[i]] + radius[units[k]])).toEqual([])
    expect(pairs.filter(([i, k]) => parts(i, k) && parts(k, i)).length / pairs.length).toBeLessThan(0.1)
  })

  it.each([
    ['a thin wall', [box(30, -12, 30.1, 12)], [31, 0], ([x]) => x > 30.1],
    ['a door', room(10, 3), [21.5, 0], ([x]) => x > 19.7],
    ['a corridor', [box(0, 2, 60, 2.2), box(0, -2.2, 60, -2)], [35, 0], ([, y]) => Math.abs(y) < 2],
  ])("lies on the point's side of %s", (_, obstacles, point, isInside) => {
    const { crowd, units } = army(40, { obstacles })
    setGroupGoal(crowd, units, point)
    expect(places(crowd).filter((place) => !isInside(place))).toEqual([])
    settle(crowd)
    expect(statuses(crowd)).toEqual(['arrived'])
    expect(positions(crowd).filter((position) => !isInside(position))).toEqual([])
  })

  it('spills out of a room that is too small', () => {
    const { crowd, units } = army(50, { obstacles: room(3, 3) })
    setGroupGoal(crowd, units, [30, 0])
    settle(crowd)
    expect(statuses(crowd)).toEqual(['arrived'])
    expect(furthest(crowd, [27, 0])).toBeLessThan(13)
  })
})

describe('a formation', () => {
  it('keeps its shape', () => {
    const { crowd, units } = army(20)
    const before = positions(crowd)
    const [x, y] = centreOf(before)
    setGroupGoal(crowd, units, [20, 25], { formation: 'keep' })
    settle(crowd)
    positions(crowd).forEach((p, i) =>
      expect(distance(p, [before[i][0] - x + 20, before[i][1] - y + 25])).toBeLessThan(0.6),
    )
  })

  it('turns offsets to the way of travel', () => {
    const { crowd, units } = army(4)
    const formation = [[3, 0], [0, 3], [0, -6], [-4, 0], [50, 50]] // prettier-ignore
    setGroupGoal(crowd, units, [-25, 30], { formation })
    settle(crowd)
    for (const [ahead, left] of formation.slice(0, 4))
      expect(Math.min(...positions(crowd).map((p) => distance(p, [-25 - left, 30 + ahead])))).toBeLessThan(
        0.6,
      )
  })

  it('folds where walls cut it, and stays whole behind a pillar', () => {
    const obstacles = [box(0, 5, 60, 5.2), box(29.5, -2, 30.5, -1)]
    const { crowd, units } = army(9, { obstacles })
    setGroupGoal(crowd, units, [30, 0], { formation: units.map((_, i) => [0, 4 * (i - 4)]) })
    expect(places(crowd).filter(([, y]) => y > 5)).toEqual([])
    expect(places(crowd).filter(([x, y]) => Math.abs(x - 30) < 0.5 && y < -3)).toHaveLength(4)
  })
})

describe('the way of a group', () => {
  /** How many pass north and south of y = 0, at x = 0. */
  function sidesTaken({ crowd, units }, afterEach) {
    const sides = new Map()
    setGroupGoal(crowd, units, [30, 0])
    settle(crowd, () => {
      afterEach?.()
      for (const [i, [x, y]] of positions(crowd).entries()) if (Math.abs(x) < 1) sides.set(i, y > 0)
    })
    return [true, false]
      .map((side) => [...sides.values()].filter((each) => each === side).length)
      .sort((a, b) => a - b)
  }

  it('is on one side of a building', () => {
    expect(sidesTaken(army(36, { obstacles: [box(-4, -4, 4, 4)] }))).toEqual([0, 36])
  })

  it('is on one side of a building that is placed as it marches', () => {
    const scene = army(36)
    const build = () => scene.crowd.steps === 3 && addObstacle(scene.environment, box(-4, -4, 4, 4))
    expect(sidesTaken(scene, build)).toEqual([0, 36])
  })

  it('parts round a post, and for a large gain', () => {
    expect(sidesTaken(army(36, { obstacles: [box(-0.3, -0.3, 0.3, 0.3)] }))[0]).toBeGreaterThan(10)
    const twoDoors = [box(-1, -50, 1, -6.5), box(-1, -4, 1, 4), box(-1, 6.5, 1, 50)]
    expect(sidesTaken(army(100, { obstacles: twoDoors }))[0]).toBeGreaterThan(25)
  })
})

describe('a point that cannot be reached', () => {
  const gated = { obstacles: room(10, 4), gates: [{ id: 'door', segment: [[19.85, -2], [19.85, 2]], key: 'brass' }] } // prettier-ignore

  it('gathers the group at the nearest place, and says so once', () => {
    const { crowd, units } = army(20, { obstacles: [box(20, -10, 40, 10)] })
    const log = recordEvents(crowd, ['arrived', 'unreachable'])
    setGroupGoal(crowd, units, [26, 0])
    settle(crowd)
    expect(log).toEqual(units.map((eid) => ['unreachable', eid]))
    expect(statuses(crowd)).toEqual(['unreachable'])
    expect(furthest(crowd, [20, 0])).toBeLessThan(7)
  })

  it('lets those with the key through a gate, and the rest when it opens', () => {
    const { environment, crowd, units } = army(12, gated)
    const holders = units.filter((_, i) => i % 3 === 0)
    const others = units.filter((_, i) => i % 3 !== 0)
    for (const eid of holders) configureAgent(crowd, eid, { keys: ['brass'] })
    setGroupGoal(crowd, units, [24, 0])
    settle(crowd)
    expect(statuses(crowd, holders)).toEqual(['arrived'])
    expect(statuses(crowd, others)).toEqual(['unreachable'])
    setGate(environment, 'door', 'open')
    settle(run(crowd, 10))
    expect(statuses(crowd)).toEqual(['arrived'])
    expect(furthest(crowd, [24, 0])).toBeLessThan(5)
  })

  it('has no places beyond a shut gate', () => {
    const { crowd, units } = army(60, gated)
    setGroupGoal(crowd, units, [19, 0])
    expect(places(crowd).filter(([x, y]) => x > 19.85 && Math.abs(y) < 10)).toEqual([])
  })
})

it('stands on the floor that the point names', () => {
  const level = (z, ring) => ring.map(([x, y]) => [x, y, z])
  const environment = createEnvironment({
    layers: [{ walkable: [level(0, box(0, 0, 30, 20))] }, { walkable: [level(4, box(0, 0, 30, 20))] }],
    links: [{ id: 'lift', from: [10, 10, 0], to: [10, 10, 4] }],
  })
  const crowd = createCrowd({ environment })
  const units = [4, 6, 8, 10, 12, 14].map((y) => addAgent(crowd, { position: [3, y, 0], speed: 3 }))
  setGroupGoal(crowd, units, [24, 10, 4])
  settle(crowd)
  expect(statuses(crowd)).toEqual(['arrived'])
  expect(units.map((eid) => crowd.components.Position.z[eid])).toEqual(units.map(() => 4))
  expect(furthest(crowd, [24, 10])).toBeLessThan(2)
})

describe('the order', () => {
  const scene = { obstacles: room(10, 3) }

  it.each(['cluster', 'keep'])('may be repeated in every step: %s', (formation) => {
    const [once, always] = [army(12, scene), army(12, scene)]
    for (const { crowd, units } of [once, always]) setGroupGoal(crowd, units, [30, 0], { formation })
    run(once.crowd, 350)
    run(always.crowd, 350, () => setGroupGoal(always.crowd, always.units, [30, 0], { formation }))
    expect(statuses(always.crowd)).toEqual(['arrived'])
    expect(positions(always.crowd)).toEqual(positions(once.crowd))
  })

  it('follows a point that creeps, and calls back one who has strayed', () => {
    const { crowd, units } = army(12)
    run(crowd, 200, (i) => setGroupGoal(crowd, units, [-20 + i / 10, 0]))
    settle(run(crowd, 10))
    expect(distance(centreOf(positions(crowd)), [0, 0])).toBeLessThan(1)
    setGoal(crowd, units[0], positionOf(crowd, units[0]))
    teleport(crowd, units[0], [0, 30])
    setGroupGoal(crowd, units, [0, 0])
    settle(crowd)
    expect(furthest(crowd, [0, 0])).toBeLessThan(5)
  })

  it('is the same from a query, a typed array or a set, in any order', () => {
    const Selected = {}
    const lists = [
      (units) => units,
      (units) => Int32Array.from(units).reverse(),
      (units) => new Set(units),
      (units) => [...units, ...units],
      (units, world) => {
        for (const eid of units.toReversed()) addComponent(world, eid, Selected)
        return query(world, [Selected])
      },
    ]
    const [first, ...rest] = lists.map((list) => {
      const world = createWorld()
      const { crowd, units } = army(12, { world })
      setGroupGoal(crowd, list(units, world), [30, 0])
      return places(crowd)
    })
    for (const each of rest) expect(each).toEqual(first)
  })

  it('ends for one who gets another, or is removed', () => {
    const { crowd, units } = army(12, scene)
    setGroupGoal(crowd, units, [30, 0])
    run(crowd, 20)
    const [place] = places(crowd)
    setGoal(crowd, units[0], place)
    removeAgent(crowd, units[1])
    settle(crowd, () => expect(places(crowd)[0]).toEqual(place))
    expect(statuses(crowd)).toEqual(['arrived'])
  })

  it('goes on alike from a snapshot', () => {
    const { environment, crowd, units } = army(40, scene)
    setGroupGoal(crowd, units, [30, 0])
    const copy = createCrowd({ environment })
    restore(copy, snapshot(run(crowd, 60)))
    expect(positions(run(copy, 200))).toEqual(positions(run(crowd, 200)))
  })

  it('is refused whole if any of it is wrong', () => {
    const { crowd, units } = army(3)
    const refuses = (message, ...args) =>
      expectHarmlessRefusal(crowd, () => setGroupGoal(crowd, ...args), message)
    refuses('eids: expected a list of entity ids, got 1', 1, [0, 0])
    refuses('eids[3]: expected the entity id of an agent', [...units, 99], [0, 0])
    refuses('point', units, [0, NaN])
    refuses('formation: expected "cluster", "keep" or a list', units, [0, 0], { formation: 'wedge' })
    refuses('formation[0]', units, [0, 0], { formation: [[1]] })
    refuses('an offset for each of 3 agents, got 1', units, [0, 0], { formation: [[1, 1]] })
  })
})
