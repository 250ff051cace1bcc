import { describe, expect, it } from 'vitest'
import {
  agentStatus,
  defineSystem,
  karamouzas,
  moussaid,
  orca,
  sampling,
  strategic,
} from '../../src/index.js'
import { startScenario } from '../../src/io/index.js'
import { Forecast } from '../../src/systems/avoidance/forecast.js'
import { Heading } from '../../src/systems/toolkit/heading.js'
import { SightStrategy } from '../../src/systems/toolkit/strategies/sight-strategy.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, openField, positionOf, readScenario, vectorOf } from '../support/crowds.js'
import { forSeeds, times } from '../support/property.js'
import { box, pillarRoom } from '../support/scenes.js'
import { measureWalls } from '../support/walls.js'

const pipelineOf = (method) => strategic().replace('avoidance', method())

function play(scenario, pipeline) {
  const run = startScenario(scenario, { pipeline })
  while (!run.finished) run.advance()
  return run.summary()
}

describe.each(Object.entries({ sampling, orca, moussaid, karamouzas }))('%s', (_, method) => {
  it('gives a strict agent a velocity that keeps to its route’s side of every obstacle', () => {
    const met = { conflicts: 0, broken: 0, moving: 0 }
    function judge(crowd, agents) {
      const { PreferredVelocity, NewVelocity } = crowd.components
      const strategyOf = (store, eid) =>
        new SightStrategy().decide(crowd, eid, new Heading().load(store, eid))
      const compliant = { x: NewVelocity.compliantX, y: NewVelocity.compliantY }
      for (const eid of agents) {
        const following = strategyOf(PreferredVelocity, eid)
        if (!following.conflictsWith(strategyOf(NewVelocity, eid))) continue
        met.conflicts++
        if (following.conflictsWith(strategyOf(compliant, eid))) met.broken++
        if (Math.hypot(...vectorOf(compliant, eid)) > 0) met.moving++
      }
    }
    const pipeline = pipelineOf(method).insertAfter('avoidance', defineSystem({ name: 'judge', run: judge }))
    const profiles = { default: { strict: true, replanInterval: null } }
    play({ ...readScenario('paper/circle'), profiles, duration: 12 }, pipeline)
    expect(met.conflicts).toBeGreaterThan(50)
    expect(met.broken).toBe(0)
    expect(met.moving).toBeGreaterThan(met.conflicts / 2)
  })

  it('clears a jam of strict agents', () => {
    const scenario = readScenario('paper/circle')
    const agents = scenario.agents.filter((_, i) => i % 3 !== 0).map((agent) => ({ ...agent, strict: true }))
    expect(play({ ...scenario, agents }, pipelineOf(method)).arrived).toBe(agents.length)
  })

  it('leaves the preferred velocity alone when nothing is in the way', () => {
    const { crowd, eids } = crowdOf(openField, [{ position: [0, 0], goal: [30, 40] }], {
      pipeline: pipelineOf(method),
    })
    advance(crowd, 1)
    const { NewVelocity, PreferredVelocity } = crowd.components
    expect(vectorOf(NewVelocity, eids[0])).toEqual(vectorOf(PreferredVelocity, eids[0]))
  })

  it('passes head-on without touching', () => {
    expect(play(readScenario('everyday/head-on'), pipelineOf(method))).toMatchObject({
      arrived: 2,
      maxOverlap: 0,
    })
  })

  it.each([
    'fast-zigzag',
    'idle-group',
    'same-spawn',
    'shared-goal',
    'start-in-wall',
    'tight-corner',
    'two-sizes',
  ])('brings everyone home in %s', (name) => {
    const scenario = readScenario(`everyday/${name}`)
    const walkers = scenario.agents.filter(({ goal }) => goal)
    expect(play(scenario, pipelineOf(method)).arrived).toBe(walkers.length)
  })

  it.each([0.02, 0.25, 0.6])('passes oncoming agents at a time step of %f s', (timeStep) => {
    const agents = times(6, (i) => ({ position: [i % 2 ? 2 : 18, 2 + i], goal: [i % 2 ? 18 : 2, 7 - i] }))
    const { crowd, eids } = crowdOf(pillarRoom, agents, { pipeline: pipelineOf(method), timeStep })
    advance(crowd, 30)
    expect(eids.map((eid) => agentStatus(crowd, eid))).toEqual(times(6, () => 'arrived'))
  })
})

it.each(Object.entries({ orca, moussaid, karamouzas }))(
  '%s steps round a fixed agent that it starts against',
  (_, method) => {
    const agents = [
      { position: [0, 0], goal: [6, 0] },
      { position: [0.5, 0], fixed: true },
    ]
    const { crowd, eids } = crowdOf(openField, agents, { pipeline: pipelineOf(method) })
    advance(crowd, 12)
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  },
)

it('forecasts the time at which small steps first meet a wall or a neighbour', () => {
  const TICK = 0.01
  const room = { walkable: [box(0, 0, 3.5, 3.5)], obstacles: [box(1.5, 2.5, 2, 3)] }
  const met = { wall: 0, neighbour: 0 }
  forSeeds(60, (random) => {
    const agents = [
      { position: [0.5 + random(), 0.5 + random()], goal: [3, 1] },
      { position: [2.5, 0.5 + random()], goal: [1, 3] },
    ]
    function compare(crowd, [eid, other]) {
      const { Velocity, PreferredVelocity } = crowd.components
      const measure = measureWalls(crowd.environment)
      const velocity = { x: 2 * random() - 0.5, y: 2 * random() - 1 }
      const drift = { x: (Velocity.x[other] = -random()), y: (Velocity.y[other] = random() - 0.5) }
      const at = (who, { x, y }, time) =>
        positionOf(crowd, who).map((from, axis) => from + [x, y][axis] * time)
      const hitAt = (time) =>
        (measure.toPoint(at(eid, velocity, time), 1) < 0.249 && 'wall') ||
        (distance(at(eid, velocity, time), at(other, drift, time)) < 0.5 && 'neighbour')
      let time = 0
      while (!hitAt(time)) time += TICK
      met[hitAt(time)]++
      PreferredVelocity.reach[eid] = 100
      const forecast = new Forecast()
      forecast.load(crowd, eid, 0)
      forecast.test(velocity)
      expect(Math.abs(forecast.time - time)).toBeLessThan(2 * TICK)
    }
    const pipeline = strategic().insertBefore('avoidance', defineSystem({ name: 'compare', run: compare }))
    advance(crowdOf(room, agents, { pipeline }).crowd, 0.1)
  })
  expect(Math.min(met.wall, met.neighbour)).toBeGreaterThan(10)
})
