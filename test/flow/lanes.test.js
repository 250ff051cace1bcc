/** How a crowd uses the width of bends, doors and corridors, and chooses between doors. */
import { adaptive, checkPipeline, PasserbyError } from 'passerby'
import { defineSystem } from 'passerby/systems'
import { describe, expect, it } from 'vitest'
import { box } from '../support/scenes.js'
import { block, hasLoop, play } from './support.js'

describe.each([1, -1])('a bend 9 m wide, to side %i', (side) => {
  const mirror = ([x, y]) => [x, side * y]
  const environment = { walkable: [box(-20, -9, 9, 0), box(0, -9, 9, 20)].map((ring) => ring.map(mirror)) }
  const trip = ([x, y]) => ({ position: mirror([x, y]), goal: mirror([-y, 18]), arrivalRadius: 1 })
  const berthOf = ({ trail }) => Math.min(...trail.map((point) => Math.hypot(...point)))

  it('is filled by a crowd over half its width', () => {
    const agents = block(14, 10, [-18, -8.4], 0.85, () => ({})).map(({ position }) => trip(position))
    const { walks, last } = play({ environment, agents })
    expect(walks.filter((walk) => berthOf(walk) > 4.5).length).toBeGreaterThan(30)
    expect(last).toBeLessThan(45)
  })

  it('is cut by one who is alone', () => {
    expect(berthOf(play({ environment, agents: [trip([-18, -4])] }).walks[0])).toBeLessThan(1)
  })
})

const room = (doors) => {
  const ends = [-12, ...doors.flatMap(([y, width]) => [y - width / 2, y + width / 2]), 12]
  const obstacles = ends.filter((_, i) => i % 2 === 0).map((from, i) => box(0, from, 0.3, ends[2 * i + 1]))
  const lines = doors.map(([y, width], i) => ({
    id: `${i}`,
    from: [0.15, y - width / 2],
    to: [0.15, y + width / 2],
  }))
  return { environment: { walkable: [box(-12, -12, 12, 12)], obstacles }, measurements: { lines } }
}
const leaving = (y) => block(10, 11, [-8, y], 0.75, () => ({ goal: [11, 0], arrivalRadius: 5 }))

it.each([0.7, 0.9, 1.2, 1.6, 2.2, 3])(
  'a door of %f m passes 1.7 persons/s for each metre, calmly',
  (width) => {
    const { lines, walks, last } = play({ ...room([[0, width]]), agents: leaving(-3.75) })
    expect(last).toBeLessThan(Infinity)
    expect(lines[0].specificFlow).toBeGreaterThan(1.7)
    expect(walks.filter(hasLoop).length).toBeLessThan(2)
  },
)

it('a crowd that comes at a door from one side still uses its width', () => {
  expect(play({ ...room([[0, 2]]), agents: leaving(-11) }).lines[0].specificFlow).toBeGreaterThan(1.55)
})

it('the queue at a one-way door stays centred', () => {
  let share
  const afterStep = ({ time, agents }) => {
    const queue = agents.filter(({ x }) => x < 0)
    if (time === 30) share = queue.filter(({ y }) => y < 0).length / queue.length
  }
  play({ ...room([[0, 1]]), agents: leaving(-3.75), duration: 30 }, { afterStep })
  expect(Math.abs(share - 0.5)).toBeLessThan(0.15)
})

it('a crowd leaves a narrow door for a wider one that is further off', () => {
  const scenario = { ...room([[0, 0.8], [8, 2]]), agents: leaving(-3.75) } // prettier-ignore
  const { lines, last } = play(scenario)
  expect(lines[1].count).toBeGreaterThan(lines[0].count)
  expect(last).toBeLessThan(0.7 * play(scenario, { pipeline: adaptive().remove('traffic') }).last)
})

it.each([
  ['right', -1],
  ['left', 1],
])('opposed crowds keep %s', (keep, sign) => {
  const agents = [-1, 1].flatMap((side) =>
    block(12, 4, [10 * side - 4, -1.2], 0.8, ([, y]) => ({ goal: [-22 * side, y], arrivalRadius: 2 })),
  )
  const { walks, last } = play({ environment: { walkable: [box(-23, -1.6, 23, 1.6)] }, agents, keep })
  const sides = walks.map(({ trail, goal }) => trail.find(([x]) => x * goal[0] > 0)[1] * Math.sign(goal[0]))
  expect(sides.filter((y) => y * sign > 0).length).toBeGreaterThan(0.9 * walks.length)
  expect(last).toBeLessThan(45)
})

it('refuses any other side', () => {
  expect(() => adaptive({ keep: 'middle' })).toThrow(PasserbyError)
})

describe('a program that names the slots of the first release', () => {
  const own = (name) => defineSystem({ name, run() {} })
  const scenario = { ...room([[0, 2]]), agents: leaving(-3.75).slice(0, 20) }
  const congestion = ['keep-right', 'pacing', 'turning-back', 'queueing', 'taking-turns']

  it.each(['traffic', 'corner-clearance', 'deliberation', 'route-memory', 'separation', ...congestion])(
    'can insert round %s, replace it and remove it',
    (slot) => {
      const around = adaptive().insertBefore(slot, own('before')).insertAfter(slot, own('after'))
      for (const pipeline of [around.replace(slot, own('mine')), around.remove(slot)]) {
        expect(checkPipeline(pipeline)).toEqual([])
        expect(play(scenario, { pipeline }).remaining).toBe(0)
      }
    },
  )

  it.each([[[]], [congestion]])('can remove patience, with %j', (others) => {
    const pipeline = ['patience', ...others].reduce((rest, slot) => rest.remove(slot), adaptive())
    expect(play(scenario, { pipeline }).remaining).toBe(0)
  })

  it.each(['admission', 'lanes'])('can call a system of its own %s', (name) => {
    const pipeline = adaptive().insertAfter('path-following', own(name))
    expect(pipeline.remove(name).slots).toHaveLength(adaptive().slots.length)
  })
})
