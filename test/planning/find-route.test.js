import { describe, expect, it } from 'vitest'
import { createEnvironment, findRoute, medialAxis, randomPoint } from '../../src/index.js'
import { distance, edgesOf, isFree, pointToSegment, segmentsCross, side } from '../support/brute-force.js'
import { about, expectRefusal } from '../support/matchers.js'
import { forScenes, sum, times } from '../support/property.js'
import { box, dividedRoom, mapPoints, pillarField, pillarRoom, turned } from '../support/scenes.js'
import { measureWalls } from '../support/walls.js'

const hall = createEnvironment(pillarRoom)

describe('a route', () => {
  it('is a straight line in the open', () => {
    expect(findRoute(hall, [2, 2], [5, 6])).toMatchObject({
      status: 'complete',
      points: [about([2, 2]), about([5, 6])],
      length: 5,
    })
  })

  it('to where it starts has no length, even beside a wall', () => {
    expect(findRoute(hall, [2, 2], [2, 2])).toMatchObject({ status: 'complete', length: 0 })
    expect(findRoute(hall, [2, 0.3], [2, 0.3])).toMatchObject({ status: 'complete', length: 0 })
  })

  it('joins its ends, and never comes nearer a wall than the radius', () => {
    forScenes(80, ({ environment, measure, random }) => {
      const options = { radius: 0.01 + 0.4 * random(), clearance: random() < 0.5 ? 0 : random() }
      const somewhere = () => randomPoint(environment, random, { radius: options.radius })
      for (const [from, to] of times(10, () => [somewhere(), somewhere()])) {
        const { status, points, length } = findRoute(environment, from, to, options)
        expect(points[0]).toEqual(from)
        expect(distance(points.at(-1), to) < 1e-6).toBe(status === 'complete')
        expect(measure.toRoute(points, 1)).toBeGreaterThan(options.radius - 1e-4)
        expect(length).toBeCloseTo(sum(points.slice(1).map((point, i) => distance(points[i], point))), 6)
      }
    })
  })
})

describe('the preferred clearance', () => {
  it.each([0, 0.5, 1.5])('of %d m is kept round a pillar, with little to spare', (clearance) => {
    const gap = measureWalls(hall).toRoute(findRoute(hall, [3, 5], [17, 5], { clearance }).points, 9)
    expect(gap).toBeGreaterThan(0.25 + clearance - 1e-6)
    expect(gap).toBeLessThan(1.03 * (0.25 + clearance))
  })

  it('is kept wherever every gap has room for it', () => {
    const check = ({ environment, measure, random }) => {
      const somewhere = () => randomPoint(environment, random, { radius: 0.5 })
      for (const [from, to] of times(10, () => times(2, somewhere))) {
        const { points } = findRoute(environment, from, to, { radius: 0.2, clearance: 0.3 })
        expect(measure.toRoute(points, 1)).toBeGreaterThan(0.5 - 1e-4)
      }
    }
    forScenes(20, check, pillarField)
  })

  it('gives way to the middle of a narrow door', () => {
    const environment = createEnvironment(dividedRoom([10, 0.8]))
    const { status, points } = findRoute(environment, [3, 3], [17, 3], { clearance: 1 })
    expect(status).toBe('complete')
    expect(measureWalls(environment).toRoute(points, 1)).toBeCloseTo(0.4, 1.7)
  })
})

describe('doors', () => {
  const environment = createEnvironment(dividedRoom([3, 1], [10, 2], [17, 3]))

  it.each([
    [0.25, 'wall-0', 'wall-1'],
    [0.5, 'wall-0', 'wall-1'],
    [0.501, 'wall-1', 'wall-2'],
    [1, 'wall-1', 'wall-2'],
    [1.001, 'wall-2', 'wall-3'],
    [1.5, 'wall-2', 'wall-3'],
  ])('let a radius of %d m through the nearest that is wide enough', (radius, south, north) => {
    expect(findRoute(environment, [3, 3], [17, 3], { radius })).toMatchObject({
      status: 'complete',
      strategy: { [south]: 'left', [north]: 'right' },
    })
  })

  it('stop a body that is wider than them all', () => {
    expect(findRoute(environment, [3, 3], [17, 3], { radius: 1.501 }).status).toBe('partial')
  })

  it("admit a body of exactly the door's width, however the room is turned", () => {
    for (const turn of times(30, turned)) {
      const room = createEnvironment(mapPoints(dividedRoom([10, 0.5]), turn))
      expect(findRoute(room, turn([3, 3]), turn([17, 3])).status).toBe('complete')
    }
  })
})

