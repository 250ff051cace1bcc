import { describe, expect, it } from 'vitest'
import { findLeastOutside, HalfPlane, HalfPlanes } from '../../src/geometry/half-planes.js'
import { segmentGapSquared } from '../../src/geometry/point.js'
import { DiscObstacle, SegmentObstacle } from '../../src/systems/avoidance/velocity-obstacle.js'
import { drive, orca, step, strategic } from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, openField, positionOf, vectorOf } from '../support/crowds.js'
import { forSeeds, times } from '../support/property.js'
import { box } from '../support/scenes.js'

const spread = (random, size) => (2 * random() - 1) * size
const polar = (length, angle) => [length * Math.cos(angle), length * Math.sin(angle)]
const depthOutside = ({ x, y, offset }, point) => offset - point[0] * x - point[1] * y
const deepest = (planes, point) => Math.max(0, ...planes.map((plane) => depthOutside(plane, point)))
const leastOf = (points, measure) =>
  points.reduce((least, point) => Math.min(least, measure(point)), Infinity)

const SPACING = 0.02
const unitDisc = times(101 * 101, (i) => [(i % 101) * SPACING - 1, Math.floor(i / 101) * SPACING - 1]).filter(
  (point) => Math.hypot(...point) <= 1,
)

describe('the solver', () => {
  /** Every third question has normals along the axes and round offsets, so that planes are parallel or coincide. */
  function ask(random, seed, firm) {
    const solver = new HalfPlanes()
    Object.assign(solver, { radius: 1, targetX: spread(random, 1.5), targetY: spread(random, 1.5) })
    const isSquare = seed % 3 === 0
    for (let i = 0; i < firm + 1 + (seed % 8); i++) {
      const [x, y] = polar(1, (isSquare ? Math.floor(random() * 4) / 2 : random() * 2) * Math.PI)
      const offset = i < firm ? -random() : random() * 1.4 - (seed % 2 ? 0.9 : 0.3)
      Object.assign(solver.add(), { x, y, offset: isSquare ? Math.round(offset * 4) / 4 : offset })
    }
    findLeastOutside(solver, firm)
    return { solver, answer: [solver.x, solver.y] }
  }

  it('finds no worse a velocity than a search of a fine grid, with room or without', () => {
    const met = { roomy: 0, cramped: 0 }
    forSeeds(300, (random, seed) => {
      const firm = seed % 4
      const { solver, answer } = ask(random, seed, firm)
      const [walls, others] = [solver.planes.slice(0, firm), solver.planes.slice(firm)]
      expect(Math.hypot(...answer)).toBeLessThan(1 + 1e-6)
      expect(deepest(walls, answer)).toBeLessThan(1e-6)
      const permitted = unitDisc.filter((point) => deepest(walls, point) === 0)
      expect(deepest(others, answer)).toBeLessThan(
        leastOf(permitted, (point) => deepest(others, point)) + 1e-5,
      )
      const safe = permitted.filter((point) => deepest(others, point) === 0)
      const fromTarget = (point) => distance(point, [solver.targetX, solver.targetY])
      expect(fromTarget(answer)).toBeLessThan(leastOf(safe, fromTarget) + 1e-6)
      met[safe.length > 0 ? 'roomy' : 'cramped']++
    })
    expect(Math.min(met.roomy, met.cramped)).toBeGreaterThan(80)
  })
})

describe.each(['disc', 'segment'])('the half-plane of a %s', (kind) => {
  function forObstacles(check) {
    let checked = 0
    forSeeds(200, (random) => {
      const [fromX, fromY] = polar(0.3 + 2 * random(), 7 * random())
      const [toX, toY] = kind === 'disc' ? [fromX, fromY] : [spread(random, 3), spread(random, 3)]
      const [radius, horizon] = [0.1 + 0.5 * random(), 0.5 + 2 * random()]
      const gapAt = ([x, y]) =>
        Math.sqrt(segmentGapSquared(x * horizon, y * horizon, fromX, fromY, toX, toY)) - radius
      if (gapAt([0, 0]) <= 0) return
      const velocity = polar(2 * random(), Math.atan2(fromY, fromX) + spread(random, 1.5))
      const question = { radius, horizon, velocityX: velocity[0], velocityY: velocity[1] }
      const plane = new HalfPlane()
      if (kind === 'disc') Object.assign(new DiscObstacle(), question, { x: fromX, y: fromY }).touch(plane)
      else Object.assign(new SegmentObstacle(), question, { fromX, fromY, toX, toY }).touch(plane)
      check({ plane, velocity, gapAt })
      checked++
    })
    expect(checked).toBeGreaterThan(120)
  }

  it('holds no velocity that collides within the horizon', () => {
    forObstacles(({ plane, gapAt }) => {
      const held = unitDisc.map(([x, y]) => [3 * x, 3 * y]).filter((point) => depthOutside(plane, point) <= 0)
      expect(leastOf(held, gapAt)).toBeGreaterThan(-1e-7)
      expect(depthOutside(plane, [0, 0])).toBeLessThanOrEqual(1e-12)
    })
  })

  it('touches the colliding velocities at the nearest place', () => {
    forObstacles(({ plane, velocity, gapAt }) => {
      const depth = depthOutside(plane, velocity)
      const shifted = ([x, y]) => [velocity[0] + x, velocity[1] + y]
      expect(gapAt(shifted([plane.x * depth, plane.y * depth]))).toBeCloseTo(0, 6)
      const nearer = times(90, (i) => shifted(polar(0.999 * Math.abs(depth), (i * Math.PI) / 45)))
      expect(nearer.filter((point) => gapAt(point) < 0)).toHaveLength(depth > 0 ? nearer.length : 0)
    })
  })
})

