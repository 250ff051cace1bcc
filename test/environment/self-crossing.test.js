import { describe, expect, it } from 'vitest'
import { crossesItself } from '../../src/environment/build/self-crossing.js'
import {
  addObstacle,
  clearanceAt,
  createEnvironment,
  findWeightedRoute,
  nearestPoint,
  removeObstacle,
} from '../../src/index.js'
import { joinHoles } from '../../src/io/shapes.js'
import { isFree } from '../support/brute-force.js'
import { checkInvariants } from '../support/invariants.js'
import { forSeeds, times } from '../support/property.js'
import { box, regular } from '../support/scenes.js'
import { measureWalls } from '../support/walls.js'

const room = box(0, 0, 20, 20)
const twisted = ([a, b, c, d]) => [a, c, b, d]
const twice = (ring) => [...ring, ...ring]
const pentagram = [0, 2, 4, 1, 3].map((corner) => regular(10, 10, 8, 5)[corner])

describe('a ring', () => {
  it.each([
    ['a bow tie with no signed area', twisted(room)],
    ['a bow tie that crosses at a vertex', twisted(room).toSpliced(1, 0, [10, 10]).toSpliced(4, 0, [10, 10])],
    ['a pentagram', pentagram],
    ['a box drawn twice', twice(room)],
    ['a circle with two points swapped', regular(0, 0, 9, 99).map((p, i, all) => all[i < 2 ? 1 - i : i])],
  ])('crosses itself: %s', (_, ring) => expect(crossesItself(ring)).toBe(true))

  it.each([
    ['a closed box', [...room, room[0]]],
    ['a circle', regular(0, 0, 9, 99)],
    ['a line', box(0, 0, 5, 0)],
    ['a box with holes', joinHoles([room, box(2, 1, 4, 5), box(8, 8, 9, 9)])],
    ['a clockwise box with a hole', joinHoles([room.toReversed(), box(8, 8, 9, 9)])],
  ])('does not cross itself: %s', (_, ring) => expect(crossesItself(ring)).toBe(false))
})

describe('a self-crossing ring', () => {
  const scribbler = (random) => {
    const round = random() < 0.5 ? Math.round : (value) => value
    return () => times(4 + Math.floor(4 * random()), () => times(2, () => round(20 * random())))
  }
  function expectFreeAs(environment, description, random) {
    checkInvariants(environment)
    const measure = measureWalls(environment)
    const points = times(100, () => [20 * random(), 20 * random()]).filter(
      (point) => measure.toPoint(point, 1) > 2e-3,
    )
    expect(points.map((point) => clearanceAt(environment, point) > 0)).toEqual(
      points.map((point) => isFree(description, point)),
    )
  }

  it('covers all that it winds round, as floor, obstacle or opening', () => {
    forSeeds(40, (random) => {
      const scribble = scribbler(random)
      const description = {
        walkable: [box(-1, -1, 10, 20), ...times(3, scribble)],
        obstacles: times(3, scribble),
        openings: times(2, scribble),
      }
      expectFreeAs(createEnvironment(description), description, random)
    })
  })

  it('does so when it is added, and when others come and go in its lobes', () => {
    forSeeds(20, (random) => {
      const environment = createEnvironment({ walkable: [room] })
      const crate = () => regular(20 * random(), 20 * random(), 1.5, 4, random())
      const obstacles = [...times(2, scribbler(random)), ...times(6, crate)]
      const ids = obstacles.map((ring) => addObstacle(environment, ring))
      expectFreeAs(environment, { walkable: [room], obstacles }, random)
      removeObstacle(environment, ids[0])
      expectFreeAs(environment, { walkable: [room], obstacles: obstacles.slice(1) }, random)
    })
  })

  it('gives each lobe its heights', () => {
    const heightAt = ([x, y]) => 1 + x / 5 + y / 10
    forSeeds(20, (random) => {
      const ring = scribbler(random)().map((point) => [...point, heightAt(point)])
      const environment = createEnvironment({ walkable: [ring] })
      for (const point of times(20, () => [20 * random(), 20 * random()])) {
        const place = nearestPoint(environment, point, { radius: 0, maxDistance: 30 })
        expect(place[2]).toBeCloseTo(heightAt(place), 3)
      }
    })
  })

  it.each([
    ['a bow tie', twisted(box(0, 0, 20, 20)), 18],
    ['a box drawn twice', twice(box(5, -1, 15, 21)), 10],
  ])('is terrain wherever it winds: %s', (_, polygon, metres) => {
    const environment = createEnvironment({
      walkable: [box(0, 9.75, 20, 10.25)],
      regions: [{ type: 'mud', polygon }],
    })
    const { cost } = findWeightedRoute(environment, [1, 10], [19, 10], { terrain: { mud: 3 } })
    expect(cost).toBeCloseTo(18 + 2 * metres, 2)
  })
})
