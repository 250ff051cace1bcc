import {
  adaptive,
  addAgent,
  addObstacle,
  agentStatus,
  configureAgent,
  createCrowd,
  createEnvironment,
  drawnRoutes,
  onEvent,
  removeAgent,
  removeObstacle,
  restore,
  setGoal,
  snapshot,
  step,
  weightedRoutes,
} from 'passerby'
import { createThreadPool } from 'passerby/threads'
import { describe, expect, it, onTestFinished } from 'vitest'
import { times } from '../support/property.js'
import { box, rampToDeck } from '../support/scenes.js'

const field = { walkable: [box(-40, -40, 40, 40)] }
const hall = { walkable: [box(-15, -3, 15, 3)] }
/** Its north corridor, 2 m wide, is the short way for `ringWalker`. */
const ring = { walkable: [box(0, 0, 30, 15)], obstacles: [box(4, 2, 26, 13)] }
const ringWalker = { position: [2, 12], goal: [28, 13.5] }
const eastward = { position: [-12, 0.3], goal: [12, 0] }

/** Fixed bodies that touch each other, from one point to another. */
function row([x0, y0, z], [x1, y1], settings = {}) {
  const gaps = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / (2 * (settings.radius ?? 0.25)) - 1e-9)
  const at = (share) => [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share, ...(z === undefined ? [] : [z])]
  return times(gaps + 1, (i) => ({ position: at(i / gaps), fixed: true, ...settings }))
}
const ringPlug = (x, settings) => row([x, 13.25], [x, 14.75], settings)
const hallPlug = row([0, -2.75], [0, 2.75])
const block = (side, spacing, x, settings = () => ({})) =>
  times(side * side, (i) => {
    const position = [i % side, Math.floor(i / side)].map((k) => (k - (side - 1) / 2) * spacing)
    position[0] += x
    return { position, ...settings(position) }
  })
const marchers = (side) => block(side, 0.8, -10, ([x, y]) => ({ goal: [x + 20, y], onArrival: 'remove' }))

function scene(description, walkers, bodies, options) {
  const crowd = createCrowd({ environment: createEnvironment(description), ...options })
  const [eids, standing] = [walkers, bodies].map((agents) => agents.map((agent) => addAgent(crowd, agent)))
  const counts = { arrived: 0, replanned: 0, unreachable: 0 }
  for (const event in counts) onEvent(crowd, event, () => counts[event]++)
  const { Position } = crowd.components
  const place = (eid = eids[0]) => [Position.x[eid], Position.y[eid]]
  const trail = []
  /** Returns the time at which the last walker arrived, or Infinity. */
  const play = (seconds) => {
    for (let i = Math.round(seconds / crowd.timeStep); i > 0 && counts.arrived < eids.length; i--) {
      step(crowd)
      trail.push(place())
    }
    return counts.arrived < eids.length ? Infinity : crowd.steps * crowd.timeStep
  }
  return { crowd, eids, standing, counts, place, trail, play }
}

const twoRooms = { walkable: [box(0, 0, 10, 20), box(14, 0, 24, 20)] }
const linksAt = (...ys) => ys.flatMap((y) => [{ from: [9.5, y], to: [14.5, y] }, { from: [14.5, y], to: [9.5, y] }]) // prettier-ignore
const cup = [...row([-4, -4], [3, -4]), ...row([3, -3.5], [3, 3.5]), ...row([-4, 4], [3, 4])]
const bend = { walkable: [box(-15, -6, 6, 0), box(0, -6, 6, 15)] }
const blocks = { walkable: [box(0, 0, 26, 26)], obstacles: [2, 14].flatMap((x) => [2, 14].map((y) => box(x, y, x + 10, y + 10))) } // prettier-ignore

