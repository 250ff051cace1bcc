import { describe, expect, it } from 'vitest'
import { placeBody, tryPoint } from '../../src/environment/queries/locate.js'
import { Disc } from '../../src/environment/mesh.js'
import { depthInCell } from '../../src/environment/queries/nearby.js'
import { slide } from '../../src/environment/queries/slide.js'
import {
  clearanceAt,
  createEnvironment,
  nearestPoint,
  randomPoint,
  raycast,
  seededRandom,
  visibilityPolygon,
} from '../../src/index.js'
import { distance, inRing, isFree, mix, pointToSegment, edgesOf } from '../support/brute-force.js'
import { about, expectRefusal } from '../support/matchers.js'
import { forScenes, times } from '../support/property.js'
import { box, dividedRoom, pillarRoom, regular } from '../support/scenes.js'

const hall = createEnvironment(pillarRoom)

describe('sight', () => {
  it.each([5, Infinity])('within %d m holds just the points with no wall on the way to them', (range) => {
    forScenes(30, ({ environment, measure, random, anywhere }) => {
      const eye = randomPoint(environment, random, { radius: 0.01 })
      const polygon = visibilityPolygon(environment, eye, { range })
      const isClearCut = (point) => edgesOf([polygon]).every((edge) => pointToSegment(point, ...edge) > 0.01)
      const points = times(100, () => mix(eye, anywhere(), random())).filter(isClearCut)
      expect(points.map((point) => inRing(polygon, point))).toEqual(
        points.map((point) => distance(eye, point) < range && measure.toSegment(eye, point, 1) > 0),
      )
    })
  })

  it('along a ray ends at the first wall', () => {
    forScenes(30, ({ environment, measure, random, anywhere }) => {
      const from = randomPoint(environment, random, { radius: 0.01 })
      for (const to of times(20, anywhere)) {
        const hit = raycast(environment, from, to)
        expect(measure.toSegment(from, hit ? mix(from, hit.point, 0.9999) : to, 1)).toBeGreaterThan(0)
        if (hit) expect(measure.toPoint(hit.point, 1)).toBeLessThan(1e-6)
      }
    })
  })

  it('is refused from inside a wall', () => {
    expectRefusal(() => visibilityPolygon(hall, [10, 5]), /in the free space, got \[10, 5\]/)
  })
})

it('measures the distance to the nearest wall', () => {
  forScenes(30, ({ description, environment, measure, anywhere }) => {
    for (const point of times(20, anywhere))
      expect(clearanceAt(environment, point)).toBeCloseTo(
        isFree(description, point) * measure.toPoint(point),
        4,
      )
  })
})

describe('nearestPoint', () => {
  it('keeps a point where the body fits', () => {
    expect(nearestPoint(hall, [3, 4])).toEqual([3, 4])
  })

  it('moves a point out of a wall, a nook or a corner by the least that will do', () => {
    expect(nearestPoint(hall, [9.2, 5])).toEqual(about([8.75, 5]))
    expect(nearestPoint(hall, [-0.5, 0.1])).toEqual(about([0.25, 0.25]))
    expect(nearestPoint(hall, [8.7, 3.6], { radius: 1 })).toEqual(about([8.4, 3.2]))
  })

  it('looks no further than 2 m and the radius, unless told to', () => {
    expect(nearestPoint(hall, [-1.9, 5])).toEqual(about([0.25, 5]))
    expect(nearestPoint(hall, [-2.1, 5])).toBeUndefined()
    expect(nearestPoint(hall, [-50, 5], { maxDistance: Infinity })).toEqual(about([0.25, 5]))
  })

  it('finds a place where the body fits, and no sample finds a nearer one', () => {
    forScenes(40, ({ description, environment, measure, random, anywhere }) => {
      const radius = 0.05 + 0.5 * random()
      const fits = (point, slack) => measure.toPoint(point, 1) >= radius - slack && isFree(description, point)
      for (const point of times(10, anywhere)) {
        const found = nearestPoint(environment, point, { radius })
        const reach = found ? distance(point, found) - 1e-4 : 2 + radius
        if (found) expect(fits(found, 1e-5)).toBe(true)
        if (reach <= 0) continue
        const nearer = [0.4, 0.8, 1].flatMap((share) => regular(...point, share * reach, 24))
        expect(nearer.filter((sample) => fits(sample, 0))).toEqual([])
      }
    })
  })

  it('refuses a negative radius, and a description in place of an environment', () => {
    expectRefusal(() => nearestPoint(hall, [1, 1], { radius: -1 }), /radius.*-1/)
    expectRefusal(() => nearestPoint(pillarRoom, [1, 1]), /an environment from createEnvironment/)
  })
})

