import { addEntity, createWorld, query, removeEntity } from 'bitecs'
import { describe, expect, test } from 'vitest'
import {
  addAgent,
  defineComponent,
  defineSystem,
  entity,
  f32,
  f64,
  i32,
  lengthen,
  list,
  perCrowd,
  removeAgent,
  reserve,
  restore,
  snapshot,
  storeOf,
  strategic,
  u8,
} from '../../src/index.js'
import {
  addCrossing,
  expectHarmlessRefusal,
  expectRefusal,
  newCrowd,
  positionOf,
  run,
} from '../crowd/support.js'

const Diary = defineComponent('Diary', {
  mood: f32({ initial: 0.5 }),
  colour: u8({ width: 3, initial: 255 }),
  friend: entity(),
  trail: list(f64({ width: 2 })),
  census: perCrowd(i32()),
})

function keepDiaries(crowd, agents) {
  const { Position } = crowd.components
  const diary = storeOf(crowd, Diary)
  const { trail } = diary
  lengthen(crowd, diary, 'census', crowd.steps + 1)[crowd.steps] = crowd.agents.length
  for (const eid of agents) {
    if (!reserve(crowd, trail, eid, trail.count[eid] + 1)) continue
    trail.values.set([Position.x[eid], Position.y[eid]], trail.start[eid] + 2 * trail.count[eid]++)
  }
}

const crowdWith = (system, options) =>
  newCrowd({
    pipeline: strategic().insertAfter('integration', defineSystem({ name: 'own', run() {}, ...system })),
    ...options,
  })

function diarists(options) {
  const crowd = crowdWith({ writes: [Diary], run: keepDiaries }, options)
  return { crowd, diary: storeOf(crowd, Diary) }
}

const trailOf = ({ trail: { values, start, count } }, eid) => [
  ...values.subarray(start[eid], start[eid] + 2 * count[eid]),
]

describe("a user's component", () => {
  test('starts from its defaults, also on a recycled id', () => {
    const { crowd, diary } = diarists()
    for (let life = 0; life < 2; life++) {
      const eid = addAgent(crowd, { position: [1, 1] })
      expect([eid, diary.mood[eid], diary.friend[eid], trailOf(diary, eid)]).toEqual([1, 0.5, -1, []])
      expect([...diary.colour.subarray(3 * eid, 3 * eid + 3)]).toEqual([255, 255, 255])
      diary.mood[eid] = diary.friend[eid] = diary.colour[3 * eid + 2] = 1
      removeEntity(run(crowd, 3).world, eid)
    }
  })

  test('grows with the crowd inside the same store, and keeps its values', () => {
    const { crowd, diary } = diarists()
    const first = addAgent(crowd, { position: [1, 1] })
    diary.mood[first] = 0.25
    for (let i = 0; i < 5000; i++) addEntity(crowd.world)
    const last = addAgent(run(crowd, 1), { position: [2, 2] })
    expect([diary.mood[first], diary.mood[last], trailOf(diary, first)]).toEqual([0.25, 0.5, [1, 1]])
  })

  test("belongs to one crowd, and serves in the game's queries", () => {
    const world = createWorld()
    const [ours, theirs] = [diarists({ world }), diarists({ world })]
    const [leaver, stayer] = [1, 2].map((x) =>
      addAgent(ours.crowd, { entity: addEntity(world), position: [x, 1] }),
    )
    addCrossing(theirs.crowd, 3)
    removeAgent(ours.crowd, leaver)
    expect([...query(world, [ours.diary])]).toEqual([stayer])
  })

  test('has lists that grow without losing or doubling a record, and crowd-wide arrays that grow', () => {
    const { crowd, diary } = diarists()
    const agents = addCrossing(crowd, 30)
    const expected = agents.map(() => [])
    run(crowd, 150, () => agents.forEach((eid, i) => expected[i].push(...positionOf(crowd, eid))))
    expect(agents.map((eid) => trailOf(diary, eid))).toEqual(expected)
    expect([...diary.census.subarray(0, 150)]).toEqual(Array(150).fill(30))
  })

  test('has entity fields that let go of a removed agent', () => {
    const { crowd, diary } = diarists()
    const [eid, friend] = addCrossing(crowd, 2)
    diary.friend[eid] = friend
    removeEntity(crowd.world, friend)
    expect(diary.friend[eid]).toBe(-1)
  })
})

