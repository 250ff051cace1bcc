import {
  clearanceAt,
  createEnvironment,
  findRoute,
  findWeightedRoute,
  listGates,
  seededRandom,
  setGate,
} from 'passerby'
import { describe, expect, it } from 'vitest'
import { distance, segmentToSegment } from '../support/brute-force.js'
import { times } from '../support/property.js'
import { box, pillarField, rampToDeck } from '../support/scenes.js'
import { door, line, oneDoor, twoDoors } from './support.js'

const gapTo = ({ points }, { segment }) =>
  Math.min(...points.slice(1).map((point, i) => segmentToSegment(points[i], point, ...segment)))

describe.each([findRoute, findWeightedRoute])('%o', (find) => {
  it('goes through a shut gate only with its key, and through an open one without', () => {
    const environment = createEnvironment(twoDoors)
    const lengthWith = (keys) => find(environment, [2, 4], [18, 4], { keys }).length
    expect(lengthWith(['blue', 'red'])).toBeCloseTo(16)
    expect(lengthWith(['blue'])).toBeGreaterThan(27)
    setGate(environment, 'door', 'open')
    expect(lengthWith([])).toBeCloseTo(16)
  })

  it('ends against the gate when there is no other way', () => {
    const { status, points } = find(createEnvironment(oneDoor), [2, 12], [18, 4])
    expect([status, points.at(-1)[0]]).toEqual(['partial', expect.closeTo(9.75)])
  })

  it('moves a goal out of a gate, on its own side', () => {
    const { status, points } = find(createEnvironment(twoDoors), [2, 4], [10.1, 4])
    expect([status, points.at(-1)[0]]).toEqual(['complete', expect.closeTo(10.25)])
  })
})

it('a gate that leaves a gap stops only those who do not fit', () => {
  const gate = { segment: line(10, 0, 10, 9) }
  const environment = createEnvironment({ walkable: [box(0, 0, 20, 10)], gates: [gate] })
  const [small, large] = [0.4, 0.55].map((radius) => findRoute(environment, [2, 2], [18, 2], { radius }))
  expect([small.status, large.status]).toEqual(['complete', 'partial'])
  expect(gapTo(small, gate)).toBeGreaterThan(0.399)
})

it('four gates make a pen in the open', () => {
  const gates = box(8, 8, 12, 12).map((corner, i, ring) => ({ segment: [corner, ring[(i + 1) % 4]] }))
  const environment = createEnvironment({ walkable: [box(0, 0, 20, 20)], gates })
  expect(findRoute(environment, [2, 10], [10, 10]).status).toBe('partial')
  expect(findRoute(environment, [2, 10], [18, 10]).status).toBe('complete')
  setGate(environment, '#1', 'open')
  expect(findRoute(environment, [2, 10], [10, 10]).status).toBe('complete')
})

/** The same gate as an obstacle 2 mm thick. */
function asWall({ segment: [a, b] }) {
  const [x, y] = [a[1] - b[1], b[0] - a[0]].map((part) => (part * 1e-3) / distance(a, b))
  return [[a[0] + x, a[1] + y], [b[0] + x, b[1] + y], [b[0] - x, b[1] - y], [a[0] - x, a[1] - y]] // prettier-ignore
}

it('routes among random gates agree with routes among walls in the same places', () => {
  const [ratios, statuses] = [[], new Set()]
  for (let seed = 1; seed <= 12; seed++) {
    const random = seededRandom(seed)
    const field = pillarField(seed)
    const gates = times(4, () => ({ segment: times(2, () => times(2, () => 32 * random() - 4)) }))
    const gated = createEnvironment({ ...field, gates })
    const walled = createEnvironment({ ...field, obstacles: [...field.obstacles, ...gates.map(asWall)] })
    const points = times(30, () => [24 * random(), 24 * random()]).filter(
      (at) => clearanceAt(walled, at) > 0.5,
    )
    points.slice(1, 9).forEach((to, i) => {
      const options = { radius: i % 2 ? 0.25 : 0.45, clearance: 0 }
      const [route, expected] = [gated, walled].map((each) => findRoute(each, points[i], to, options))
      expect(route.status, `seed ${seed}, route ${i}`).toBe(expected.status)
      for (const gate of gates) expect(gapTo(route, gate)).toBeGreaterThan(options.radius - 1e-3)
      statuses.add(route.status)
      if (route.status === 'complete') ratios.push(route.length / expected.length)
    })
  }
  expect(statuses.size).toBe(2)
  expect(ratios.sort((a, b) => a - b)[Math.floor(0.9 * ratios.length)]).toBeLessThan(1.05)
})

describe('on floors', () => {
  const withGate = (layer, segment, links) =>
    createEnvironment({
      ...rampToDeck,
      links,
      layers: rampToDeck.layers.map((each, i) => (i === layer ? { ...each, gates: [{ segment }] } : each)),
    })

  it('a gate bars only its own', () => {
    const environment = withGate(2, line(10, 6, 10, 10))
    expect(findRoute(environment, [2, 8, 0], [18, 8, 0]).length).toBeCloseTo(16)
    expect(findRoute(environment, [2, 8, 3], [18, 8, 3]).status).toBe('partial')
    expect(listGates(environment)).toEqual([
      { id: '#0', segment: [[10, 6, 3], [10, 10, 3]], key: undefined, layer: 2, state: 'shut' }, // prettier-ignore
    ])
  })

  it.each([1, 2])('a gate of layer %i that lies on a connection bars both ways', (layer) => {
    const environment = withGate(layer, line(30, 0, 30, 3))
    expect(findRoute(environment, [2, 2, 0], [32, 8, 3]).status).toBe('partial')
    expect(findRoute(environment, [32, 8, 3], [2, 2, 0]).status).toBe('partial')
  })

  it('a link with a key serves only its holders, and gates count between links', () => {
    const links = [
      { id: 'up', from: [1, 8, 0], to: [1, 8, 3], key: 'pass' },
      { id: 'across', from: [15, 8, 3], to: [33, 1, 3], cost: 1 },
    ]
    const environment = withGate(2, line(10, 6, 10, 10), links)
    const linksWith = (keys) =>
      findRoute(environment, [2, 8, 0], [33, 2, 3], { keys }).links.map(({ id }) => id)
    expect(linksWith(['pass'])).toEqual([])
    setGate(environment, '#0', 'open')
    expect(linksWith(['pass'])).toEqual(['up', 'across'])
    expect(linksWith([])).toEqual([])
  })
})

describe('bad input', () => {
  it.each([
    [[door, door], 'gates[1].id: expected an id not yet used, got "door"'],
    [[{ segment: line(1, 1, 1, 1) }], 'gates[0].segment: expected two different points'],
    [[{ segment: [[1, 1]] }], 'gates[0].segment: expected two points'],
    [[{ ...door, key: 3 }], 'gates[0].key'],
  ])('in a description is refused: %j', (gates, message) => {
    expect(() => createEnvironment({ ...oneDoor, gates })).toThrow(message)
  })

  it('to setGate or findRoute is refused, and changes nothing', () => {
    const environment = createEnvironment(oneDoor)
    expect(() => setGate(environment, 'dor', 'open')).toThrow(
      'no gate has the id "dor". Did you mean "door"?',
    )
    expect(() => setGate(environment, 'door', true)).toThrow('setGate: state')
    expect(() => findRoute(environment, [1, 1], [2, 2], { keys: 'red' })).toThrow('keys')
    expect(listGates(environment)[0].state).toBe('shut')
  })
})
