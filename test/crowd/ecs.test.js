import {
  addComponent,
  addEntity,
  addPrefab,
  createRelation,
  createWorld,
  getEntityComponents,
  hasComponent,
  IsA,
  Not,
  query,
  removeComponent,
  removeEntity,
} from 'bitecs'
import { describe, expect, test } from 'vitest'
import { PUBLISHED } from '../../src/components/published.js'
import {
  adaptive,
  addAgent,
  agentStatus,
  checkPipeline,
  configureAgent,
  defineComponent,
  defineSystem,
  f32,
  i32,
  list,
  removeAgent,
  restore,
  snapshot,
  step,
  storeOf,
  u8,
} from '../../src/index.js'
import { times } from '../support/property.js'
import { expectHarmlessRefusal, expectRefusal, newCrowd, run } from './support.js'

const withSystem = (definition, options) =>
  newCrowd({
    pipeline: adaptive().insertAfter('arrival', defineSystem({ name: 'mine', run() {}, ...definition })),
    ...options,
  })
const addSome = (crowd, count) => times(count, (i) => addAgent(crowd, { position: [1 + i, 1] }))

test.each(Object.keys(PUBLISHED))('a query for %s finds the agents, for as long as they are', (name) => {
  const crowd = newCrowd()
  const [own, games] = [undefined, addEntity(crowd.world)].map((entity) =>
    addAgent(crowd, { entity, position: [2, 2] }),
  )
  const found = () => [...query(crowd.world, [crowd.components[name]])].sort()
  expect(found()).toEqual([games, own])
  removeAgent(crowd, games)
  expect(found()).toEqual([own])
})

test("bitECS lists an agent's components, as the game adds and removes its own and ours", () => {
  const crowd = newCrowd()
  const { world, components } = crowd
  const [first, second, third] = addSome(crowd, 3)
  const usual = Object.keys(PUBLISHED).map((name) => components[name])
  const Sprite = {}
  addComponent(world, first, Sprite)
  removeComponent(world, second, components.Pose)
  const listOf = (eid) => new Set(getEntityComponents(world, eid))
  expect(usual.every((component) => listOf(third).has(component))).toBe(true)
  expect([first, second].map((eid) => listOf(eid).size - listOf(third).size)).toEqual([1, -1])
  expect([listOf(first).has(Sprite), listOf(second).has(components.Pose)]).toEqual([true, false])
})

describe('select', () => {
  const [Tag, Likes] = [{}, createRelation()]

  function selecting(termsOf) {
    const seen = []
    const select = ({ world, components }) => query(world, termsOf(components))
    const crowd = withSystem({ reads: [Tag, Likes], select, run: (_, agents) => seen.push([...agents]) })
    return { crowd, seen, agents: addSome(crowd, 4) }
  }

  test("takes a query, in the crowd's order and without what is no agent", () => {
    const { crowd, seen, agents } = selecting(() => [Tag])
    for (const eid of [agents[3], ...times(400, () => addEntity(crowd.world)), agents[0], agents[2]])
      addComponent(crowd.world, eid, Tag)
    run(crowd, 2, () => removeEntity(crowd.world, agents[0]))
    expect(seen).toEqual([[agents[0], agents[2], agents[3]], [agents[2], agents[3]]]) // prettier-ignore
  })

  test('takes relations and operators', () => {
    const { crowd, seen, agents } = selecting(({ Goal }) => [Goal, Likes(1), Not(Tag)])
    for (const eid of agents.slice(1)) addComponent(crowd.world, eid, Likes(1))
    addComponent(crowd.world, agents[2], Tag)
    step(crowd)
    expect(seen).toEqual([[agents[1], agents[3]]])
  })

  test('says so when it gets no list', () => {
    expectRefusal(() => step(withSystem({ select: () => new Set() })), /mine: select: expected a query/)
  })
})

test("a system sees the world, and may declare the game's components", () => {
  const world = createWorld({ ticks: 0 })
  const Health = { points: [], name: [] }
  const crowd = withSystem(
    { reads: [Health, []], writes: [Health], run: (view) => view.world.ticks++ },
    { world },
  )
  expect([run(crowd, 3).world.ticks, checkPipeline(crowd.pipeline)]).toEqual([3, []])
})