describe('in a snapshot', () => {
  test("a user's fields are kept, and entity fields follow their agents to new ids", () => {
    const { crowd, diary } = diarists()
    const [eid, friend] = addCrossing(crowd, 20)
    diary.friend[eid] = friend
    diary.colour.set([1, 2, 3], 3 * eid)
    const world = createWorld()
    for (let i = 0; i < 400; i++) addEntity(world)
    const copy = diarists({ world })
    const renamed = restore(copy.crowd, snapshot(run(crowd, 40)))
    const now = renamed.get(eid)

    for (const each of [crowd, copy.crowd]) run(each, 40)
    expect(copy.diary.friend[now]).toBe(renamed.get(friend))
    expect([...copy.diary.colour.subarray(3 * now, 3 * now + 3)]).toEqual([1, 2, 3])
    expect(trailOf(copy.diary, now)).toEqual(trailOf(diary, eid))
    expect(copy.diary.census.subarray(0, 80)).toEqual(diary.census.subarray(0, 80))
  })

  function withFields(fields, options) {
    const Mood = defineComponent('Mood', fields, options)
    const crowd = crowdWith({ writes: [Mood] })
    return { crowd, mood: storeOf(crowd, Mood), eid: addAgent(crowd, { position: [1, 1] }) }
  }

  test('a field that was added since takes its default', () => {
    const old = withFields({ fear: f64({ initial: 0.7 }) })
    const { crowd, mood, eid } = withFields({ fear: f64(), anger: f64({ initial: 2 }) })
    mood.anger[eid] = 9
    restore(crowd, snapshot(old.crowd))
    expect([mood.fear[eid], mood.anger[eid]]).toEqual([0.7, 2])
  })

  test('a transient component is left out', () => {
    const { crowd, mood, eid } = withFields({ fear: f64() }, { transient: true })
    mood.fear[eid] = 9
    restore(crowd, snapshot(crowd))
    expect(mood.fear[eid]).toBe(0)
  })

  test.each([
    ['is gone', { anger: f64() }],
    ['has another type', { fear: u8() }],
    ['has another width', { fear: f64({ width: 2 }) }],
    ['has become a list', { fear: list(f64()) }],
  ])('a field that %s is refused', (_, fields) => {
    const saved = snapshot(withFields({ fear: f64() }).crowd)
    const { crowd } = withFields(fields)
    expectHarmlessRefusal(crowd, () => restore(crowd, saved), /Mood\.fear/)
  })
})

test.each([
  [() => defineComponent('', {}), /expected a name/],
  [() => defineComponent('Mood', { fear: f64 }), /Mood\.fear: expected a field such as f64\(\)/],
  [() => defineComponent('Mood', { fear: new Float32Array(9) }), /Mood\.fear/],
  [() => defineComponent('Mood', { fear: f64({ width: 0 }) }), /Mood\.fear/],
  [() => storeOf(newCrowd(), Diary), /no system of this crowd lists "Diary"/],
  [() => storeOf(newCrowd()), /storeOf/],
  [
    () => crowdWith({ reads: [defineComponent('Glance', {}, { transient: true })] }),
    /"Glance", which nothing writes/,
  ],
  [() => crowdWith({ writes: ['PreferedVelocity'] }), /Did you mean "PreferredVelocity"/],
  [() => crowdWith({ writes: [defineComponent('Position', { x: f32() })] }), /two different components/],
])('bad input is refused (%#)', (call, message) => expectRefusal(call, message))
