import { describe, expect, it } from 'vitest'
import { createEnvironment, findRoute, randomPoint, seededRandom } from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { forScenes, mean, times } from '../support/property.js'
import { box, mapPoints, pillarField, randomScene, regular } from '../support/scenes.js'
import { shortestLength } from '../support/shortest.js'

const POINT = { radius: 0, clearance: 0 }
const SCALES = [0.2, 1, 100]

const scaled = (sceneOf, scale) => (seed) => mapPoints(sceneOf(seed), ([x, y]) => [x * scale, y * scale])

/** Convex islands that never touch: round ones, whose corners jut into regions, and long thin ones. */
function islands(seed) {
  const random = seededRandom(seed)
  const island = (i) => {
    const [x, y, turn] = [3 + 6 * (i % 4), 3 + 6 * Math.floor(i / 4), 7 * random()]
    const [length, width] = [1 + 1.9 * random(), random() < 0.5 ? 1 : 0.05]
    const polygon = regular(0, 0, length, 3 + Math.floor(6 * random()), 7 * random()).map(([u, v]) => [
      x + u * Math.cos(turn) - width * v * Math.sin(turn),
      y + u * Math.sin(turn) + width * v * Math.cos(turn),
    ])
    return { polygon }
  }
  return { walkable: [box(0, 0, 24, 18)], obstacles: times(12, island) }
}

/** A few big round islands close together, so that routes bend far from any passage. */
function boulders(seed) {
  const random = seededRandom(seed)
  const boulder = (i) => ({
    polygon: regular(6 + 11 * (i % 2), 6 + 11 * (i >> 1), 3 + 2 * random(), 7, 7 * random()),
  })
  return { walkable: [box(0, 0, 23, 23)], obstacles: times(4, boulder) }
}

describe('a route for a point', () => {
  it.each(SCALES)('is as short as the visibility graph allows, at a scale of %d', (scale) => {
    const ratios = []
    const check = ({ description, environment, measure, random }) => {
      for (const [from, to] of times(10, () =>
        times(2, () => randomPoint(environment, random, { radius: 0.01 })),
      )) {
        ratios.push(
          findRoute(environment, from, to, POINT).length / shortestLength(description, measure, from, to),
        )
      }
    }
    for (const sceneOf of [pillarField, islands])
      forScenes(6, check, (seed) => scaled(sceneOf, scale)(seed + 50 * scale))
    expect(Math.min(...ratios)).toBeGreaterThan(1 - 1e-4)
    expect(mean(ratios)).toBeLessThan(1.0005)
    expect(Math.max(...ratios)).toBeLessThan(1.015)
  })

  it('shuns a way that a corner between two passages makes longer than it looks', () => {
    const check = ({ description, environment, measure, random }) => {
      for (const [from, to] of times(8, () => times(2, () => randomPoint(environment, random)))) {
        const shortest = shortestLength(description, measure, from, to)
        expect(findRoute(environment, from, to, POINT).length / shortest).toBeLessThan(1.015)
      }
    }
    forScenes(40, check, boulders)
  })

  it('leaves the region that holds both its ends, where that is shorter', () => {
    // The only passage is the gap behind the pillar, and it has the same region on both sides.
    const environment = createEnvironment({
      walkable: [regular(0, 0, 20, 5)],
      obstacles: [
        [
          [-15, 0],
          [-14, -1],
          [-14, 1],
        ],
      ],
    })
    const [from, to] = [
      [-15.5, -3],
      [-15.5, 3],
    ]
    expect(findRoute(environment, from, to, POINT).length).toBeCloseTo(6, 6)
  })
})

describe('a route for a body', () => {
  it.each([
    ['no clearance', { radius: 0.25, clearance: 0 }, 1.01],
    ['the default clearance', {}, 1.02],
  ])('with %s is seldom shortened by a stop', (_, options, most) => {
    const ratios = []
    const check = ({ environment, random }) => {
      const somewhere = () => randomPoint(environment, random, { radius: 0.8 })
      const length = (a, b) => {
        const route = findRoute(environment, a, b, options)
        return route.status === 'complete' ? route.length : Infinity
      }
      const stops = times(30, somewhere)
      for (const [from, to] of times(6, () => times(2, somewhere))) {
        const direct = length(from, to)
        if (direct === Infinity) continue
        ratios.push(direct / Math.min(...stops.map((stop) => length(from, stop) + length(stop, to))))
      }
    }
    for (const scale of [1, 3, 100]) forScenes(8, check, scaled(islands, scale))
    for (const scale of [4, 30]) forScenes(8, check, scaled(randomScene, scale))
    expect(ratios.length).toBeGreaterThan(200)
    expect(Math.max(...ratios)).toBeLessThan(most)
  })

  it('takes the short way round a slab on a map of two kilometres', () => {
    const environment = createEnvironment({
      walkable: [
        [
          [0, 0],
          [-1946, 461.4],
          [-2407.5, -1484.6],
          [-461.4, -1946],
        ],
      ],
      obstacles: [
        [
          [-485.2, -1132.5],
          [-288.4, -686],
          [-468.1, -606.8],
          [-664.9, -1053.3],
        ],
        [
          [-2191.8, -1313.6],
          [-2389.5, -1266.7],
          [-2446, -1504.9],
          [-2248.2, -1551.8],
        ],
        [
          [-998.5, -1506.3],
          [-1352, -1422.5],
          [-1411.3, -1672.5],
          [-1057.7, -1756.3],
        ],
        [
          [-982.5, -468],
          [-1271.6, -399.4],
          [-1304, -536],
          [-1014.9, -604.6],
        ],
        [
          [-1912.3, -692.1],
          [-2043.7, 178.8],
          [-2043.8, 178.8],
          [-1912.4, -692.2],
        ],
        [
          [-466.6, -1628.8],
          [-926.1, -1519.9],
          [-934.7, -1556.3],
          [-475.2, -1665.3],
        ],
        [
          [-1319.2, -345.2],
          [-1771.7, -149.7],
          [-1847.9, -326.2],
          [-1395.5, -521.7],
        ],
        [
          [-1680.3, -462.1],
          [-1946.3, -399],
          [-1955.1, -436.1],
          [-1689, -499.1],
        ],
        [
          [-1446.2, -1569.6],
          [-1786.2, -1414.6],
          [-1737.4, -1307.7],
          [-1397.4, -1462.7],
        ],
      ],
    })
    const route = findRoute(environment, [-468.6, -1107.3], [-435.3, -430.8], { radius: 1, clearance: 0 })
    const taut = distance([-468.6, -1107.3], [-288.4, -686]) + distance([-288.4, -686], [-435.3, -430.8])
    expect(route.length).toBeGreaterThan(taut)
    expect(route.length).toBeLessThan(taut + 1)
  })
})