test('a component that only the game writes can be read', () => {
  const Fear = defineComponent('Fear', { level: f32() })
  const seen = []
  const crowd = withSystem({ reads: [Fear], run: (view, [eid]) => seen.push(storeOf(view, Fear).level[eid]) })
  storeOf(crowd, Fear).level[addSome(crowd, 1)[0]] = 2
  step(crowd)
  expect([seen, checkPipeline(crowd.pipeline)]).toEqual([[2], []])
})

describe('an instance of a prefab that has Agent', () => {
  function instance() {
    const crowd = newCrowd()
    const [prefab, entity] = [addPrefab(crowd.world), addEntity(crowd.world)]
    addComponent(crowd.world, prefab, crowd.components.Agent)
    addComponent(crowd.world, entity, IsA(prefab))
    expect(hasComponent(crowd.world, entity, crowd.components.Agent)).toBe(true)
    return { crowd, entity }
  }

  test('walks once it has been given to addAgent', () => {
    const { crowd, entity } = instance()
    addAgent(crowd, { entity, position: [2, 2], goal: [4, 2] })
    expect(agentStatus(run(crowd, 40), entity)).toBe('arrived')
  })

  test('is otherwise reported by the next step, once', () => {
    const { crowd, entity } = instance()
    expect(() => step(crowd)).toThrow(`Call addAgent(crowd, { entity: ${entity}, position })`)
    expect(run(crowd, 1).steps).toBe(1)
  })

  test('is no fault if it has gone by then', () => {
    const { crowd, entity } = instance()
    removeEntity(crowd.world, entity)
    expect(run(crowd, 1).steps).toBe(1)
  })
})

describe("a level's own settings", () => {
  const Mood = defineComponent('Mood', {
    fear: f32({ initial: 0.5 }),
    rank: i32(),
    gait: u8(),
    notes: list(f32()),
  })
  const settings = {
    fear: { component: Mood, field: 'fear', min: 0, max: 1 },
    rank: { component: Mood, field: 'rank' },
    gait: { component: Mood, field: 'gait', values: ['walk', 'sneak'] },
  }
  const moody = () => withSystem({ settings }, { profiles: { spy: { gait: 'sneak', fear: 0.25 } } })
  const moodOf = (crowd, eid) => ['fear', 'rank', 'gait'].map((field) => storeOf(crowd, Mood)[field][eid])

  test('work in addAgent, profiles, configureAgent and snapshots', () => {
    const crowd = moody()
    const [plain, spy] = [{}, { profile: 'spy', rank: -3 }].map((more) =>
      addAgent(crowd, { position: [2, 2], ...more }),
    )
    expect([moodOf(crowd, plain), moodOf(crowd, spy)]).toEqual([[0.5, 0, 0], [0.25, -3, 1]]) // prettier-ignore
    const fresh = moody()
    expect(moodOf(fresh, restore(fresh, snapshot(crowd)).get(spy))).toEqual([0.25, -3, 1])
    configureAgent(crowd, spy, { fear: null })
    expect(moodOf(crowd, spy)).toEqual([0.5, -3, 1])
    configureAgent(crowd, spy, { profile: 'default', fear: 1 })
    expect(moodOf(crowd, spy)).toEqual([1, 0, 0])
  })

  test.each([
    [{ fear: 2 }, /fear: expected a number from 0 to 1/],
    [{ rank: 0.5 }, /rank: expected a whole number/],
    [{ gait: 'run' }, /gait: expected one of "walk", "sneak"/],
    [{ feer: 1 }, /Did you mean "fear"/],
    [{ group: 1 }, /group: the pipeline has no level.*socialGroups/],
  ])('refuse %j', (given, message) => {
    const crowd = moody()
    expectHarmlessRefusal(crowd, () => addAgent(crowd, { position: [2, 2], ...given }), message)
  })

  test('are unknown to a crowd without the level, and are checked in profiles', () => {
    expectRefusal(() => addAgent(newCrowd(), { position: [2, 2], fear: 1 }), /unknown key "fear"/)
    expectRefusal(() => withSystem({ settings }, { profiles: { spy: { fear: 9 } } }), /profiles.spy.fear/)
  })

  test.each([
    [{ speed: settings.fear }, /"speed", which is taken/],
    [{ notes: { component: Mood, field: 'notes' } }, /a field of one number/],
    [{ anger: { component: Mood, field: 'anger' } }, /a field of one number/],
  ])('must be free names for fields of one number (%#)', (bad, message) => {
    expectRefusal(() => withSystem({ settings: bad }), message)
  })
})
