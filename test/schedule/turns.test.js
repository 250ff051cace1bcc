import * as p from 'passerby'
import { parseScenario, randomTrips, startScenario } from 'passerby/io'
import { socialGroups } from 'passerby/systems'
import { createThreadPool } from 'passerby/threads'
import { describe, expect, it, onTestFinished } from 'vitest'
import { times } from '../support/property.js'
import { box, pillarField, pillarRoom } from '../support/scenes.js'

const FRAMES = { timeStep: 1 / 60, decisionInterval: 0.1 }
const field = { walkable: [box(-100, -100, 100, 100)] }

function crowdOf(description, agents, options) {
  const crowd = p.createCrowd({ environment: p.createEnvironment(description), ...options })
  return { crowd, eids: agents.map((agent) => p.addAgent(crowd, agent)) }
}
const advance = (crowd, steps) => times(steps, () => p.step(crowd))
const positionsOf = ({ agents, components: { Position } }) =>
  Array.from(agents, (eid) => [Position.x[eid], Position.y[eid]])

/** A system that notes whom it was last given. */
function watcher(definition) {
  const seen = { last: [] }
  const run = (_, agents) => void (seen.last = [...agents])
  return [p.defineSystem({ name: `watcher ${JSON.stringify(definition)}`, run, ...definition }), seen]
}

describe('decisionInterval', () => {
  const walkers = times(60, (i) => ({ position: [2 * i - 60, 0], goal: [2 * i - 60, 90] }))

  it('gives a level each agent once in the interval, and as many in every step', () => {
    const [[level, decided], [always, all], [mover, moved]] = [
      {},
      { everyStep: true },
      { writes: ['Force'] },
    ].map(watcher)
    const pipeline = p
      .adaptive()
      .insertAfter('path-following', level)
      .insertAfter('avoidance', always)
      .insertBefore('integration', mover)
    const { crowd, eids } = crowdOf(field, walkers, { pipeline, ...FRAMES })
    advance(crowd, 1)
    expect(decided.last).toEqual(eids)
    const turns = times(6, () => (p.step(crowd), decided.last))
    expect(turns.map((turn) => turn.length)).toEqual([10, 10, 10, 10, 10, 10])
    expect(new Set(turns.flat()).size).toBe(60)
    expect([all.last, moved.last]).toEqual([eids, eids])
  })

  it('moves every body in every step, and heeds a new order at once', () => {
    const { crowd, eids } = crowdOf(field, walkers, FRAMES)
    advance(crowd, 20)
    const before = positionsOf(crowd)
    for (const eid of eids) p.setGoal(crowd, eid, [crowd.components.Position.x[eid], -90])
    p.step(crowd)
    expect(positionsOf(crowd).every(([, y], i) => y > before[i][1])).toBe(true)
    expect(eids.every((eid) => crowd.components.NewVelocity.y[eid] < -1)).toBe(true)
  })

  it('keeps bodies apart in steps in which they do not decide', () => {
    const agents = [[-3, 3], [3, -3]].map(([x, to]) => ({ position: [x, 0], goal: [to, 0], speed: 3 })) // prettier-ignore
    const { crowd } = crowdOf(field, agents, { timeStep: 1 / 60, decisionInterval: 5 })
    const gaps = times(240, () => {
      p.step(crowd)
      const [[ax, ay], [bx, by]] = positionsOf(crowd)
      return Math.hypot(ax - bx, ay - by)
    })
    expect(Math.min(...gaps)).toBeLessThan(0.6)
    expect(Math.min(...gaps)).toBeGreaterThan(0.38)
  })

  it('changes nothing when it is one step, and is rounded to whole steps', () => {
    const run = (options) => {
      const { crowd } = crowdOf(
        pillarRoom,
        times(20, (i) => ({ position: [1 + (i % 2) * 18, 1 + i / 3], goal: [19 - (i % 2) * 18, 5] })),
        options,
      )
      advance(crowd, 100)
      return [crowd.decisionInterval, positionsOf(crowd)]
    }
    expect(run({ decisionInterval: 0.12 })).toEqual(run({}))
    expect(run({ decisionInterval: 0.19 })[0]).toBe(0.2)
    expect(() => run({ decisionInterval: 0 })).toThrow('decisionInterval')
  })

  it('gives the same run on two threads, and from a snapshot', async () => {
    const threads = await createThreadPool(2)
    onTestFinished(() => threads.close())
    const pipeline = p
      .adaptive()
      .insertAfter('path-following', p.lookahead())
      .insertAfter('path-following', socialGroups())
    const trips = randomTrips(p.createEnvironment(pillarField(1)), { count: 900 })
    const agents = trips.map((trip, i) => (i % 3 ? { ...trip, group: i >> 2 } : { position: trip.position }))
    const [alone, threaded] = [{}, { threads }].map(
      (more) => crowdOf(pillarField(1), agents, { pipeline, ...FRAMES, ...more }).crowd,
    )
    advance(alone, 33)
    const restored = crowdOf(pillarField(1), [], { pipeline }).crowd
    p.restore(restored, p.snapshot(alone))
    advance(alone, 30)
    advance(restored, 30)
    advance(threaded, 63)
    expect(positionsOf(threaded)).toEqual(positionsOf(alone))
    expect(positionsOf(restored)).toEqual(positionsOf(alone))
  })

  it('is a key of a scenario', () => {
    const text = JSON.stringify({ version: 1, duration: 1, environment: field, agents: walkers, ...FRAMES })
    expect(startScenario(parseScenario(text)).crowd.decisionInterval).toBeCloseTo(0.1)
  })
})

