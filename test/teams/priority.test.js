import { adaptive, seededRandom } from 'passerby'
import { continuum, karamouzas, moussaid, orca, sampling } from 'passerby/systems'
import { describe, expect, it } from 'vitest'
import { distance } from '../support/brute-force.js'
import { positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { door, OPEN, play, SIXTY_HERTZ, squad, TWO_DOORS } from './support.js'

const WALKER = { position: [-15, 0.1], goal: [15, 0] }

/** The walker's time as a multiple of its free time, and everyone's walks. */
function cross(description, others, walker, options) {
  const walks = play(description, [...others, walker], options)
  return { ratio: walks.at(-1).time / play(description, [walker], options)[0].time, walks }
}

describe('a unit of radius 1.5 m among 150 idle ones', () => {
  function idlers({ radius = 0.4, gap = 0.3, ...settings }) {
    const random = seededRandom(1)
    const at = (place) => (place - 5.5) * (2 * radius + gap) + (random() - 0.5) * gap
    return times(150, (i) => ({
      position: [at(Math.floor(i / 12)), at(i % 12)],
      radius,
      speed: 4,
      ...settings,
    }))
  }
  const giant = { ...WALKER, radius: 1.5, speed: 4, priority: 1 }

  it.each([
    ['packed tight', { gap: 0.05 }, 4, {}],
    ['heavy', { mass: 800 }, 4, {}],
    ['small and slow', { radius: 0.25, speed: 1.2 }, 8, {}],
    ['at a stroll', { speed: 1.2 }, 1.2, {}],
    ['asleep, at 60 Hz', { gap: 0.1 }, 6, SIXTY_HERTZ],
    ...[sampling, orca, moussaid, karamouzas, continuum].map((method) => [
      `by ${method().name}`,
      {},
      4,
      { pipeline: adaptive().replace('avoidance', method()) },
    ]),
  ])('crosses them within 1.3 times its free time: %s', (_, settings, speed, options) => {
    const others = idlers(settings)
    let nearest = Infinity
    const afterStep = (crowd) => {
      const [own, ...rest] = positionsOf(crowd).reverse()
      nearest = Math.min(nearest, ...rest.map((at) => distance(own, at)))
    }
    const { ratio, walks } = cross(OPEN, others, { ...giant, speed }, { ...options, afterStep })
    expect(ratio).toBeLessThan(1.3)
    expect(Math.max(...walks.at(-1).trail.map(([, y]) => Math.abs(y)))).toBeLessThan(1)
    expect(nearest).toBeGreaterThan(1.5 + others[0].radius - 0.1)
  })

  it('takes longer among its equals', () => {
    expect(cross(OPEN, idlers({ priority: 1 }), giant).ratio).toBeGreaterThan(1.3)
  })
})

it.each([
  ['a slow crowd', OPEN, squad(48, -6, 20, { speed: 0.6 })],
  ['the queue at a door', door(1), squad(64, -2, 12)],
  ['a stream that comes out of a door', door(0.8), squad(48, 2, -12)],
  ['those who stand in a lane', door(0.8, 6), [1, 2, 4].map((x) => ({ position: [x, 0] }))],
])('the higher is hardly held up by %s, and the lower still arrive', (_, description, others) => {
  const { ratio, walks } = cross(description, others, { ...WALKER, priority: 1 }, { seconds: 90 })
  expect(ratio).toBeLessThan(1.1)
  expect(walks.filter(({ time }) => time === Infinity)).toEqual([])
  expect(cross(description, others, WALKER, { seconds: 90 }).ratio).toBeGreaterThan(1.15)
})

it('leaves a pipeline with no avoidance to its preferred velocities', () => {
  const pipeline = ['avoidance', 'queueing', 'taking-turns'].reduce(
    (rest, slot) => rest.remove(slot),
    adaptive(),
  )
  expect(play(OPEN, [WALKER], { pipeline })[0].time).toBeLessThan(30)
})

it('gives the higher the turn at a lane, though the lower is nearer', () => {
  const timesOf = (priority) =>
    play(door(0.8, 6), [
      { position: [9, 0], goal: [-6, 0] },
      { position: [-5, 0], goal: [12, 0], priority },
    ]).map(({ time }) => time)
  const [[lower, higher], [nearer, further]] = [timesOf(1), timesOf(0)]
  expect(higher).toBeLessThan(lower)
  expect(nearer).toBeLessThan(further)
})

it('does not move one who stands for the lower, who take another door', () => {
  const guard = { position: [0.15, 0] }
  const walks = play(TWO_DOORS, [...squad(16, -6, 14), { ...guard, priority: 1 }])
  expect(walks.at(-1).end).toEqual(guard.position)
  expect(Math.max(...walks.map(({ time }) => time))).toBeLessThan(40)
  expect(play(TWO_DOORS, [...squad(16, -6, 14), guard]).at(-1).end).not.toEqual(guard.position)
})

it('goes round a fixed body of a lower priority, and is shut out by one in the only door', () => {
  const agents = [
    { position: [0.15, 0], fixed: true },
    { ...WALKER, radius: 1.5, speed: 4, priority: 1 },
  ]
  const { trail, time } = play(OPEN, agents)[1]
  expect(time).toBeLessThan(12)
  expect(Math.min(...trail.map((at) => distance(at, [0.15, 0])))).toBeGreaterThan(1.65)
  expect(play(door(3.6), agents, { seconds: 20 })[1].end[0]).toBeLessThan(0)
})
