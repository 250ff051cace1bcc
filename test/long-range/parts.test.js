/** The paper's structures and formulas, against brute force. */
import { describe, expect, it } from 'vitest'
import { seededRandom, step } from '../../src/index.js'
import { Arrow } from '../../src/systems/mid-term/long-range/arrow.js'
import { Ascent, JAM_DENSITY } from '../../src/systems/mid-term/long-range/ascent.js'
import { continuumShare } from '../../src/systems/mid-term/long-range/blend.js'
import {
  buildClusters,
  EXTENT,
  NODE_WIDTH,
  SEPARATION,
  VELOCITY_X,
  X,
  Y,
} from '../../src/systems/mid-term/long-range/clusters.js'
import { Probe } from '../../src/systems/mid-term/long-range/probe.js'
import { buildPyramid } from '../../src/systems/mid-term/long-range/pyramid.js'
import { advance, crowdOf, openField, positionOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { block, lookingAhead } from './support.js'

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length

it('gives each cluster the mean and the extent of its members, and lets none span a wall (equations 3 to 5)', () => {
  const random = seededRandom(3)
  const agents = times(150, (i) => ({
    position: [(i % 2 ? 1 : -1) * (1 + 20 * random()), 30 * random()],
    goal: [i % 2 ? 50 : -50, 60 * random()],
  }))
  const { crowd } = crowdOf({ ...openField, obstacles: [box(-0.1, -90, 0.1, 90)] }, agents, {
    pipeline: lookingAhead(),
  })
  advance(crowd, 1)
  const { Clusters, Position, Velocity } = crowd.components
  buildClusters(crowd, Clusters, crowd.agents)
  let first = 0
  for (let node = 0; node < 2 * agents.length - 1; node++) {
    const members = [...Clusters.members.subarray(first, first + Clusters.size[node])]
    const fields = Clusters.nodes.subarray(node * NODE_WIDTH)
    const [x, y, velocity] = [Position.x, Position.y, Velocity.x].map((values) =>
      mean(members.map((eid) => values[eid])),
    )
    const extent = Math.max(...members.map((eid) => Math.hypot(Position.x[eid] - x, Position.y[eid] - y)))
    expect([X, Y, VELOCITY_X, EXTENT].map((field) => fields[field])).toEqual(
      [x, y, velocity, extent].map((value) => expect.closeTo(value, 9)),
    )
    expect(fields[SEPARATION] === Infinity).toBe(
      new Set(members.map((eid) => Position.x[eid] > 0)).size === 2,
    )
    if (members.length === 1) first++
  }
  expect(first).toBe(agents.length)
})

describe('the pyramid', () => {
  const scales = { levels: 3, coarsening: 1.2, cellSize: 2 }
  function read(crowd, eid, level) {
    const { DensityPyramid } = crowd.components
    buildPyramid(crowd, DensityPyramid, crowd.agents, scales)
    const probe = new Probe().atLevel(scales, level)
    probe.read(crowd, DensityPyramid, eid, { x: 0, y: 0 })
    return probe
  }

  it('has the density of an even crowd, and no slope in it', () => {
    const { crowd, eids } = crowdOf(openField, block(31, [0, 0], 0), { pipeline: lookingAhead() })
    for (const level of [0, 3]) {
      const { density, gradientX } = read(crowd, eids[480], level)
      expect(density * 0.8 * 0.8).toBeCloseTo(0.98, 1)
      expect(gradientX).toBeCloseTo(0, 1)
    }
  })

  it('holds a group where it will be, and leaves out the agent who asks', () => {
    const { crowd, eids } = crowdOf(openField, [{ position: [0, 0] }, ...block(3, [12, 0], -60)], {
      pipeline: lookingAhead({ method: 'none' }),
    })
    for (let i = 0; i < 20; i++) step(crowd)
    expect(positionOf(crowd, eids[5])[0]).toBeCloseTo(10, 0)
    expect(read(crowd, eids[0], 0).density).toBe(0)
    expect(read(crowd, eids[0], 3).density).toBeGreaterThan(0.15)
  })
})

it('finds the heading of most progress (equation 2)', () => {
  const random = seededRandom(5)
  const ascent = Object.assign(new Ascent(), { speed: 1.2, seconds: 8 })
  for (let i = 0; i < 100; i++) {
    const slope = { gradientX: 0.5 * (random() - 0.5), gradientY: random() - 0.5 }
    const progress = ({ x, y }) =>
      x * (1 - ((1.2 * 8) / (2 * JAM_DENSITY)) * (x * slope.gradientX + y * slope.gradientY))
    const best = Math.max(...times(720, (k) => progress({ x: Math.cos(k / 114), y: Math.sin(k / 114) })))
    const heading = new Arrow().set(1, 0)
    ascent.turn(heading, slope, { x: 1, y: random() - 0.5 })
    expect(progress(heading)).toBeCloseTo(best, 3)
  }
})

it.each([
  ['a sparse crowd', { density: 0.3, flow: 1, deviation: 0 }, 0],
  ['a dense stream', { density: 3, flow: 1, deviation: 0.5 }, 1],
  ['a dense counterflow', { density: 3, flow: 0.2, deviation: 1 }, 0],
  ['a dense crowd at rest', { density: 3, flow: 0, deviation: 0 }, 0],
  ['a crowd halfway in both', { density: 1.25, flow: 0.4, deviation: 0.6 }, 0.25],
])('weighs the continuum in %s (equations 7 and 8)', (_, local, share) => {
  expect(continuumShare(local)).toBeCloseTo(share)
})
