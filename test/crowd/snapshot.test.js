import { addEntity, createWorld, entityExists, getAllEntities, query, removeEntity } from 'bitecs'
import { describe, expect, test } from 'vitest'
import {
  addAgent,
  agentStatus,
  caOnly,
  createEnvironment,
  drive,
  follow,
  removeAgent,
  restore,
  setGoal,
  setGuidance,
  snapshot,
  standard,
  strategic,
  update,
} from '../../src/index.js'
import { pillarRoom } from '../support/scenes.js'
import {
  addCrossing,
  crossingTrips,
  expectHarmlessRefusal,
  newCrowd,
  positionOf,
  positions,
  recordEvents,
  run,
  splitRoom,
} from './support.js'

/** Mid-run, with someone in every state: waiting for a route, following, driven, arrived, fixed and gone. */
function busyCrowd(options) {
  const crowd = newCrowd({ maxRoutesPerStep: 4, ...options })
  const agents = addCrossing(crowd, 40)
  addAgent(crowd, { position: [10, 7], fixed: true })
  addAgent(crowd, { position: [1, 1], goal: [1, 1] })
  addAgent(crowd, { position: [1, 9], goal: [9, 9], onArrival: 'remove' })
  removeAgent(crowd, agents[3])
  follow(crowd, agents[0], agents[10])
  follow(crowd, agents[11], agents[1])
  drive(crowd, agents[5], [-0.7, 0.1])
  run(crowd, 40)
  for (const eid of agents.slice(30)) setGoal(crowd, eid, [10, 2])
  update(crowd, 0.13)
  return crowd
}

/** All that a game sees of the next 8 s, with entity ids replaced by the order of creation. */
function future(crowd) {
  const { Agent, Pose } = crowd.components
  const serials = new Map(Array.from(crowd.agents, (eid) => [eid, Agent.serial[eid]]))
  const events = recordEvents(crowd)
  const newcomer = addAgent(crowd, crossingTrips(1, 99)[0])
  serials.set(newcomer, Agent.serial[newcomer])
  for (let frame = 0; frame < 100; frame++) update(crowd, 0.08)
  return {
    positions: positions(crowd),
    poses: Array.from(crowd.agents, (eid) => [Pose.x[eid], Pose.heading[eid], agentStatus(crowd, eid)]),
    events: events.map(([event, eid]) => [event, serials.get(eid)]),
  }
}

describe('a restored crowd goes on bit for bit', () => {
  test.each([
    ['the default pipeline', () => undefined],
    ['standard()', standard],
    ['caOnly()', caOnly],
  ])('when rolled back, more than once, with %s', (_, pipeline) => {
    const crowd = busyCrowd({ pipeline: pipeline() })
    const saved = snapshot(crowd)
    const expected = future(crowd)
    expect(expected.events.length).toBeGreaterThan(3)
    for (let again = 0; again < 2; again++) {
      restore(crowd, saved)
      expect(future(crowd)).toEqual(expected)
    }
  })

  test('in a fresh crowd and environment, under other ids, taking on the seed, time step and guidance', () => {
    const crowd = busyCrowd({ seed: 7, timeStep: 0.05, guidance: { pillar: 'left' } })
    const world = createWorld()
    for (let i = 0; i < 1000; i++) addEntity(world)
    const fresh = newCrowd({ world, environment: createEnvironment(pillarRoom), maxRoutesPerStep: 4 })
    const renamed = restore(fresh, snapshot(crowd))
    expect([...renamed]).toEqual(Array.from(crowd.agents, (eid, i) => [eid, fresh.agents[i]]))
    expect(new Set(query(world, [fresh.components.Position]))).toEqual(new Set(fresh.agents))
    expect(future(fresh)).toEqual(future(crowd))
  })

  test('after agents were removed, leaders included, and their ids were given to others', () => {
    const crowd = busyCrowd()
    const saved = snapshot(crowd)
    const [count, survivor] = [crowd.agents.length, crowd.agents[20]]
    for (const eid of crowd.agents.slice(0, 15)) removeEntity(crowd.world, eid)
    const prop = addEntity(crowd.world)
    addCrossing(crowd, 300, 5)
    setGuidance(crowd, { pillar: 'right' })

    expect(restore(run(crowd, 3), saved).get(survivor)).toBe(survivor)
    expect(entityExists(crowd.world, prop)).toBe(true)
    expect(getAllEntities(crowd.world)).toHaveLength(count + 1)
    expect(future(crowd)).toEqual(future(busyCrowd()))
  })

  test('when it is saved and restored before every step', () => {
    const crowd = busyCrowd()
    run(crowd, 60, () => restore(crowd, snapshot(crowd)))
    expect(positions(crowd)).toEqual(positions(run(busyCrowd(), 60)))
  })

  test('from an ArrayBuffer, or from an unaligned part of a larger file', () => {
    const saved = snapshot(busyCrowd())
    const file = Buffer.concat([Buffer.from('abc'), saved, Buffer.from('z')])
    for (const bytes of [saved.buffer, file.subarray(3, -1)]) {
      const crowd = newCrowd()
      restore(crowd, bytes)
      expect(positions(crowd)).toEqual(positions(busyCrowd()))
    }
  })
})

