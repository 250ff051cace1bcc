import * as p from 'passerby'
import { drawSvg, parseScenario, startScenario } from 'passerby/io'
import { definePlanner } from 'passerby/systems'
import { createThreadPool } from 'passerby/threads'
import { describe, expect, it, onTestFinished } from 'vitest'
import { times } from '../support/property.js'
import { box, rampToDeck } from '../support/scenes.js'
import { door, line, oneDoor, placeOf, run, start, statusesOf, twoDoors } from './support.js'

const walker = { position: [2, 4], goal: [18, 4] }
const throng = (count, settings = () => ({})) =>
  times(count, (i) => ({
    position: [1 + 0.6 * (i % 12), 1 + 0.6 * Math.floor(i / 12)],
    goal: [18, 4],
    ...settings(i),
  }))
const routeOf = (crowd, eid) => p.agentRoute(crowd, eid).points

describe.each([
  ['adaptive', () => ({})],
  ['strategic', () => ({ pipeline: p.strategic() })],
  ['60 Hz', () => ({ timeStep: 1 / 60, decisionInterval: 0.2 })],
])('%s', (_, options) => {
  it('an agent waits at a shut gate, and resumes when it opens, with no mesh built', () => {
    const { environment, crowd, eids } = start(oneDoor, [walker], options())
    run(crowd, 30, [door])
    expect([statusesOf(crowd), placeOf(crowd, eids[0])[0] > 9]).toEqual([['unreachable'], true])
    p.setGate(environment, 'door', 'open')
    run(crowd, 12)
    expect([statusesOf(crowd), environment.revision]).toEqual([['arrived'], 0])
  })

  it('an agent resumes when it gets the key', () => {
    const { crowd, eids } = start(oneDoor, [{ ...walker, keys: ['blue'] }], options())
    run(crowd, 12, [door])
    p.configureAgent(crowd, eids[0], { keys: ['red'] })
    run(crowd, 12)
    expect(statusesOf(crowd)).toEqual(['arrived'])
  })

  it('agents go round the ends of gates that lie partly across a hall', () => {
    const gates = [{ segment: line(7, 0, 7, 7) }, { segment: line(13, 10, 12, 3) }]
    const { crowd } = start({ walkable: [box(0, 0, 20, 10)], gates }, throng(8), options())
    run(crowd, 35, gates)
    expect(new Set(statusesOf(crowd))).toEqual(new Set(['arrived']))
  })
})

it('holders of the key pass through a crowd that lacks it, and push nobody through', () => {
  const { crowd, eids } = start(
    oneDoor,
    throng(72, (i) => ({ keys: i % 4 ? [] : ['red'] })),
  )
  const [holders, others] = [true, false].map((holds) => eids.filter((_, i) => (i % 4 === 0) === holds))
  run(crowd, 60, [door], others)
  expect(new Set(statusesOf(crowd, holders))).toEqual(new Set(['arrived']))
  expect(new Set(statusesOf(crowd, others))).toEqual(new Set(['unreachable']))
})

it.each([0.1, 1])('nobody is driven, knocked or pressed through, at a step of %f s', (timeStep) => {
  const { crowd, eids } = start(
    oneDoor,
    throng(48, (i) => ({ navigation: 'ca-only', mass: i % 2 ? 10 : 900 })),
    { timeStep },
  )
  run(crowd, 10, [door])
  for (const eid of eids) p.drive(crowd, eid, [40, 0])
  run(crowd, 3, [door])
  for (const eid of eids) p.knockBack(crowd, eid, [200, 0])
  run(crowd, 3, [door])
})

it('an agent without a route does not arrive through a gate', () => {
  const { crowd } = start(oneDoor, [{ ...walker, goal: [10.3, 4], arrivalRadius: 2, navigation: 'ca-only' }])
  run(crowd, 12, [door])
  expect(statusesOf(crowd)).toEqual(['walking'])
})

it('a goal that is nudged across a gate becomes unreachable', () => {
  const { crowd, eids } = start(oneDoor, [{ position: [9, 4], goal: [9.7, 4], arrivalRadius: 0.1 }])
  p.step(crowd)
  p.setGoal(crowd, eids[0], [10.4, 4])
  run(crowd, 3, [door])
  expect(statusesOf(crowd)).toEqual(['unreachable'])
})

