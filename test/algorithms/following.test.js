import { describe, expect, it } from 'vitest'
import { agentStatus, drawnRoutes, irm, miran, step, strategic, visibleFollowing } from '../../src/index.js'
import { startScenario } from '../../src/io/index.js'
import { NONE } from '../../src/storage/columns.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, openField, positionOf, readScenario } from '../support/crowds.js'
import { box, pillarRoom } from '../support/scenes.js'

const pipelineOf = (follower) =>
  strategic().replace('path-following', follower).add('route-planning', drawnRoutes())

describe.each(Object.entries({ visibleFollowing, irm, miran }))('%s', (_, follower) => {
  const pipeline = pipelineOf(follower())

  it.each(['everyday/fast-zigzag', 'everyday/idle-group', 'everyday/tight-corner', 'paper/circle'])(
    'brings everyone home in %s',
    (name) => {
      const scenario = readScenario(name)
      const run = startScenario(scenario, { pipeline })
      while (!run.finished) run.advance()
      expect(run.summary().arrived).toBe(scenario.agents.filter(({ goal }) => goal).length)
    },
  )

  it('never goes back along the route, and says when the attraction point is the goal', () => {
    const { crowd, eids } = crowdOf(pillarRoom, [{ position: [2, 5], goal: [18, 5] }], { pipeline })
    const [eid] = eids
    const { Progress, PreferredVelocity } = crowd.components
    const finals = []
    for (let reference = 0; agentStatus(crowd, eid) !== 'arrived' && crowd.steps < 200;) {
      const toGoal = distance(positionOf(crowd, eid), [18, 5])
      step(crowd)
      expect(Progress.reference[eid]).toBeGreaterThanOrEqual(reference)
      reference = Progress.reference[eid]
      expect(Progress.attraction[eid]).toBeGreaterThan(reference)
      if (PreferredVelocity.isFinal[eid]) expect(PreferredVelocity.reach[eid]).toBeCloseTo(toGoal, 4)
      finals.push(PreferredVelocity.isFinal[eid])
    }
    expect([finals[0], finals.at(-1), agentStatus(crowd, eid)]).toEqual([0, 1, 'arrived'])
  })

  it('asks for a new route when it cannot see the old one', () => {
    const { crowd, eids } = crowdOf(pillarRoom, [{ position: [8, 3], goal: [18, 3] }], { pipeline })
    const { Route, PreferredVelocity } = crowd.components
    step(crowd)
    // Route points are relative to the end, so this carries the route behind the pillar.
    Route.endX[eids[0]] += 4
    Route.endY[eids[0]] += 3.5
    step(crowd)
    expect(Route.wantedSince[eids[0]]).not.toBe(NONE)
    expect(PreferredVelocity.reach[eids[0]]).toBe(0)
    advance(crowd, 15)
    expect(distance(positionOf(crowd, eids[0]), [18, 3])).toBeLessThan(0.5)
  })

  it('sends a ca-only agent straight at its goal', () => {
    const agent = { position: [2, 5], goal: [18, 5], navigation: 'ca-only' }
    const { crowd, eids } = crowdOf(pillarRoom, [agent], { pipeline })
    step(crowd)
    const { y, reach } = crowd.components.PreferredVelocity
    expect([y[eids[0]], reach[eids[0]]]).toEqual([0, 16])
  })
})

/** How near an agent comes to the corner of a route that is drawn from (-10, 0) by the origin to (0, 10). */
function cornerCut(follower, description, settings) {
  const agent = { position: [-10, 0], via: [[0, 0]], goal: [0, 10], route: 'drawn', ...settings }
  const { crowd, eids } = crowdOf(description, [agent], { pipeline: pipelineOf(follower) })
  let least = Infinity
  advance(crowd, 22, () => (least = Math.min(least, distance(positionOf(crowd, eids[0]), [0, 0]))))
  expect(agentStatus(crowd, eids[0])).toBe('arrived')
  return least
}

describe('IRM', () => {
  it('cuts a corner by more, the more room there is', () => {
    const bend = (half) => ({ walkable: [box(-12, -half, half, half), box(-half, -half, half, 12)] })
    const [narrow, wide, open] = [bend(0.8), bend(2), openField].map((scene) => cornerCut(irm(), scene))
    expect(narrow).toBeLessThan(0.3)
    expect(wide).toBeGreaterThan(narrow + 0.2)
    expect(open).toBeGreaterThan(wide + 0.2)
  })
})

describe('MIRAN', () => {
  const lawn = { ...openField, regions: [{ type: 'lawn', polygon: box(-9, 0.4, -0.4, 9) }] }

  it('cuts a corner over ground that it does not mind, and goes round ground that it does', () => {
    expect(cornerCut(miran(), lawn)).toBeGreaterThan(1.2)
    expect(cornerCut(miran(), lawn, { terrain: { lawn: 1.05 } })).toBeGreaterThan(1.2)
    expect(cornerCut(miran(), lawn, { terrain: { lawn: 10 } })).toBeLessThan(0.6)
    expect(cornerCut(miran(), lawn, { terrain: { lawn: null } })).toBeLessThan(0.6)
  })

  it('cuts more with a longer shortcut', () => {
    const [short, usual, long] = [1, 5, 12].map((shortcut) => cornerCut(miran({ shortcut }), openField))
    expect(usual).toBeGreaterThan(short + 1)
    expect(long).toBeGreaterThan(usual + 1)
  })

  it('takes no shortcut through a wall that is beyond its sight', () => {
    const walled = { ...openField, obstacles: [box(-4, 1, -1, 9)] }
    expect(cornerCut(miran({ shortcut: 30 }), walled)).toBeLessThan(1.4)
  })

  it('walks out of forbidden ground along its route', () => {
    const flooded = { ...openField, regions: [{ type: 'water', polygon: box(-12, -2, -6, 2) }] }
    expect(cornerCut(miran(), flooded, { terrain: { water: null } })).toBeGreaterThan(1.2)
  })

  it('refuses bad options', () => {
    expect(() => miran({ samplingDistance: 0 })).toThrow(/samplingDistance.*0\.05 to 100/)
    expect(() => miran({ shortCut: 3 })).toThrow(/shortcut/)
  })
})
