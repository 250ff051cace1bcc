import { describe, expect, it } from 'vitest'
import { build } from '../../src/environment/build/build.js'
import { assemble } from '../../src/environment/create-environment.js'
import {
  addObstacle,
  clearanceAt,
  createEnvironment,
  findRoute,
  findWeightedRoute,
  medialAxis,
  nearestPoint,
  outlines,
  randomPoint,
  raycast,
  removeObstacle,
  strategyFromCurve,
  visibilityPolygon,
} from '../../src/index.js'
import { twoStoreys } from '../framework/scenes.js'
import { mix } from '../support/brute-force.js'
import { returning } from '../support/guard.js'
import { checkInvariants } from '../support/invariants.js'
import { forSeeds, times } from '../support/property.js'
import { box, fourQuarters, pillarField, rampToDeck, regular, turned } from '../support/scenes.js'

/** Places and polygons that favour corners, walls and connections. */
function drawsFor(environment, { connections }, random) {
  const pick = (values) => values[Math.floor(random() * values.length)]
  const anywhere = () => [35 * random() - 1, 22 * random() - 1]
  const corner = () => pick(pick(outlines(environment)).points)
  const onSeam = () => (connections ? mix(...pick(connections).segment, pick([0, 1, random()])) : corner())
  const point = () => [
    ...pick([anywhere, () => anywhere().map(Math.round), corner, onSeam])().slice(0, 2),
    pick([0, 1.5, 3]),
  ]
  const ring = () => {
    const [x, y, z] = point()
    const side = () => pick([1, -2, 4 * random(), 12])
    return pick([
      () => box(x, y, x + side(), y + side()),
      () => box(x, y, x + pick([1e-5, 1e-3, 9e8]), y + side()),
      () => box(x + 500, y, x + 501, y + 1),
      () => regular(x, y, 0.1 + 2 * random(), pick([3, 4, 16]), random()),
      () => times(pick([3, 5]), point),
    ])().map((each) => [each[0], each[1], z])
  }
  return { pick, point, ring }
}

const numbersIn = (value) =>
  typeof value === 'object'
    ? Object.values(value).flatMap(numbersIn)
    : typeof value === 'number'
      ? [value]
      : []

function expectAnswers(environment, { pick, point }, random, terrain) {
  const radius = pick([0.05, 0.25])
  const from = nearestPoint(environment, point(), { radius, maxDistance: Infinity })
  const to = randomPoint(environment, random, { radius, reachableFrom: from })
  const route = findRoute(environment, from, to, { radius })
  const answers = [
    route,
    findWeightedRoute(environment, from, to, { radius, terrain }),
    strategyFromCurve(
      environment,
      route.points.flatMap((each) => [each, each]),
    ),
    raycast(environment, from, point()),
    visibilityPolygon(environment, from, { range: pick([3, Infinity]) }),
    medialAxis(environment),
    outlines(environment),
  ]
  expect(numbersIn(answers).filter((value) => !Number.isFinite(value))).toEqual([])
}

describe('random edits', () => {
  it.each([
    ['a field of pillars', { ...pillarField(1), regions: rampToDeck.layers[0].regions }, { mud: 4 }],
    ['a ramp to a deck', rampToDeck, { mud: 4 }],
    ['two storeys', twoStoreys, {}],
    ['four layers that meet', fourQuarters, {}],
  ])('leave a sound mesh that answers as a fresh one: %s', (_, description, terrain) => {
    forSeeds(6, (random) => {
      const environment = createEnvironment(description)
      const draws = drawsFor(environment, description, random)
      const standing = []
      returning(() => {
        for (let edit = 0; edit < 8; edit++) {
          if (standing.length > 0 && random() < 0.3) removeObstacle(environment, standing.shift())
          else standing.push(addObstacle(environment, draws.ring()))
          checkInvariants(environment, { isStacked: 'layers' in description })
          const source = structuredClone(environment.workshop.source)
          const fresh = assemble(source, build(source, false))
          for (const point of times(8, draws.point))
            expect(clearanceAt(environment, point)).toBeCloseTo(clearanceAt(fresh, point), 2)
        }
        expectAnswers(environment, draws, random, terrain)
      })
    })
  })
})

describe('a mesh with connections', () => {
  it('finds a passage that runs through a point where layers meet', () => {
    const environment = createEnvironment(fourQuarters)
    addObstacle(environment, regular(10, 15, 2, 4))
    checkInvariants(environment)
  })

  it('is built where the post of a switchback all but touches a seam', () => {
    const turn = ([x, y, ...z]) => [...turned((934 * Math.PI) / 6000)([x, y]), ...z]
    const environment = createEnvironment({
      layers: twoStoreys.layers.map(({ height, walkable }) => ({
        height,
        walkable: [walkable[0].map(turn)],
      })),
      connections: twoStoreys.connections.map(({ segment }, i) => ({
        layers: [i, i + 1],
        segment: segment.map(turn),
      })),
    })
    checkInvariants(environment, { isStacked: true })
    expect(findRoute(environment, turn([1, 1, 0]), turn([1, 1, 3])).status).toBe('complete')
  })
})
