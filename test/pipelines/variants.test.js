import { addEntity, createWorld } from 'bitecs'
import { describe, expect, it } from 'vitest'
import { agentRoute, agentStatus, caOnly, kdTree, standard, strategic } from '../../src/index.js'
import { advance, crowdOf, positionsOf, readScenario } from '../support/crowds.js'
import { times } from '../support/property.js'
import { dividedRoom } from '../support/scenes.js'

const names = (pipeline) => pipeline.slots.map((slot) => slot.name)
const circle = readScenario('paper/circle')

/** Where everyone is after 8 s of jostling between the circle's pillars. */
function jostle(options, settings = () => ({})) {
  const agents = circle.agents.map((agent, i) => ({ ...agent, speed: [1.2, 1.4], ...settings(i) }))
  const { crowd } = crowdOf(circle.environment, agents, options)
  advance(crowd, 8)
  return positionsOf(crowd)
}

describe("the paper's variants", () => {
  it('have a slot for each substep that they take', () => {
    const perceive = ['spatial-index', 'visibility', 'neighbours', 'path-following', 'pursuit', 'avoidance']
    const move = [
      'contact-forces',
      'integration',
      'knocks',
      'arrival',
      'links',
      'waypoints',
      'repeated-orders',
    ]
    const compare = ['strategy-conversion', 'strategic-level']
    expect(names(caOnly())).toEqual(['leaders', ...perceive, ...move])
    expect(names(standard())).toEqual(['leaders', 'route-planning', ...perceive, ...move])
    expect(names(strategic())).toEqual(['leaders', 'route-planning', ...perceive, ...compare, ...move])
  })

  it.each([
    ['ca-only', caOnly],
    ['standard', standard],
  ])('are matched exactly by agents whose navigation is %s', (navigation, pipeline) => {
    const lowered = jostle({ pipeline: strategic() }, () => ({ navigation }))
    expect(lowered).toEqual(jostle({ pipeline: pipeline() }))
    expect(lowered).not.toEqual(jostle({ pipeline: strategic() }))
  })

  it('give an agent no more than the pipeline has', () => {
    expect(jostle({ pipeline: caOnly() }, () => ({ navigation: 'strategic' }))).toEqual(
      jostle({ pipeline: caOnly() }),
    )
  })

  it('mix in one crowd', () => {
    const agents = [
      { position: [3, 3], goal: [17, 3], navigation: 'ca-only' },
      { position: [3, 8], goal: [17, 8], navigation: 'standard' },
    ]
    const { crowd, eids } = crowdOf(dividedRoom([18, 2]), agents, { pipeline: strategic() })
    advance(crowd, 40)
    expect(eids.map((eid) => agentStatus(crowd, eid))).toEqual(['walking', 'arrived'])
    expect(agentRoute(crowd, eids[0])).toBeUndefined()
  })
})

describe('a run', () => {
  const pipeline = strategic()

  it('depends on its seed', () => {
    expect(jostle({ pipeline, seed: 2 })).not.toEqual(jostle({ pipeline }))
  })

  it('does not depend on entity ids', () => {
    const world = createWorld()
    const entities = times(1000, () => addEntity(world))
    const scattered = (i) => ({ entity: entities[(997 + 631 * i) % 1000] })
    expect(jostle({ pipeline, world }, scattered)).toEqual(jostle({ pipeline }))
  })

  it('does not depend on the spatial index', () => {
    expect(jostle({ pipeline: pipeline.replace('spatial-index', kdTree()) })).toEqual(jostle({ pipeline }))
  })
})