test('a snapshot of an empty crowd empties a full one', () => {
  const crowd = busyCrowd()
  restore(crowd, snapshot(newCrowd()))
  expect([crowd.steps, crowd.agents.length, getAllEntities(crowd.world).length]).toEqual([0, 0, 0])
})

test('an agent that followed a function keeps its last goal', () => {
  const crowd = newCrowd()
  const eid = addAgent(crowd, { position: [2, 2] })
  let lure = [6, 2]
  follow(crowd, eid, () => lure)
  restore(crowd, snapshot(crowd))
  lure = [2, 9]
  expect(positionOf(run(crowd, 60), eid)[0]).toBeGreaterThan(5.5)
})

describe("agents on the game's entities", () => {
  function savedHero() {
    const crowd = newCrowd()
    const hero = addAgent(crowd, { entity: addEntity(crowd.world), position: [3, 3] })
    return { crowd, hero, saved: snapshot(crowd) }
  }

  test('keep their entities, and one that joined later only stops being an agent', () => {
    const { crowd, hero, saved } = savedHero()
    const late = addAgent(crowd, { entity: addEntity(crowd.world), position: [5, 5] })
    removeAgent(crowd, hero)
    restore(crowd, saved)
    expect([...crowd.agents]).toEqual([hero])
    expect(entityExists(crowd.world, late)).toBe(true)
  })

  test('go to the entities that entityOf names', () => {
    const { hero, saved } = savedHero()
    const crowd = newCrowd()
    const now = [1, 2, 3].map(() => addEntity(crowd.world)).at(-1)
    expect([...restore(crowd, saved, { entityOf: () => now })]).toEqual([[hero, now]])
    expect(positionOf(crowd, now)).toEqual([3, 3])
  })

  test('cannot be restored once the entity is gone', () => {
    const { crowd, hero, saved } = savedHero()
    removeEntity(crowd.world, hero)
    expectHarmlessRefusal(crowd, () => restore(crowd, saved), /Restore the world first/)
  })
})

describe('refused, changing nothing:', () => {
  const saved = snapshot(busyCrowd())
  const target = (options) => {
    const crowd = newCrowd(options)
    addAgent(crowd, { position: [2, 2], goal: [8, 8] })
    return run(crowd, 3)
  }
  const expectRefused = (bytes, message, crowd = target()) =>
    expectHarmlessRefusal(crowd, () => restore(crowd, bytes), message)

  test('a snapshot cut anywhere', () => {
    for (const length of [0, 5, 23]) expectRefused(saved.subarray(0, length), `only ${length} bytes`)
    for (const length of [24, 101, 4096, saved.length - 1])
      expectRefused(saved.subarray(0, length), `cut short: ${length} of its ${saved.length} bytes`)
  })

  test('one with a bit flipped, or with bytes after its end', () => {
    const crowd = target()
    for (let at = 16; at < saved.length; at += 397)
      expectRefused(saved.with(at, saved[at] ^ (1 << (at % 8))), /damaged/, crowd)
    expectRefused(Buffer.concat([saved, Buffer.alloc(8)]), /damaged/)
  })

  test('one of a newer version', () => {
    expect(Buffer.from(saved.subarray(0, 12)).toString('latin1')).toBe('PASSCRWD\x02\0\0\0')
    expectRefused(saved.with(8, 3), /version 3.*up to version 2/)
  })

  test('data of another kind', () => {
    expectRefused(new TextEncoder().encode('{"version": 1, "agents": []}'), /another kind/)
    for (const value of [undefined, null, 'PASSCRWD', [...saved]]) expectRefused(value, /expected a snapshot/)
  })

  test('one from another environment', () => {
    expectRefused(saved, /another environment/, target({ environment: splitRoom }))
  })

  test('one whose guidance names an obstacle that has since been renamed', () => {
    const obstacles = [{ ...pillarRoom.obstacles[0], id: 'column' }]
    const crowd = target({ environment: createEnvironment({ ...pillarRoom, obstacles }) })
    expectRefused(snapshot(busyCrowd({ guidance: { pillar: 'left' } })), /pillar/, crowd)
  })

  test('one from a pipeline with a slot that this one lacks', () => {
    const bytes = snapshot(busyCrowd({ pipeline: strategic() }))
    expectRefused(bytes, /slot "strategy-conversion"/, target({ pipeline: standard() }))
  })

  test.each([null, { entityOf: 3 }, { entityFor: () => 1 }])('the options %j', (options) => {
    const crowd = target()
    expectHarmlessRefusal(crowd, () => restore(crowd, saved, options), /restore/)
  })
})