// prettier-ignore
const SCENES = [
  ['a row on open ground', 30, field, { position: [-10, 0.3], goal: [10, 0], radius: 0.4 }, row([0, -3.5], [0, 3.5], { radius: 0.5 })],
  ['a plug deep in a corridor', 60, ring, ringWalker, ringPlug(12)],
  ['a plug near its mouth', 50, ring, ringWalker, ringPlug(5)],
  ['a plug just before the goal', 80, ring, { ...ringWalker, goal: [22, 14] }, ringPlug(20)],
  ['a plug between itself and a goal nearby', 80, ring, { position: [12, 14], goal: [18, 14] }, ringPlug(15)],
  ['a plug across a junction', 60, blocks, { position: [4, 13], goal: [22, 13] }, row([12.2, 12.2], [13.8, 13.8])],
  ['a guard on a link', 25, { ...twoRooms, links: linksAt(5, 8) }, { position: [2, 5], goal: [22, 5] }, [{ position: [9.5, 5], radius: 0.4, fixed: true }]],
  ['a fence beyond a link', 70, { ...twoRooms, links: linksAt(3, 17) }, { position: [2, 3], goal: [22, 9] }, row([14.25, 7], [23.75, 7])],
  ['a cup that opens towards it', 35, field, eastward, cup],
  ['a cup that it starts in', 30, field, { ...eastward, position: [2, 0] }, cup],
  ['a cup that holds its goal', 30, field, { position: [12, 0], goal: [2, 0] }, cup],
  ['a row from one wall', 25, hall, eastward, row([0, -2.75], [0, 1.75])],
  ['a row from the inside of a bend', 35, bend, { position: [-13, -1], goal: [1, 13] }, row([0.3, -0.3], [3.5, -3.5])],
  ['a row that ends at a pillar', 35, { walkable: [box(-15, -3, 15, 9)], obstacles: [box(-2, 3, 2, 7)] }, eastward, hallPlug],
  ['a row of 200', 110, { walkable: [box(-60, -60, 60, 60)] }, eastward, row([0, -50], [0, 50])],
  ['a body of radius 12 m', 65, field, { position: [-30, 0], goal: [30, 0] }, [{ position: [0, 0], radius: 12, fixed: true }]],
  ['a body of radius 20 m', 70, field, { position: [-30, 0], goal: [30, 0] }, [{ position: [0, 0], radius: 20, fixed: true }]],
]

describe.each([{}, { timeStep: 1 / 60, decisionInterval: 0.2 }])('a walker, with %j,', (timing) => {
  it.each(SCENES)('gets past %s within %i s', (_, seconds, description, walker, bodies) => {
    const { play, counts } = scene(description, [walker], bodies, timing)
    expect(play(seconds)).toBeLessThan(Infinity)
    expect(counts.replanned).toBeLessThanOrEqual(3)
  })
})