describe.each([{}, FRAMES])('sleep %j', (timing) => {
  const army = times(100, (i) => ({ position: [i % 10, Math.floor(i / 10)] }))
  const seconds = (crowd, time) => advance(crowd, Math.round(time / crowd.timeStep))

  function asleep(more = (pipeline) => pipeline) {
    const [[builtIn, awake], [own, all]] = [{ skipsSleepers: true }, {}].map(watcher)
    const pipeline = more(p.adaptive().insertAfter('arrival', builtIn).insertAfter('arrival', own))
    const { crowd, eids } = crowdOf(field, army, { pipeline, ...timing })
    seconds(crowd, 0.5)
    expect([awake.last, all.last]).toEqual([[], eids])
    return { crowd, eids, awake }
  }

  it('lasts while others walk far off, and leaves the run as it would have been', () => {
    // A system of the user's that may change what agents perceive keeps them all awake.
    const alarm = p.defineSystem({ name: 'alarm', reads: ['Neighbours'], writes: ['Neighbours'], run() {} })
    const sleepy = asleep()
    const wakeful = crowdOf(field, army, {
      pipeline: p.adaptive().insertAfter('neighbours', alarm),
      ...timing,
    })
    seconds(wakeful.crowd, 0.5)
    for (const { crowd } of [sleepy, wakeful]) {
      p.addAgent(crowd, { position: [-40, 4.1], goal: [60, 4.1], speed: 3 })
      seconds(crowd, 5)
    }
    expect(sleepy.awake.last).toHaveLength(1)
    for (const { crowd } of [sleepy, wakeful]) seconds(crowd, 35)
    expect(positionsOf(sleepy.crowd).slice(0, 100)).not.toEqual(army.map(({ position }) => position))
    expect(positionsOf(sleepy.crowd)).toEqual(positionsOf(wakeful.crowd))
    expect(sleepy.awake.last.length).toBeLessThan(2)
  })

  it.each([
    ['an order', (crowd, eid) => p.setGoal(crowd, eid, [-9, 0])],
    ['being driven', (crowd, eid) => p.drive(crowd, eid, [-1, 0])],
    ['a velocity that the game writes', (crowd, eid) => (crowd.components.Velocity.x[eid] = -1)],
    ['a newcomer on top of it', (crowd) => p.addAgent(crowd, { position: [0.1, 0], fixed: true })],
    [
      'a neighbour who grows',
      (crowd, eid) => p.configureAgent(crowd, eid + 1, { radius: 0.95, fixed: true }),
    ],
  ])('ends at once with %s', (_, disturb) => {
    const { crowd, eids } = asleep()
    disturb(crowd, eids[0])
    p.step(crowd)
    expect(positionsOf(crowd)[0][0]).toBeLessThan(0)
  })

  it.each([
    ['PreferredVelocity', 'path-following'],
    ['NewVelocity', 'taking-turns'],
    ['Force', 'separation'],
  ])("ends when a system of the user's writes %s", (name, slot) => {
    let blows = false
    const run = ({ components }, agents) => blows && agents.forEach((eid) => (components[name].x[eid] += 10))
    const wind = p.defineSystem({ name: 'wind', reads: [name], writes: [name], run })
    const { crowd } = asleep((pipeline) => pipeline.insertAfter(slot, wind))
    blows = true
    seconds(crowd, 0.1)
    expect(positionsOf(crowd).every(([x], i) => x > army[i].position[0])).toBe(true)
  })

  it('keeps what a sleeper perceives current, after a removal, an edit and a restore', () => {
    const { crowd, eids } = asleep()
    const nearest = () => (seconds(crowd, 0.5), p.agentNeighbours(crowd, eids[0]).slice(0, 2))
    const saved = p.snapshot(crowd)
    p.removeAgent(crowd, eids[1])
    expect(nearest()).toEqual([eids[10], eids[11]])
    p.addObstacle(crowd.environment, box(-1, 0.45, 0.7, 0.55))
    expect(nearest()).toEqual([eids[2], eids[12]])
    const renamed = p.restore(crowd, saved)
    expect(nearest()).toEqual([renamed.get(eids[1]), eids[10]])
  })
})
