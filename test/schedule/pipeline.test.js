import { describe, expect, it } from 'vitest'
import { defineSystem, grid, kdTree, standard, step, strategic } from '../../src/index.js'
import { crowdOf, openField } from '../support/crowds.js'
import { expectRefusal } from '../support/matchers.js'

const names = (pipeline) => pipeline.slots.map((slot) => slot.name)
const system = (name, more) => defineSystem({ name, run() {}, ...more })
const crowdWith = (pipeline, agents = []) => crowdOf(openField, agents, { pipeline })

describe('a pipeline', () => {
  const base = strategic()
  const index = names(base).indexOf('avoidance')

  it('takes a new slot before or after another', () => {
    expect(names(base.insertBefore('avoidance', system('mine')))).toEqual(
      names(base).toSpliced(index, 0, 'mine'),
    )
    expect(names(base.insertAfter('avoidance', system('mine')))).toEqual(
      names(base).toSpliced(index + 1, 0, 'mine'),
    )
  })

  it("keeps a slot's name when its systems are replaced, and prints both", () => {
    const replaced = base.replace('avoidance', system('first'), system('second'))
    expect(names(replaced)).toEqual(names(base))
    expect(String(replaced).split('\n')[index]).toBe('avoidance: first, second')
  })

  it('loses a slot', () => {
    expect(names(base.remove('avoidance'))).toEqual(names(base).toSpliced(index, 1))
  })

  it('never changes', () => {
    const printed = String(base)
    base.insertAfter('arrival', system('mine'))
    base.replace('spatial-index', kdTree())
    base.remove('arrival')
    expect(() => base.slots.pop()).toThrow(TypeError)
    expect(String(base)).toBe(printed)
  })

  it.each(['insertBefore', 'insertAfter', 'replace', 'remove'])(
    'lists its slots when %s names another',
    (verb) => {
      expectRefusal(
        () => base[verb]('neighbors', grid()),
        /Did you mean "neighbours"\? Known: leaders, route-planning, /,
      )
    },
  )

  it('refuses a name that is taken, and whatever is no system', () => {
    expectRefusal(() => base.insertAfter('arrival', system('visibility')), /new name.*"visibility"/)
    expectRefusal(() => base.replace('spatial-index', kdTree), /expected a system.*a function/)
    expectRefusal(() => base.replace('spatial-index'), /expected a system/)
  })

  it('is a bitECS system for the world of its crowd, and for no other', () => {
    const { crowd } = crowdWith(base)
    expect(base(crowd.world)).toBe(crowd.world)
    expect(crowd.steps).toBe(1)
    expectRefusal(() => standard()(crowd.world), /this very pipeline/)
  })
})

describe('a system', () => {
  const agents = [0, 2, 4].map((x) => ({ position: [x, 0] }))

  it('runs once a step in its place, with the agents and its options', () => {
    const calls = []
    const spy = (name) =>
      system(name, { options: name, run: (_, given, options) => calls.push([options, [...given]]) })
    const pipeline = strategic().insertAfter('arrival', spy('late')).insertBefore('visibility', spy('early'))
    const { crowd, eids } = crowdWith(pipeline, agents)
    step(crowd)
    expect(calls).toEqual([
      ['early', eids],
      ['late', eids],
    ])
  })

  it('is given only the agents that it selects', () => {
    const seen = []
    const picky = system('picky', {
      select: (_, all) => all.subarray(1),
      run: (_, given) => seen.push(...given),
    })
    const { crowd, eids } = crowdWith(strategic().insertAfter('arrival', picky), agents)
    step(crowd)
    expect(seen).toEqual(eids.slice(1))
  })

  it.each([
    ['no name', { run() {} }, /name/],
    ['no function', { name: 'mine' }, /run/],
    ['a mistyped key', { name: 'mine', run() {}, paralel: true }, /Did you mean "parallel"/],
    ['an empty batch', { name: 'mine', run() {}, batchSize: 0 }, /batchSize.*0/],
  ])('is refused with %s', (_, definition, message) => {
    expectRefusal(() => defineSystem(definition), message)
  })

  it('may read a component only if something writes it', () => {
    const reader = system('reader', { reads: ['Strategies'] })
    expect(() => crowdWith(strategic().insertAfter('arrival', reader))).not.toThrow()
    expectRefusal(
      () => crowdWith(standard().insertAfter('arrival', reader)),
      /"reader" reads "Strategies", which nothing writes/,
    )
  })

  it('cannot be removed while another depends on it', () => {
    expectRefusal(() => crowdWith(strategic().remove('spatial-index')), /reads "SpatialIndex"/)
  })

  it('is told the nearest name to a mistyped component', () => {
    const pipeline = strategic().insertAfter('arrival', system('mine', { reads: ['Positon'] }))
    expectRefusal(() => crowdWith(pipeline), /Did you mean "Position"/)
  })
})