describe('an ORCA agent', () => {
  const pipeline = strategic().replace('avoidance', orca())
  const withoutForces = pipeline.remove('contact-forces')

  function leastGap(crowd, seconds) {
    let least = Infinity
    advance(crowd, seconds, () => {
      const places = Array.from(crowd.agents, (eid) => positionOf(crowd, eid))
      places.forEach(
        (a, i) =>
          (least = Math.min(
            least,
            leastOf(places.slice(0, i), (b) => distance(a, b) - 0.5),
          )),
      )
    })
    return least
  }

  it('takes at once a velocity that is safe for two seconds, though integration relaxes', () => {
    forSeeds(40, (random) => {
      const agents = [
        { position: [0, 0], goal: [50, 0] },
        { position: [4.5, spread(random, 0.4)], goal: [-50, 0] },
      ]
      const { crowd, eids } = crowdOf(openField, agents, { pipeline })
      const { Velocity } = crowd.components
      ;[Velocity.x[eids[0]], Velocity.x[eids[1]]] = [1.2, -1.2]
      step(crowd)
      const [a, b] = eids.map((eid) => vectorOf(Velocity, eid))
      const [x, y] = agents[1].position
      const passesAt = Math.sqrt(segmentGapSquared(2 * (a[0] - b[0]), 2 * (a[1] - b[1]), x, y, x, y))
      expect(passesAt).toBeGreaterThan(0.5)
      expect(passesAt).toBeLessThan(0.6)
      expect(distance(a, [-b[0], -b[1]])).toBeLessThan(0.01)
    })
  })

  it.each([2, 3, 4, 8, 24])('gets out of a symmetric circle of %i without touching anyone', (count) => {
    const agents = times(count, (i) => ({
      position: polar(6, (2 * Math.PI * i) / count),
      goal: polar(-6, (2 * Math.PI * i) / count),
      onArrival: 'remove',
    }))
    const { crowd } = crowdOf(openField, agents, { pipeline: withoutForces })
    expect(leastGap(crowd, 40)).toBeGreaterThan(0)
    expect(crowd.agents).toHaveLength(0)
  })

  it.each(['fixed', 'driven'])('does all the avoiding of a %s agent', (kind) => {
    const agents = [
      { position: [0, 0], goal: [10, 0] },
      { position: [8, 0], fixed: kind === 'fixed' },
    ]
    const { crowd, eids } = crowdOf(openField, agents, { pipeline: withoutForces })
    if (kind === 'driven') drive(crowd, eids[1], [-1.5, 0])
    expect(leastGap(crowd, 15)).toBeGreaterThan(0)
    expect(distance(positionOf(crowd, eids[0]), [10, 0])).toBeLessThan(0.5)
  })

  it('changes its velocity by about 5 m/s² at most, even where no velocity is safe', () => {
    const agents = times(25, (i) => ({ position: [0.3 * (i % 5), 0.06 * i], goal: polar(30, i) }))
    const { crowd, eids } = crowdOf(openField, agents, { pipeline: withoutForces })
    const velocities = () => eids.map((eid) => vectorOf(crowd.components.Velocity, eid))
    let [before, most] = [velocities(), 0]
    advance(crowd, 3, () => {
      most = Math.max(most, ...velocities().map((velocity, i) => distance(velocity, before[i]) / 0.1))
      before = velocities()
    })
    expect(most).toBeCloseTo(5.04, 6)
  })

  it('brakes for a wall rather than running into it', () => {
    const room = { walkable: [box(0, 0, 20, 10)], obstacles: [box(10, 1, 11, 9)] }
    const agent = { position: [2, 5], goal: [18, 5], navigation: 'ca-only' }
    const { crowd, eids } = crowdOf(room, [agent], { pipeline })
    const { Position, Velocity } = crowd.components
    let mostUrgency = 0
    advance(crowd, 8, () => {
      mostUrgency = Math.max(mostUrgency, Velocity.x[eids[0]] / (9.75 - Position.x[eids[0]]))
    })
    expect(Position.x[eids[0]]).toBeGreaterThan(9.5)
    expect(1 / mostUrgency).toBeGreaterThan(0.6)
  })
})