it('whoever is in a gate is put out on its own side, unless it holds the key', () => {
  const agents = [{ position: [9.9, 3.3] }, { position: [10.1, 4] }, { position: [10, 4.7], keys: ['red'] }]
  const { environment, crowd, eids } = start(oneDoor, agents)
  const expectAt = (...xs) =>
    expect(eids.map((eid) => placeOf(crowd, eid)[0])).toEqual(xs.map((x) => expect.closeTo(x)))
  expectAt(9.75, 10.25, 10)
  p.setGate(environment, 'door', 'open')
  eids.forEach((eid, i) => p.teleport(crowd, eid, agents[i].position))
  expectAt(9.9, 10.1, 10)
  p.setGate(environment, 'door', 'shut')
  expectAt(9.75, 10.25, 10)
  p.configureAgent(crowd, eids[2], { keys: [] })
  expectAt(9.75, 10.25, 9.75)
})

it('an obstacle that lands on an agent does not move it through a gate', () => {
  const { environment, crowd, eids } = start(oneDoor, [{ position: [9.7, 4] }])
  p.addObstacle(environment, box(8, 2, 9.9, 6))
  expect(placeOf(crowd, eids[0])[0]).toBeLessThan(10)
})

it('every crowd turns to an opened gate, and away from a shut one, in the next step', () => {
  const { environment, crowd } = start(twoDoors, [walker])
  const crowds = [crowd, p.createCrowd({ environment, pipeline: p.standard() })]
  p.addAgent(crowds[1], walker)
  let replanned = 0
  p.onEvent(crowd, 'replanned', () => replanned++)
  const areOnDetour = () =>
    crowds.map((each) => (p.step(each), routeOf(each, each.agents[0]).some(([, y]) => y > 14)))
  expect(areOnDetour()).toEqual([true, true])
  p.setGate(environment, 'door', 'open')
  expect(areOnDetour()).toEqual([false, false])
  p.setGate(environment, 'door', 'shut')
  expect([areOnDetour(), replanned]).toEqual([[true, true], 1])
})

it.each([
  [p.shortestRoutes(), {}],
  [p.sideRoutes(), {}],
  [p.densityRoutes(), {}],
  [p.weightedRoutes(), { terrain: { mud: 4 } }],
  [p.drawnRoutes(), { via: [[8, 4], [12, 4]] }], // prettier-ignore
  [definePlanner({ name: 'straight', plan: (_, __, from, to) => [from, to] }), {}],
])('planner %#: many with one goal go round, or wait, by their own keys', (planner, settings) => {
  const regions = [{ type: 'mud', polygon: box(4, 8, 16, 12) }]
  const agents = throng(12, (i) => ({ ...settings, keys: i % 2 ? [] : ['red'] }))
  const pipeline = p.adaptive().replace('route-planning', planner)
  for (const [room, status] of [
    [twoDoors, 'arrived'],
    [oneDoor, 'unreachable'],
  ]) {
    const { crowd, eids } = start({ ...room, regions }, agents, { pipeline })
    run(
      crowd,
      60,
      [door],
      eids.filter((_, i) => i % 2),
    )
    expect(statusesOf(crowd)).toEqual(times(12, (i) => (i % 2 ? status : 'arrived')))
  }
})

it('a gate on the deck stops nobody below, and a locked lift carries only holders', () => {
  const layers = rampToDeck.layers.with(2, {
    ...rampToDeck.layers[2],
    gates: [{ segment: line(10, 6, 10, 10) }],
  })
  const links = [{ from: [1, 8, 0], to: [1, 8, 3], key: 'pass' }]
  const { crowd } = start({ ...rampToDeck, layers, links }, [
    { position: [5, 8, 0], goal: [15, 8, 0] },
    { position: [15, 8, 3], goal: [5, 7, 3] },
    { position: [3, 5, 0], goal: [5, 9, 3], keys: ['pass'] },
    { position: [3, 3, 0], goal: [7, 9, 3] },
  ])
  run(crowd, 20)
  expect(statusesOf(crowd)).toEqual(['arrived', 'unreachable', 'arrived', 'unreachable'])
})