describe('fixed bodies', () => {
  it('stop a walker for good without the slot', () => {
    const pipeline = adaptive().remove('turning-back')
    expect(scene(field, [eastward], cup, { pipeline }).play(60)).toBe(Infinity)
  })

  it('are passed on the nearer side of the whole cluster', () => {
    for (const side of [-1, 1]) {
      const { play, trail } = scene(field, [eastward], row([0, -9 * side], [0, 4 * side]))
      play(30)
      expect(trail.find(([x]) => x > 0)[1] * side).toBeGreaterThan(4)
    }
  })

  it('let a small body through a gap, and send a large one round', () => {
    const bodies = [13.35, 14.65].map((y) => ({ position: [12, y], radius: 0.35, fixed: true }))
    const [small, large] = [0.25, 0.45].map((radius) => scene(ring, [{ ...ringWalker, radius }], bodies))
    expect(small.play(30)).toBeLessThan(30)
    expect(large.play(70)).toBeLessThan(70)
    expect(Math.min(...large.trail.map(([, y]) => y))).toBeLessThan(2)
  })

  it('part a crowd, which goes round both ends', () => {
    expect(scene(field, marchers(7), row([0, -5], [0, 5], { radius: 0.5 })).play(40)).toBeLessThan(40)
  })

  it('count on their own floor only', () => {
    const [below, above] = [0, 3].map((z) => ({ position: [2, 7, z], goal: [18, 7, z] }))
    const fence = row([10, 6.25, 3], [10, 8.75])
    const [under, beside] = [below, above].map((walker) => scene(rampToDeck, [walker], fence))
    expect(under.play(14)).toBeLessThan(14)
    expect(under.counts.replanned).toBe(0)
    expect(beside.play(18)).toBeLessThan(18)
    expect(Math.max(...beside.trail.map(([, y]) => y))).toBeGreaterThan(9)
  })

  it('leave a drawn route its points', () => {
    const walker = { ...eastward, route: 'drawn', via: [[8, 0], [8, 10]], goal: [-8, 10] } // prettier-ignore
    const pipeline = adaptive().add('route-planning', drawnRoutes())
    const { play, trail } = scene(field, [walker], row([0, -4], [0, 3]), { pipeline })
    expect(play(50)).toBeLessThan(50)
    expect(Math.max(...trail.map(([x]) => x))).toBeGreaterThan(6)
  })

  it('send nobody over forbidden ground', () => {
    const description = { ...field, regions: [{ type: 'water', polygon: box(-5, 2, 5, 20) }] }
    const walker = { ...eastward, route: 'weighted', terrain: { water: Infinity } }
    const pipeline = adaptive().add('route-planning', weightedRoutes())
    const { play, trail } = scene(description, [walker], row([0, -6], [0, 3]), { pipeline })
    expect(play(40)).toBeLessThan(40)
    expect(trail.find(([x]) => x > 0)[1]).toBeLessThan(-6)
  })
})

