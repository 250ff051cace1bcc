import { expect, test } from 'vitest'
import * as passerby from '../../src/index.js'
import { alternatives } from '../../src/pipelines/alternatives.js'
import * as spaceTime from '../../src/space-time/index.js'
import { SNAPSHOTS } from '../compatibility/scenes.js'
import { readScenario } from '../support/crowds.js'
import { box } from '../support/scenes.js'
import { watching } from './watch.js'

const { adaptive, addAgent, agentLink, caOnly, createEnvironment, finishLink, setGoal, step, strategic } =
  passerby

/** Floors, links, edits, waypoints, followers, signs, plans and repeated orders. */
function playFeatures(api, name, steps) {
  const crowd = SNAPSHOTS[name].create(api)
  SNAPSHOTS[name].play(api, crowd)
  for (let i = 0; i < steps; i++) {
    step(crowd)
    setGoal(crowd, crowd.agents.at(-1), [15 - i / 100, 6, 0])
    for (const eid of crowd.agents) if (agentLink(crowd, eid)?.id === 'lift') finishLink(crowd, eid)
  }
}

/** Every algorithm meets every other at a narrow door, one of two, with someone standing in it. */
function playJam({ createCrowd }, base) {
  const pipeline = alternatives().reduce((result, system) => {
    const slot = result.slots.find(
      ({ systems }) => systems[0].serves?.[0] === system.serves?.[0] && system.serves,
    )
    if (!slot) return result.insertAfter('path-following', system)
    return slot.systems[0].name === system.name ? result : result.add(slot.name, system)
  }, base)
  const environment = createEnvironment({
    walkable: [box(0, 0, 16, 12)],
    obstacles: [box(7.5, 0, 8.5, 3), box(7.5, 3.8, 8.5, 7), box(7.5, 7.8, 8.5, 12)],
    regions: [{ type: 'lava', polygon: box(3, 9, 5, 11) }],
  })
  const crowd = createCrowd({ environment, pipeline, maxRoutesPerStep: 6 })
  addAgent(crowd, { position: [8, 3.4], fixed: true })
  for (let i = 0; i < 24; i++) {
    const ends = [[5 - (i % 3), 1 + i / 4], [11 + (i % 3), 7 - i / 4]] // prettier-ignore
    addAgent(crowd, {
      position: ends[i % 2],
      goal: ends[1 - (i % 2)],
      route: ['shortest', 'side', 'density', 'weighted', 'shortest', 'drawn', 'shortest'][i % 7],
      avoidance: ['sampling', 'orca', 'moussaid', 'karamouzas', 'continuum'][i % 5],
      following: ['visible', 'irm', 'miran'][i % 3],
      terrain: { lava: null },
      priority: +(i % 6 === 1),
      avoidanceMask: i % 12 === 5 ? 0 : ~0,
      strict: i % 4 === 0,
      timeGap: i % 11 === 0 ? 0.4 : 0,
      ...(crowd.levelSettings.has('group') && i < 8 && { group: i % 2 }),
    })
  }
  for (let i = 0; i < 200; i++) step(crowd)
}

/** A group of mixed sizes goes through a door, swaps places, and is dealt them again. */
function playGroup({ createCrowd }) {
  const environment = createEnvironment({
    walkable: [box(0, 0, 30, 14)],
    obstacles: [box(14, 0, 15, 6), box(14, 8, 15, 14)],
  })
  const crowd = createCrowd({ environment, pipeline: adaptive() })
  for (let i = 0; i < 24; i++)
    addAgent(crowd, {
      position: [3 + 1.5 * (i % 6), 4 + 1.5 * Math.floor(i / 6)],
      radius: 0.3 + (i % 4) / 10,
      speed: [2, 4],
    })
  passerby.setGroupGoal(crowd, crowd.agents, [19, 7])
  for (let i = 0; i < 150; i++) step(crowd)
  const [leader, ...others] = crowd.agents
  for (const eid of others) passerby.follow(crowd, eid, leader, { distance: 0.3 })
  for (const eid of others) passerby.configureAgent(crowd, eid, { acceleration: 20, turnRate: 8 })
  passerby.knockBack(crowd, leader, [8, 0])
  for (let i = 0; i < 40; i++) step(crowd)
}

function playScenario({ createCrowd }, name, pipeline, steps) {
  const { environment, agents } = readScenario(name)
  const crowd = createCrowd({ environment: createEnvironment(environment), pipeline })
  for (const agent of agents) addAgent(crowd, agent)
  for (let i = 0; i < steps; i++) step(crowd)
}

test('no built-in system touches a component that it does not declare', () => {
  const [faults, exercised] = [new Set(), new Set()]
  const api = { ...passerby, ...spaceTime, createCrowd: watching(faults, exercised) }
  playFeatures(api, 'adaptive', 100)
  for (const name of ['signs', 'ca-only', 'space-time']) playFeatures(api, name, 20)
  playGroup(api)
  playJam(api, adaptive())
  playJam(api, strategic().replace('spatial-index', passerby.kdTree()))
  playScenario(api, 'paper/blocked-door', strategic(), 150)
  expect([...faults].sort()).toEqual([])
  const builtIn = [
    ...[adaptive(), caOnly()].flatMap(({ slots }) => slots.flatMap(({ systems }) => systems)),
    ...alternatives(),
  ]
  expect(builtIn.map(({ name }) => name).filter((name) => !exercised.has(name))).toEqual([])
})

test('the watch sees an undeclared read and an undeclared write', () => {
  const faults = new Set()
  const run = ({ components: { Body, Position } }, [eid]) => (Body.speed[eid] += Position.x[eid])
  const pipeline = caOnly().insertAfter('arrival', { name: 'sly', reads: ['Body'], run })
  const crowd = watching(
    faults,
    new Set(),
  )({ environment: createEnvironment({ walkable: [box(0, 0, 9, 9)] }), pipeline })
  addAgent(crowd, { position: [1, 1] })
  step(crowd)
  expect([...faults]).toEqual(['sly reads Position', 'sly writes Body'])
})