describe('randomPoint', () => {
  const draw = (description, count, options) => {
    const [environment, random] = [createEnvironment(description), seededRandom(1)]
    return times(count, () => randomPoint(environment, random, options))
  }

  it('draws places where the body fits', () => {
    forScenes(30, ({ description, environment, measure, random }) => {
      for (const point of times(10, () => randomPoint(environment, random, { radius: 0.2 }))) {
        expect(isFree(description, point)).toBe(true)
        expect(measure.toPoint(point, 1)).toBeGreaterThan(0.2 - 1e-5)
      }
    })
  })

  it('draws in proportion to area', () => {
    const points = draw({ walkable: [box(0, 0, 5, 5), box(10, 0, 25, 5)] }, 4000, { radius: 0 })
    for (const west of [0, 10, 15, 20])
      expect(Math.abs(points.filter(([x]) => x > west && x < west + 5).length - 1000)).toBeLessThan(100)
  })

  it('passes a door only with a body that fits it', () => {
    const passes = (radius) =>
      draw(dividedRoom([10, 1]), 50, { radius, reachableFrom: [2, 2] }).some(([x]) => x > 10)
    expect([passes(0.49), passes(0.51)]).toEqual([true, false])
  })

  it('finds a closet on a large map', () => {
    const description = { walkable: [box(0, 0, 1, 1), box(2, 0, 1000, 1000)] }
    for (const point of draw(description, 5, { reachableFrom: [0.5, 0.5] }))
      expect(Math.max(...point.map((value) => Math.abs(value - 0.5)))).toBeLessThanOrEqual(0.25)
  })

  it('gives nothing for a body that fits nowhere', () => {
    expect(draw(pillarRoom, 1, { radius: 6 })).toEqual([undefined])
  })
})

describe('slide', () => {
  const slid = (environment, from, to, radius = 0.25) => {
    const body = placeBody(environment, from, radius)
    slide(environment.mesh, body, Disc.at(to))
    return body
  }
  const end = (...move) => (({ x, y }) => [x, y])(slid(hall, ...move))

  it('goes all the way when nothing is met', () => {
    expect(end([1, 1], [6, 8])).toEqual(about([6, 8]))
    expect(slid(hall, [1, 2], [19, 2]).cell).toBe(tryPoint(hall, [19, 2]).cell)
  })

  it('keeps the motion along a wall, and loses the rest', () => {
    expect(end([2, 1], [6, -3])).toEqual(about([6, 0.25]))
  })

  it('comes to rest in a corner, and does not jump an obstacle', () => {
    expect(end([2, 1], [-50, -50])).toEqual(about([0.25, 0.25]))
    expect(end([2, 5], [500, 5])).toEqual(about([8.75, 5]))
  })

  it('ends clear of the walls and in its cell, however far it is sent', () => {
    forScenes(40, ({ description, environment, measure, random, anywhere }) => {
      const radius = 0.05 + 0.2 * random()
      let point = randomPoint(environment, random, { radius })
      for (const target of times(10, anywhere)) {
        const { x, y, cell } = slid(environment, point, target, radius)
        point = [x, y]
        expect(isFree(description, point)).toBe(true)
        expect(measure.toPoint(point, 1)).toBeGreaterThan(radius - 1e-5)
        expect(depthInCell(environment.mesh.cells, cell, x, y)).toBeGreaterThan(-1e-8)
      }
    })
  })
})