describe('a way that closes and opens', () => {
  it('turns back one who is on it when bodies become fixed, and serves the next once they have gone', () => {
    const { crowd, eids, standing, play, trail } = scene(ring, [ringWalker], ringPlug(20, { fixed: false }))
    play(5)
    for (const eid of standing) configureAgent(crowd, eid, { fixed: true })
    expect(play(80)).toBeLessThan(Infinity)
    expect(Math.min(...trail.map(([, y]) => y))).toBeLessThan(2)
    for (const eid of standing) removeAgent(crowd, eid)
    times(10, () => step(crowd))
    setGoal(crowd, eids[0], [2, 13.5])
    times(250, () => step(crowd))
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  it.each([1, 25])('has %i wait still at the plug, past a lone guard, and go on when it opens', (count) => {
    const guard = { position: [-6, 0], radius: 0.6, fixed: true }
    const walkers = marchers(Math.sqrt(count))
    const { crowd, eids, standing, counts, place, play } = scene(hall, walkers, [guard, ...hallPlug])
    play(30)
    const before = eids.map(place)
    const searches = counts.replanned
    play(60)
    eids.map(place).forEach(([x, y], i) => {
      expect(x).toBeGreaterThan(-4)
      expect(Math.hypot(x - before[i][0], y - before[i][1])).toBeLessThan(1.5)
    })
    expect(counts.replanned - searches).toBeLessThanOrEqual(3 * count)
    expect(counts.unreachable).toBe(0)
    for (const eid of standing.slice(1, 4)) removeAgent(crowd, eid)
    expect(play(35)).toBeLessThan(Infinity)
  })

  it('takes a detour that an edit opens, and heeds the plug through later edits', () => {
    const door = { id: 'door', polygon: box(14, 0, 15, 2) }
    const { crowd, play } = scene(
      { ...ring, obstacles: [...ring.obstacles, door] },
      [ringWalker],
      ringPlug(12),
    )
    expect(play(23)).toBe(Infinity)
    removeObstacle(crowd.environment, 'door')
    play(6)
    addObstacle(crowd.environment, box(0, 6, 3, 7))
    expect(play(50)).toBeLessThan(Infinity)
  })
})

describe('parked bodies', () => {
  it('are passed untouched where that is cheap', () => {
    const parked = block(10, 0.55, 0)
    const { play, standing, place } = scene(field, [{ position: [-12, 2], goal: [12, 2] }], parked)
    expect(play(22)).toBeLessThan(22)
    const moved = standing.map((eid, i) => Math.hypot(...place(eid).map((v, k) => v - parked[i].position[k])))
    expect(Math.max(...moved)).toBeLessThan(0.2)
  })

  it('are pushed through where the way round is long', () => {
    const parked = times(5, (i) => ringPlug(12 + 0.6 * i, { fixed: false }).slice(1)).flat()
    const { play, trail } = scene(ring, [ringWalker], parked)
    expect(play(35)).toBeLessThan(35)
    expect(Math.min(...trail.map(([, y]) => y))).toBeGreaterThan(11)
  })

  it('are given up in the end if they cannot give way', () => {
    const { play } = scene(ring, [ringWalker], [{ position: [12, 14], radius: 0.95, speed: 0, mass: 1e6 }])
    expect(play(130)).toBeLessThan(Infinity)
  })

  it('change nothing for many who are sent to one point', () => {
    const walkers = block(9, 1, -15, () => ({ goal: [5, 0] }))
    const [heeding, heedless] = [adaptive(), adaptive().remove('turning-back')].map((pipeline) => {
      const { play, eids, place } = scene(field, walkers, [], { pipeline })
      expect(play(60)).toBeLessThan(60)
      return eids.map(place)
    })
    expect(heeding).toEqual(heedless)
  })
})

describe('walkers who are held up', () => {
  it('count as standing once they have long been stalled', () => {
    const stuck = { position: [12, 14], goal: [12, 1], radius: 0.9, mass: 1e6, navigation: 'ca-only' }
    const { crowd, eids, play } = scene(ring, [ringWalker], [stuck])
    play(100)
    expect(agentStatus(crowd, eids[0])).toBe('arrived')
  })

  it('do not in a queue that moves', () => {
    const obstacles = [box(0, -8, 0.3, -0.4), box(0, 0.4, 0.3, 14)]
    const walkers = block(11, 0.7, -6, () => ({ goal: [4, 0], onArrival: 'remove', maxDetour: 1 }))
    const pipeline = adaptive().remove('traffic')
    const { crowd, place, play } = scene({ walkable: [box(-16, -8, 8, 16)], obstacles }, walkers, [], {
      pipeline,
    })
    const leavers = new Set()
    while (play(1) === Infinity && crowd.steps < 2000)
      for (const eid of crowd.agents) if (place(eid)[1] > 10) leavers.add(eid)
    expect(crowd.agents.length).toBe(0)
    expect(crowd.steps * crowd.timeStep).toBeGreaterThan(40)
    expect(leavers.size).toBe(0)
  })
})

describe.each([{}, { decisionInterval: 0.3 }])('a run among standing bodies, with %j,', (timing) => {
  const start = (options) =>
    scene(field, marchers(7), [...row([0, -4], [0, 5]), ...block(6, 0.6, 5)], { ...timing, ...options })
  const placesAfter = ({ crowd, place }, steps) => {
    times(steps, () => step(crowd))
    return Array.from(crowd.agents, (eid) => place(eid))
  }

  it('is the same on threads', async () => {
    const threads = await createThreadPool(2)
    onTestFinished(() => threads.close())
    const shared = start({ threads })
    expect(placesAfter(shared, 150)).toEqual(placesAfter(start(), 150))
    expect(shared.counts.replanned).toBeGreaterThan(20)
  })

  it('is the same after a snapshot', () => {
    const [first, second] = [start(), scene(field, [], [], timing)]
    placesAfter(first, 53)
    restore(second.crowd, snapshot(first.crowd))
    expect(placesAfter(second, 100)).toEqual(placesAfter(first, 100))
  })
})
