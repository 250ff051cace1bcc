import { describe, expect, test } from 'vitest'
import {
  adaptive,
  addAgent,
  addObstacle,
  agentLink,
  agentStatus,
  configureAgent,
  createCrowd,
  createEnvironment,
  findRoute,
  finishLink,
  follow,
  onEvent,
  removeAgent,
  removeObstacle,
  step,
  strategic,
} from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { advance, positionOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { settle, whereIs } from './scenes.js'

const FERRY = { id: 'ferry', from: [9.5, 5], to: [14.5, 5] }
const banks = (links = [FERRY], more = {}, options = {}) =>
  createCrowd({
    environment: createEnvironment({ walkable: [box(0, 0, 10, 20), box(14, 0, 24, 20)], links, ...more }),
    ...options,
  })

function heard(crowd, event, note = (eid) => eid) {
  const log = []
  onEvent(crowd, event, (eid) => log.push(note(eid)))
  return log
}

function stepUntil(crowd, isDone) {
  for (let i = 0; i < 300 && !isDone(); i++) step(crowd)
  expect(isDone()).toBeTruthy()
}

describe('an edit beyond a link', () => {
  const wall = { obstacles: [box(18, 0, 19, 4), box(18, 6, 19, 20)] }
  const links = [FERRY, { id: 'bridge', from: [9.5, 15], to: [22, 15] }]

  test.each([
    ['a door further on', box(18, 4, 19, 6), 'bridge'],
    ['the far end', box(14, 3, 17, 7), 'bridge'],
    ['just the far end', box(14.4, 4.9, 14.6, 5.1), 'bridge'],
    ['just the near end', box(9.4, 4.9, 9.6, 5.1), 'bridge'],
    ['nothing of the way', box(15, 12, 16, 13), 'ferry'],
  ])('that covers %s decides which link is taken', (_, crate, taken) => {
    const crowd = banks(links, wall)
    const eid = addAgent(crowd, { position: [1, 5], goal: [22, 5] })
    const rides = heard(crowd, 'link', () => agentLink(crowd, eid).id)
    const replanned = heard(crowd, 'replanned')
    advance(crowd, 1)
    addObstacle(crowd.environment, crate)
    expect(settle(crowd)).toBeLessThan(39)
    expect([rides, agentStatus(crowd, eid)]).toEqual([[taken], 'arrived'])
    expect(replanned).toHaveLength(taken === 'ferry' ? 0 : 1)
  })
})

describe('a rider', () => {
  function riding(more, link = FERRY) {
    const crowd = banks([link], more)
    const eid = addAgent(crowd, { position: [8, 5], goal: [16, 15] })
    stepUntil(crowd, () => agentLink(crowd, eid))
    advance(crowd, 1)
    return [crowd, eid, () => stepUntil(crowd, () => !agentLink(crowd, eid))]
  }

  test('gets off beside an obstacle that covers the far end, and not beyond a wall', () => {
    const [crowd, eid, land] = riding({ obstacles: [box(14, 4.5, 24, 4.6)] })
    addObstacle(crowd.environment, box(14, 4.6, 18, 8))
    land()
    expect(whereIs(crowd, eid)).toEqual([14.5, 8.25, 0])
  })

  test('waits at a far end that has no room left, and goes on when it has', () => {
    const [crowd, eid, land] = riding()
    const crate = addObstacle(crowd.environment, box(13, -1, 25, 21))
    land()
    expect([whereIs(crowd, eid), agentStatus(crowd, eid)]).toEqual([[14.5, 5, 0], 'unreachable'])
    removeObstacle(crowd.environment, crate)
    step(crowd)
    settle(crowd)
    expect(agentStatus(crowd, eid)).toBe('arrived')
  })

  test('that grows rides on, and gets off where it fits', () => {
    const [crowd, eid, land] = riding()
    const before = whereIs(crowd, eid)
    configureAgent(crowd, eid, { radius: 1 })
    expect(whereIs(crowd, eid)).toEqual(before)
    land()
    expect(whereIs(crowd, eid)).toEqual([15, 5, 0])
  })

  test('stays on while a small landing is full, and gets off once it is not', () => {
    const crowd = banks([FERRY], { walkable: [box(0, 0, 10, 10), box(14.2, 4.7, 14.8, 5.3)] })
    const blocker = addAgent(crowd, { position: FERRY.to, fixed: true })
    const eid = addAgent(crowd, { position: [8, 5], goal: FERRY.to })
    advance(crowd, 20)
    expect(agentLink(crowd, eid)).toMatchObject({ progress: 1 })
    removeAgent(crowd, blocker)
    advance(crowd, 0.5)
    expect(agentStatus(crowd, eid)).toBe('arrived')
  })

  test('is put beside whoever is at the far end by finishLink', () => {
    const [crowd, eid] = riding({}, { ...FERRY, duration: null })
    addAgent(crowd, { position: FERRY.to })
    finishLink(crowd, eid)
    expect(distance(positionOf(crowd, eid), FERRY.to)).toBeCloseTo(0.5)
  })

  test('does not arrive in an area that it flies over', () => {
    const crowd = banks([{ from: [9, 5], to: [30, 5], duration: 10 }], {
      walkable: [box(0, 0, 40, 10)],
      obstacles: [box(10, 0, 11, 10)],
    })
    const eid = addAgent(crowd, { position: [8, 5], goal: { area: box(15, 3, 18, 7) } })
    expect(settle(crowd)).toBeGreaterThan(19)
    expect(whereIs(crowd, eid)[0]).toBeCloseTo(18, 0)
  })
})

describe.each([
  ['adaptive', adaptive],
  ['strategic', strategic],
])('many riders under %s()', (_, pipeline) => {
  function deepestOverlap(crowd, eids) {
    const points = eids.map((eid) => positionOf(crowd, eid))
    return Math.max(0, ...points.flatMap((a, i) => points.slice(0, i).map((b) => 0.5 - distance(a, b))))
  }
  const send = (crowd, count, x, goal) =>
    times(count, (i) => addAgent(crowd, { position: [x + 0.7 * (i % 6), 2 + 0.7 * Math.floor(i / 6)], goal }))
  const landing = (ring) => ({ walkable: [box(0, 0, 10, 10), ring] })

  test('queue along a link without merging', () => {
    const crowd = banks([FERRY], landing(box(14, 0, 24, 10)), { pipeline: pipeline() })
    const eids = send(crowd, 10, 4, [22, 5])
    expect(settle(crowd, 60, () => expect(deepestOverlap(crowd, eids)).toBeLessThan(0.15))).toBeLessThan(30)
  })

  test.each([
    ['a small landing', {}, box(14, 3.5, 17, 6.5), [15, 5]],
    ['a corridor', {}, box(14, 4.6, 26, 5.4), [25, 5]],
    ['a goal at the far end of a teleporter', { duration: 0 }, box(14, 0, 24, 10), FERRY.to],
    ['those who come the other way', { twoWay: true }, box(14, 0, 24, 10), [22, 5]],
  ])('all get off clear of each other, into %s', (_, link, ring, goal) => {
    const crowd = banks([{ ...FERRY, ...link }], landing(ring), { pipeline: pipeline() })
    const eids = [...send(crowd, 14, 4, goal), ...send(crowd, link.twoWay ? 14 : 0, 16, [2, 5])]
    let riders = []
    settle(crowd, 60, () => {
      const onFoot = eids.filter((eid) => !agentLink(crowd, eid))
      for (const landed of riders.filter((eid) => onFoot.includes(eid))) {
        for (const other of onFoot.filter((eid) => eid !== landed))
          expect(deepestOverlap(crowd, [landed, other])).toBeLessThan(1e-9)
      }
      riders = eids.filter((eid) => !onFoot.includes(eid))
    })
    expect(eids.map((eid) => agentStatus(crowd, eid))).toEqual(eids.map(() => 'arrived'))
  })
})

test.each([undefined, 0, 30])(
  'a follower ends on the floor of a leader who takes lifts of %s s',
  (duration) => {
    const environment = createEnvironment({
      layers: [0, 3, 6, 9].map((height) => ({ height, walkable: [box(0, 0, 10, 10)] })),
      links: [0, 3, 6].map((z) => ({ from: [5, 5, z], to: [5, 5, z + 3], twoWay: true, duration })),
    })
    const crowd = createCrowd({ environment })
    const leader = addAgent(crowd, { position: [2, 5, 0], goal: [5, 5, 9] })
    const dog = addAgent(crowd, { position: [1, 5, 0] })
    const cutOff = heard(crowd, 'unreachable')
    follow(crowd, dog, leader)
    settle(crowd, 200)
    advance(crowd, 1)
    expect([whereIs(crowd, dog)[2], agentStatus(crowd, dog), cutOff]).toEqual([9, 'arrived', []])
  },
)

describe('a goal that is walled off beyond a link', () => {
  const walledOff = () =>
    banks([{ ...FERRY, twoWay: true }], { obstacles: [{ id: 'wall', polygon: box(20, 0, 20.5, 20) }] })

  test('has a partial route by that link', () => {
    const { status, links, points } = findRoute(walledOff().environment, [2, 2], [23, 5])
    expect([status, links.map(({ id }) => id), points.at(-1)]).toEqual(['partial', ['ferry'], [19.75, 5]])
  })

  test('is approached by it, and reached once the wall has gone', () => {
    const crowd = walledOff()
    const eid = addAgent(crowd, { position: [2, 2], goal: [23, 5] })
    const cutOff = heard(crowd, 'unreachable')
    advance(crowd, 25)
    expect(cutOff).toEqual([eid])
    expect(distance(positionOf(crowd, eid), [19.75, 5])).toBeLessThan(0.5)
    removeObstacle(crowd.environment, 'wall')
    settle(crowd)
    expect(agentStatus(crowd, eid)).toBe('arrived')
  })
})
