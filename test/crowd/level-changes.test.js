import { addComponent, addEntity, createWorld, getWorldComponents, Not, Or, query } from 'bitecs'
import { describe, expect, it } from 'vitest'
import { addAgent, createCrowd, createEnvironment, removeCrowd } from '../../src/index.js'
import { runModule } from '../support/dist.js'
import { box, pillarRoom } from '../support/scenes.js'

/** Plays a level with every algorithm, removes the crowd, and names those of its arrays that cannot be collected. */
const survivors = (keepsEnvironment) => `
  import { setFlagsFromString } from 'node:v8'
  import { runInNewContext } from 'node:vm'
  import { createWorld, Or, query } from 'bitecs'
  import * as p from 'passerby'
  import { createThreadPool } from 'passerby/threads'

  setFlagsFromString('--expose-gc')

  const box = ${box}
  const level = () => p.createEnvironment({
    walkable: [box(0, 0, 40, 40)],
    obstacles: [{ id: 'block', polygon: box(18, 18, 22, 22) }],
    regions: [{ type: 'mud', polygon: box(5, 25, 35, 30) }],
  })
  const pipeline = p.adaptive()
    .add('route-planning', p.sideRoutes(), p.densityRoutes(), p.weightedRoutes())
    .add('path-following', p.irm(), p.miran())
    .add('avoidance', p.orca(), p.moussaid(), p.karamouzas(), p.continuum())
    .insertAfter('path-following', p.lookahead())
  const kept = { world: createWorld(), threads: await createThreadPool(2), pipeline }
  if (${keepsEnvironment}) kept.environment = level()

  function* arraysIn(value, name) {
    if (ArrayBuffer.isView(value)) yield [name, new WeakRef(value.buffer)]
    else if (typeof value === 'object') for (const key in value) yield* arraysIn(value[key], name + '.' + key)
  }
  function play() {
    const crowd = p.createCrowd({ environment: level(), guidance: { block: 'left' }, ...kept })
    for (let i = 0; i < 140; i++) {
      p.addAgent(crowd, {
        position: [2 + (i % 30), 2 + i / 30],
        goal: [38 - (i % 30), 38],
        terrain: { mud: 3 },
        route: ['shortest', 'side', 'density', 'weighted'][i % 4],
        following: ['visible', 'irm', 'miran'][i % 3],
        avoidance: ['sampling', 'orca', 'moussaid', 'karamouzas', 'continuum'][i % 5],
      })
    }
    query(crowd.world, [crowd.components.Position, crowd.components.Pose])
    query(crowd.world, [Or(crowd.components.Velocity, {})])
    for (let i = 0; i < 12; i++) p.step(crowd)
    const owned = { ...crowd.components, mesh: kept.environment ? {} : crowd.mesh }
    const watched = [['crowd', new WeakRef(crowd)], ...arraysIn(owned, '')]
    p.removeCrowd(crowd)
    return watched
  }
  const watched = play()
  await new Promise(setImmediate)
  runInNewContext('gc')()
  const alive = watched.filter(([, reference]) => reference.deref()).map(([name]) => name)
  console.log(JSON.stringify({ watched: watched.length, alive }))
  await kept.threads.close()
`

describe('after removeCrowd', () => {
  it.each([true, false])('a kept world, pipeline and pool hold no array (environment kept: %s)', (keeps) => {
    const { watched, alive } = runModule(survivors(keeps))
    expect(watched).toBeGreaterThan(100)
    expect(alive).toEqual([])
  })

  it("the world knows only the game's components, and its queries still work", () => {
    const [world, Sprite] = [createWorld(), {}]
    const crowd = createCrowd({ environment: createEnvironment(pillarRoom), world })
    const { Agent } = crowd.components
    const hero = addAgent(crowd, { entity: addEntity(world, Sprite), position: [1, 1] })
    const queries = [[Sprite], [Or(Sprite, Agent)], [Sprite, Not(Agent)]]
    const [sprites, either, scenery] = queries.map((terms) => query(world, terms))
    removeCrowd(crowd)
    expect(
      getWorldComponents(world).filter((known) => Object.values(crowd.components).includes(known)),
    ).toEqual([])

    const tree = addEntity(world)
    addComponent(world, tree, Sprite)
    for (const found of [sprites, either, scenery]) expect([...found]).toEqual([hero, tree])
    expect([...query(world, [Agent])]).toEqual([])
  })
})
