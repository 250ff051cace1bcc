import { describe, expect, test } from 'vitest'
import {
  adaptive,
  addAgent,
  agentStatus,
  caOnly,
  checkPipeline,
  createPipeline,
  defineComponent,
  defineSystem,
  f64,
  follow,
  lookahead,
  restore,
  setGoal,
  snapshot,
  standard,
  storeOf,
  strategic,
} from '../../src/index.js'
import { arrival, grid, integration, straightToGoal } from '../../src/systems/index.js'
import { advance, crowdOf, openField } from '../support/crowds.js'
import { expectRefusal } from '../support/matchers.js'

const system = (name, more) => defineSystem({ name, run() {}, ...more })
const names = (pipeline) => pipeline.slots.map((slot) => slot.name)
const entriesOf = (pipeline) => pipeline.slots.map(({ name, systems }) => [name, systems])
const bare = { 'path-following': straightToGoal(), integration: integration(), arrival: arrival() }

/** Moves a slot in front of another. */
function moved(pipeline, name, before) {
  const [held] = pipeline.slots.find((slot) => slot.name === name).systems
  return pipeline.remove(name).insertBefore(before, held)
}

describe('createPipeline', () => {
  test('runs its slots, and the systems in each, in the order written', () => {
    const calls = []
    const spy = (name) => system(name, { run: () => calls.push(name) })
    const pipeline = createPipeline({ late: spy('c'), early: [spy('a'), spy('b')] })
    advance(crowdOf(openField, [], { pipeline }).crowd, 0.1)
    expect([names(pipeline), calls]).toEqual([['late', 'early'], ['c', 'a', 'b']]) // prettier-ignore
  })

  test('three slots are enough to bring an agent home', () => {
    const { crowd, eids } = crowdOf(openField, [{ position: [0, 0], goal: [5, 0] }], {
      pipeline: createPipeline(bare),
    })
    advance(crowd, 8)
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  test('what needs a slot that is missing says which', () => {
    const options = { pipeline: createPipeline(bare) }
    const { crowd, eids } = crowdOf(openField, [{ position: [0, 0] }, { position: [2, 0] }], options)
    expectRefusal(() => follow(crowd, ...eids), /Add leaders\(\)/)
    expectRefusal(() => setGoal(crowd, eids[0], [5, 5], [[1, 1]]), /Add waypoints\(\)/)
    expectRefusal(
      () => addAgent(crowd, { position: [4, 0], goal: [5, 5], waypoints: [[1, 1]] }),
      /Add waypoints/,
    )
    expect(crowd.agents).toHaveLength(2)
    const linked = { ...openField, links: [{ from: [0, 0], to: [9, 9] }] }
    expectRefusal(() => crowdOf(linked, [], { pipeline: strategic().remove('links') }), /Add links\(\)/)
  })

  test.each([
    [undefined, /expected systems by the names/],
    [[grid()], /expected systems by the names/],
    [{ index: grid }, /index: expected a system/],
    [{ index: [] }, /index: expected a system/],
    [{ index: [grid(), grid()] }, /twice/],
    [{ first: grid(), 2: arrival() }, /no number/],
    [
      { integration: integration(), 'path-following': straightToGoal() },
      /"integration" reads "PreferredVelocity" before/,
    ],
    [Object.fromEntries(entriesOf(strategic().remove('visibility'))), /reads "Sight", which nothing writes/],
  ])('refuses %#', (slots, message) => expectRefusal(() => createPipeline(slots), message))
})

describe('checkPipeline', () => {
  test.each([adaptive, strategic, standard, caOnly])('finds nothing wrong with %o', (make) => {
    expect(checkPipeline(make())).toEqual([])
    expect(checkPipeline(make().insertAfter('path-following', lookahead()))).toEqual([])
  })

  test.each([
    ['neighbours', 'spatial-index', /"neighbours" reads "SpatialIndex" before "grid"/],
    ['neighbours', 'visibility', /reads "Sight" before "visibility"/],
    ['path-following', 'route-planning', /reads "Route" before/],
    ['avoidance', 'path-following', /reads "PreferredVelocity" before/],
    ['strategic-level', 'strategy-conversion', /reads "Strategies" before/],
    ['integration', 'avoidance', /reads "NewVelocity" before/],
    ['integration', 'contact-forces', /reads "Force" before/],
    ['keep-right', 'patience', /reads "Patience" before/],
    ['keep-right', 'strategy-conversion', /"keep-right" writes "PreferredVelocity" after "sampling"/],
    ['queueing', 'arrival', /"queueing" writes "NewVelocity" after "integration"/],
  ])('reports %s before %s, which a crowd still runs', (name, before, message) => {
    const pipeline = moved(adaptive(), name, before)
    expect(checkPipeline(pipeline).join('\n')).toMatch(message)
    advance(crowdOf(openField, [{ position: [0, 0], goal: [5, 0] }], { pipeline }).crowd, 1)
  })

  test.each([
    ['route-planning', 'Route'],
    ['spatial-index', 'SpatialIndex'],
    ['visibility', 'Sight'],
    ['neighbours', 'Neighbours'],
    ['path-following', 'PreferredVelocity'],
    ['avoidance', 'NewVelocity'],
    ['strategy-conversion', 'Strategies'],
    ['patience', 'Patience'],
  ])('reports the gap that %s leaves', (slot, component) => {
    expect(checkPipeline(adaptive().remove(slot)).join('\n')).toContain(
      `reads "${component}", which nothing writes`,
    )
  })

  test('reports a write that an algorithm writes over', () => {
    const early = system('mud', { writes: ['PreferredVelocity'] })
    expect(checkPipeline(strategic().insertBefore('path-following', early))).toEqual([
      'the system "mud" writes "PreferredVelocity" before "visible" (in "path-following") writes over it.',
    ])
    expect(checkPipeline(strategic().insertAfter('path-following', early))).toEqual([])
  })

  test("lets an optional read find nothing, or the last step's values", () => {
    const Mood = defineComponent('Mood', { fear: f64() })
    const [writer, optional] = [
      system('writer', { writes: [Mood] }),
      system('reader', { optionalReads: [Mood, 'Sight'] }),
    ]
    expect(checkPipeline(createPipeline({ optional, writer }))).toEqual([])
    expectRefusal(
      () => createPipeline({ reader: system('reader', { reads: [Mood] }), writer }),
      /optionalReads/,
    )
  })

  test('refuses what is no pipeline', () =>
    expectRefusal(() => checkPipeline(strategic), /expected a pipeline/))
})

describe('a name that the library has since taken is still free', () => {
  test.each(['leaders', 'links', 'waypoints', 'repeated-orders'])('for a system: %s', (name) => {
    let runs = 0
    const pipeline = adaptive().insertAfter('arrival', system(name, { run: () => runs++ }))
    const linked = { ...openField, links: [{ from: [2, 0], to: [60, 0], cost: 1 }] }
    const agents = [{ position: [0, 0], waypoints: [[1, 1]], goal: [62, 0] }, { position: [0, 2] }] // prettier-ignore
    const { crowd, eids } = crowdOf(linked, agents, { pipeline })
    follow(crowd, eids[1], eids[0])
    advance(crowd, 20, () => restore(crowd, snapshot(crowd)))
    expect([runs, ...eids.map((eid) => crowd.components.Position.x[eid] > 59)]).toEqual([200, true, true])
    expect(pipeline.remove(name).slots).toHaveLength(adaptive().slots.length)
    expect(names(pipeline.remove(name))).toContain(`built-in ${name}`)
    expectRefusal(() => pipeline.insertAfter('arrival', system(name)), /new name/)
  })

  test.each(['Waypoints', 'RoutePreferences', 'RepeatedOrder', 'PendingConflict', 'Group'])(
    'for a component: %s',
    (name) => {
      const Own = defineComponent(name, { stop: f64({ initial: 7 }) })
      const pipeline = adaptive().insertAfter('arrival', system('mine', { reads: ['Taste'], writes: [Own] }))
      const { crowd, eids } = crowdOf(openField, [{ position: [0, 0], waypoints: [[1, 1]], goal: [2, 0] }], {
        pipeline,
      })
      advance(crowd, 8, () => restore(crowd, snapshot(crowd)))
      expect([agentStatus(crowd, eids[0]), storeOf(crowd, Own).stop[eids[0]]]).toEqual(['arrived', 7])
    },
  )
})
