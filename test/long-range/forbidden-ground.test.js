import { describe, expect, it } from 'vitest'
import { adaptive, crossesForbidden } from '../../src/index.js'
import { withAlgorithms } from '../../src/pipelines/alternatives.js'
import { inRing, mix } from '../support/brute-force.js'
import { advance, crowdOf, positionsOf } from '../support/crowds.js'
import { forSeeds, times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { block, METHODS } from './support.js'

const lava = [box(10, 0, 60, 13), box(10, 17, 60, 30)]
const bridge = {
  walkable: [box(0, 0, 70, 30)],
  regions: [
    ...lava.map((polygon) => ({ type: 'lava', polygon })),
    { type: 'mud', polygon: box(0, 0, 5, 30) },
  ],
}
const isLava = (point) => lava.some((ring) => inRing(ring, point))

/** The share of their time that two groups who meet on the bridge spend off it. */
function shareOnLava(given) {
  const settings = { route: 'weighted', following: 'miran', terrain: { lava: null }, ...given }
  const groups = [...block(4, [7, 15], 56, settings), ...block(4, [63, 15], -56, settings)]
  const { crowd } = crowdOf(bridge, groups, { pipeline: withAlgorithms(adaptive(), [settings]) })
  const places = []
  advance(crowd, 70, () => places.push(...positionsOf(crowd)))
  expect(crowd.agents).toHaveLength(0)
  return places.filter(isLava).length / places.length
}

describe('on a bridge between forbidden ground', () => {
  it.each(METHODS)('%s lookahead steers nobody off', (lookahead) => {
    expect(shareOnLava({ lookahead })).toBeLessThan(0.02)
  })

  it('continuum avoidance steers nobody off', () => {
    expect(shareOnLava({ avoidance: 'continuum', lookahead: 'continuum' })).toBeLessThan(0.02)
  })

  it('those who do not mind the ground still spread over it', () => {
    expect(shareOnLava({ lookahead: 'hybrid', terrain: {} })).toBeGreaterThan(0.1)
  })
})

it('crossesForbidden agrees with sampling the line, and passes ground that is only dear', () => {
  forSeeds(100, (random) => {
    const [from, to] = times(2, () => [1 + 68 * random(), 10 + 10 * random()])
    const tastes = [{ lava: null, mud: 50 }, { lava: 50 }, undefined]
    const { crowd, eids } = crowdOf(
      bridge,
      tastes.map((terrain) => ({ position: from, terrain })),
    )
    const offset = { x: to[0] - from[0], y: to[1] - from[1] }
    const isCrossed = times(2001, (i) => mix(from, to, i / 2000)).some(isLava)
    expect(eids.map((eid) => crossesForbidden(crowd, eid, offset))).toEqual([isCrossed, false, false])
  })
})