describe('guidance', () => {
  it.each(['left', 'right'])('sends routes by the %s of a pillar, in both directions', (side) => {
    const guidance = { pillar: side }
    const isNorth = (from, to) => findRoute(hall, from, to, { guidance }).points.some(([, y]) => y > 6)
    expect(isNorth([2, 3], [18, 3])).toBe(side === 'left')
    expect(isNorth([18, 3], [2, 3])).toBe(side === 'right')
  })

  it('keeps a route out of every passage that has the obstacle on the wrong side', () => {
    let diverted = 0
    const check = ({ description, environment, random }) => {
      const [from, to] = [1, 23].map((x) => [x, 1 + 22 * random()])
      const { passages } = medialAxis(environment)
      for (const { id, polygon } of description.obstacles) {
        const isOnPillar = (end) => edgesOf([polygon]).some((edge) => pointToSegment(end, ...edge) < 1e-5)
        const passesOnTheLeft = ({ points }) =>
          points.slice(1).some((b, i) => {
            const isOnMyRight = (end) => isOnPillar(end) && side(points[i], b, end) < 0
            return passages.some((ends) => segmentsCross(points[i], b, ...ends) && ends.some(isOnMyRight))
          })
        if (!passesOnTheLeft(findRoute(environment, from, to))) continue
        const guided = findRoute(environment, from, to, { guidance: { [id]: 'right' } })
        expect([guided.status, passesOnTheLeft(guided)]).toEqual(['complete', false])
        diverted++
      }
    }
    forScenes(20, check, pillarField)
    expect(diverted).toBeGreaterThan(50)
  })

  it('is set aside when it shuts every way', () => {
    const environment = createEnvironment(dividedRoom([10, 2]))
    expect(findRoute(environment, [3, 3], [17, 3], { guidance: { 'wall-0': 'right' } })).toEqual(
      findRoute(environment, [3, 3], [17, 3]),
    )
  })
})

describe('a partial route', () => {
  it('ends against the wall that hides the goal', () => {
    const route = findRoute(createEnvironment(dividedRoom()), [3, 3], [17, 12])
    expect(route.status).toBe('partial')
    expect(route.points.at(-1)).toEqual(about([9.25, 12]))
  })

  it('ends wedged in a door that is too narrow', () => {
    const { points } = findRoute(createEnvironment(dividedRoom([10, 0.6])), [3, 3], [17, 10], { radius: 0.5 })
    expect(points.at(-1)).toEqual(about([9.1, 10]))
  })

  it('heads for a goal far outside the map', () => {
    const route = findRoute(hall, [2, 5], [500, 7])
    expect(route.status).toBe('partial')
    expect(route.points.at(-1)).toEqual(about([19.75, 7]))
  })

  it('ends nearer the goal than any other place that can be reached', () => {
    let partial = 0
    forScenes(60, ({ description, environment, random }) => {
      const from = randomPoint(environment, random)
      for (const to of times(5, () => randomPoint(environment, random))) {
        const { status, points } = findRoute(environment, from, to)
        if (status === 'complete') continue
        const others = times(40, () => randomPoint(environment, random, { reachableFrom: from }))
        const nearest = Math.min(...others.map((other) => distance(other, to)))
        expect(distance(points.at(-1), to)).toBeLessThanOrEqual(nearest)
        expect(isFree(description, points.at(-1))).toBe(true)
        partial++
      }
    })
    expect(partial).toBeGreaterThan(20)
  })
})

describe('a start or goal in a wall', () => {
  it('moves to the nearest place where the body fits, and the route is complete', () => {
    const { status, points } = findRoute(hall, [9.1, 5], [20.5, 3])
    expect(status).toBe('complete')
    expect([points[0], points.at(-1)]).toEqual([about([8.75, 5]), about([19.75, 3])])
  })

  it('is too deep beyond 2 m and the radius: a goal is then unreachable, and a start refused', () => {
    const environment = createEnvironment({ walkable: [box(0, 0, 20, 20)], obstacles: [box(5, 5, 15, 15)] })
    expect(findRoute(environment, [1, 1], [6.9, 10]).status).toBe('complete')
    expect(findRoute(environment, [1, 1], [7.1, 10]).status).toBe('partial')
    expectRefusal(() => findRoute(environment, [7.1, 10], [1, 1]), /from.*within 2.25 m.*\[7.1, 10\]/)
  })
})

it.each([
  ['a goal that is no point', [1, NaN], {}, /to.*NaN/],
  ['a negative clearance', [1, 1], { clearance: -1 }, /clearance.*-1/],
  ['a mistyped option', [1, 1], { raduis: 1 }, /Did you mean "radius"/],
  ['guidance for an unknown obstacle', [1, 1], { guidance: { piller: 'left' } }, /Did you mean "pillar"/],
  ['guidance to an unknown side', [1, 1], { guidance: { pillar: 'up' } }, /pillar.*"up"/],
])('refuses %s', (_, to, options, message) => {
  expectRefusal(() => findRoute(hall, [2, 2], to, options), message)
})