it('gates hold after an edit, and an edit may open a way round one', () => {
  const { environment, crowd } = start(twoDoors, [walker])
  const crate = p.addObstacle(environment, box(9, 14, 11, 18))
  run(crowd, 10, [door])
  expect(statusesOf(crowd)).toEqual(['unreachable'])
  p.removeObstacle(environment, crate)
  run(crowd, 30, [door])
  expect(statusesOf(crowd)).toEqual(['arrived'])
})

function play({ environment, crowd }) {
  for (const state of ['open', 'shut', 'open']) {
    p.setGate(environment, 'door', state)
    run(crowd, 2)
  }
  return Array.from(crowd.agents, (eid) => placeOf(crowd, eid))
}
const mixed = throng(300, (i) => ({ keys: i % 3 ? [] : ['red'], goal: [18, 2 + (i % 7)] }))

it('threads give the same run', async () => {
  const threads = await createThreadPool(2)
  onTestFinished(() => threads.close())
  expect(play(start(twoDoors, mixed, { threads }))).toEqual(play(start(twoDoors, mixed)))
})

describe('stored data', () => {
  it('a snapshot holds the gates and keys, and goes on bit for bit', () => {
    const game = start(twoDoors, mixed.slice(0, 40))
    run(game.crowd, 2)
    const bytes = p.snapshot(game.crowd)
    const first = play(game)
    p.restore(game.crowd, bytes)
    expect(p.listGates(game.environment)[0].state).toBe('shut')
    expect(play(game)).toEqual(first)
  })

  it('gates and keys are known by name where the description has changed', () => {
    const other = { id: 'other', segment: line(0, 15, 3, 20), key: 'blue' }
    const before = start({ ...oneDoor, gates: [door, other] }, [
      { ...walker, keys: ['red'] },
      { ...walker, position: [2, 6], keys: ['blue'] },
    ])
    p.setGate(before.environment, 'other', 'open')
    const { environment, crowd } = start({ ...oneDoor, gates: [other, door] }, [])
    p.restore(crowd, p.snapshot(before.crowd))
    run(crowd, 20)
    expect(p.listGates(environment).map(({ state }) => state)).toEqual(['open', 'shut'])
    expect(statusesOf(crowd)).toEqual(['arrived', 'unreachable'])
  })

  it('a saved mesh holds the gates and their state', () => {
    const environment = p.createEnvironment({ ...oneDoor, gates: [door, { segment: line(0, 15, 3, 20) }] })
    p.setGate(environment, '#1', 'open')
    const loaded = p.loadEnvironment(p.saveEnvironment(environment))
    expect(p.listGates(loaded)).toEqual(p.listGates(environment))
    const statusWith = (keys) => p.findRoute(loaded, [2, 4], [18, 4], { keys }).status
    expect([statusWith([]), statusWith(['red'])]).toEqual(['partial', 'complete'])
  })
})

describe('a scenario', () => {
  const begin = (edits) =>
    startScenario(
      parseScenario(
        JSON.stringify({
          version: 1,
          environment: oneDoor,
          profiles: { guard: { keys: ['red'] } },
          agents: [walker, { ...walker, position: [2, 6], profile: 'guard' }],
          duration: 40,
          edits,
        }),
      ),
    )
  const summaryOf = (scenario) => {
    while (!scenario.finished) scenario.advance()
    return scenario.summary()
  }

  it('gives keys by profile, and opens and shuts gates on time', () => {
    const open = { time: 20, open: 'door' }
    expect(summaryOf(begin([open]))).toMatchObject({ arrived: 2, unreachable: 0 })
    expect(
      summaryOf(
        begin([
          { ...open, time: 0 },
          { time: 2, shut: 'door' },
        ]),
      ),
    ).toMatchObject({ arrived: 1, unreachable: 1 })
  })

  it('is refused at the start if it names no gate', () => {
    expect(() => begin([{ time: 9, shut: 'dor' }])).toThrow('edits[0].shut: no gate has the id "dor"')
  })
})

it('SVG shows a gate as it is now', () => {
  const environment = p.createEnvironment(oneDoor)
  const drawn = () => drawSvg(environment).match(/gates-\w+/g)
  expect(drawn()).toEqual(['gates-shut'])
  p.setGate(environment, 'door', 'open')
  expect(drawn()).toEqual(['gates-open'])
})
