import { describe, expect, test } from 'vitest'
import {
  adaptive,
  addAgent,
  addObstacle,
  agentRoute,
  agentStatus,
  agentVisibility,
  clearanceAt,
  configureAgent,
  createCrowd,
  createEnvironment,
  drawnRoutes,
  findRoute,
  onEvent,
  randomPoint,
  removeObstacle,
  setGoal,
  teleport,
} from '../../src/index.js'
import { advance } from '../support/crowds.js'
import { forSeeds, times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { raised, settle, whereIs } from './scenes.js'

const crowdIn = (description, options) =>
  createCrowd({ environment: createEnvironment(description), ...options })
const goalOf = ({ components: { Goal } }, eid) => [Goal.x[eid], Goal.y[eid]]
const near = (point) => point.map((value) => expect.closeTo(value, 4))

describe('a crate beside a thin wall', () => {
  const WALL = box(10, 0, 10.2, 10)
  const twoRooms = { walkable: [box(0, 0, 20, 10)], obstacles: [WALL] }
  const CRATE = box(9, 3, 10, 7)

  test.each([
    ['of the description', [WALL], []],
    ['that was added', [], [WALL]],
    ['with a door further along', [box(10, 0, 10.2, 7.5)], []],
    ['of bars', times(20, (i) => box(10, i / 2, 10.05, i / 2 + 0.1)), []],
  ])('moves a body, a goal and a start out on their own side of a wall %s', (_, obstacles, added) => {
    const crowd = crowdIn({ ...twoRooms, obstacles })
    for (const wall of added) addObstacle(crowd.environment, wall)
    const covered = addAgent(crowd, { position: [9.7, 5], goal: [2, 5] })
    const walker = addAgent(crowd, { position: [2, 2], goal: [9.7, 4.5] })
    addObstacle(crowd.environment, CRATE)
    expect(whereIs(crowd, covered)).toEqual(near([8.75, 5, 0]))
    expect(goalOf(crowd, walker)).toEqual(near([8.75, 4.5]))
    expect(whereIs(crowd, addAgent(crowd, { position: [9.7, 5.9] }))).toEqual(near([8.75, 5.9, 0]))
    expect(settle(crowd)).toBeLessThan(15)
    expect([covered, walker].map((eid) => agentStatus(crowd, eid))).toEqual(['arrived', 'arrived'])
  })

  test('moves a body that it leaves in a sliver across itself, and not across the wall', () => {
    const crowd = crowdIn(twoRooms)
    const eid = addAgent(crowd, { position: [9.75, 5] })
    addObstacle(crowd.environment, box(8, 0, 9.7, 10))
    expect(whereIs(crowd, eid)).toEqual(near([7.75, 5, 0]))
  })

  test('gives a goal back once it has gone', () => {
    const crowd = crowdIn(twoRooms)
    const eid = addAgent(crowd, { position: [2, 2], goal: [9.7, 5] })
    removeObstacle(crowd.environment, addObstacle(crowd.environment, CRATE))
    expect(goalOf(crowd, eid)).toEqual([9.7, 5])
  })

  test('moves a drawn point out on its own side, and back', () => {
    const crowd = crowdIn(twoRooms, { pipeline: adaptive().add('route-planning', drawnRoutes()) })
    const eid = addAgent(crowd, { position: [2, 2], route: 'drawn', via: [[9.7, 5]], goal: [2, 8] })
    const furthest = () => (advance(crowd, 0.1), Math.max(...agentRoute(crowd, eid).points.map(([x]) => x)))
    const crate = addObstacle(crowd.environment, CRATE)
    expect(furthest()).toBeCloseTo(8.75, 1)
    removeObstacle(crowd.environment, crate)
    expect(furthest()).toBeCloseTo(9.7, 1)
  })

  test('moves a body round the bend of a corridor that it fills', () => {
    const crowd = crowdIn({
      walkable: [box(0, 0, 20, 10)],
      obstacles: [box(5, 2, 12, 8)],
      openings: [box(4, 2.2, 8, 3), box(7.2, 2.2, 8, 7.8), box(7.2, 7, 11.8, 7.8)],
    })
    const eid = addAgent(crowd, { position: [11, 7.4] })
    addObstacle(crowd.environment, box(6, 2.1, 11.9, 7.9))
    const [x, y] = whereIs(crowd, eid)
    expect(x).toBeCloseTo(5.75)
    expect(Math.abs(y - 2.6)).toBeLessThan(0.151)
  })

  test('keeps everyone in their own room of a grid, whatever lands on them', () => {
    const walls = [4, 8].flatMap((at) => [box(at, 0, at + 0.05, 12), box(0, at, 12, at + 0.05)])
    const roomOf = ([x, y]) => [x, y].map((value) => Math.floor(value / 4))
    forSeeds(6, (random) => {
      const crowd = crowdIn({ walkable: [box(0, 0, 12, 12)], obstacles: walls })
      const { environment } = crowd
      const starts = times(12, () => randomPoint(environment, random))
      const eids = starts.map((position) => addAgent(crowd, { position, goal: position }))
      const crates = times(8, (i) => {
        const [x, y] = [random() * 10 - 1, random() * 10 - 1]
        const id = addObstacle(environment, box(x, y, x + 0.3 + random() * 4, y + 0.3 + random() * 4))
        const grown = eids[i]
        if (clearanceAt(environment, whereIs(crowd, grown)) > 0.4)
          configureAgent(crowd, grown, { radius: 0.6 })
        advance(crowd, 0.2)
        expect(eids.map((eid) => roomOf(whereIs(crowd, eid)))).toEqual(starts.map(roomOf))
        expect(eids.map((eid) => roomOf(goalOf(crowd, eid)))).toEqual(starts.map(roomOf))
        return id
      })
      for (const id of crates) removeObstacle(environment, id)
      for (const eid of eids) {
        const room = clearanceAt(environment, whereIs(crowd, eid))
        expect(room).toBeGreaterThan(crowd.components.Body.radius[eid] - 1e-3)
      }
    })
  })
})

describe('a large body in a corridor behind a thin wall', () => {
  // The corridor is 0.8 m wide, and opens into the hall only west of x = 2.
  const corridor = { walkable: [box(0, 0, 20, 10)], obstacles: [box(2, 0.8, 20, 0.85)] }
  const INSIDE = [6, 0.5]
  const LARGE = { radius: 0.5 }

  test.each([
    ['added', (crowd) => addAgent(crowd, { position: INSIDE, ...LARGE })],
    [
      'teleported',
      (crowd, eid = addAgent(crowd, { position: [9, 9], ...LARGE })) => (teleport(crowd, eid, INSIDE), eid),
    ],
    [
      'grown',
      (crowd, eid = addAgent(crowd, { position: INSIDE })) => (configureAgent(crowd, eid, LARGE), eid),
    ],
  ])('leaves by its mouth when %s there', (_, place) => {
    const crowd = crowdIn(corridor)
    expect(whereIs(crowd, place(crowd))).toEqual(near([1.6, 0.5, 0]))
  })

  test('does not reach a goal or a link in it from the hall', () => {
    const environment = createEnvironment({
      ...corridor,
      walkable: [box(0, 0, 20, 10), box(30, 0, 40, 10)],
      links: [{ from: [6, 0.7], to: [35, 5] }],
    })
    for (const goal of [INSIDE, [38, 5]]) {
      expect(findRoute(environment, [9, 9], goal).status).toBe('complete')
      expect(findRoute(environment, [9, 9], goal, LARGE).status).toBe('partial')
    }
    const crowd = createCrowd({ environment })
    const eid = addAgent(crowd, { position: [9, 9], goal: INSIDE, ...LARGE })
    settle(crowd)
    expect(agentStatus(crowd, eid)).toBe('unreachable')
  })
})

describe('a body with no room', () => {
  const closet = { walkable: [box(0, 0, 10, 10), box(10.1, 0, 11.6, 1.5)] }

  test.each([
    [
      'under an obstacle',
      ({ environment }) => addObstacle(environment, { id: 'crate', polygon: box(10.05, -1, 12, 2) }),
      ({ environment }) => removeObstacle(environment, 'crate'),
    ],
    [
      'for its new radius',
      (crowd, eid) => configureAgent(crowd, eid, { radius: 1 }),
      (crowd, eid) => configureAgent(crowd, eid, { radius: 0.2 }),
    ],
  ])('%s stays where it is, and walks on once it has some', (_, trap, free) => {
    const crowd = crowdIn(closet)
    const eid = addAgent(crowd, { position: [10.4, 0.4], goal: [11.3, 1.2] })
    const outside = addAgent(crowd, { position: [5, 0.4], goal: [9.7, 0.4] })
    const cutOff = []
    onEvent(crowd, 'unreachable', (who) => cutOff.push(who))
    trap(crowd, eid)
    setGoal(crowd, eid, [11.2, 1.2])
    advance(crowd, 8)
    expect(whereIs(crowd, eid)).toEqual([10.4, 0.4, 0])
    expect(cutOff).toEqual([eid])
    expect(agentVisibility(crowd, eid)).toEqual([])
    expect(agentStatus(crowd, outside)).toBe('arrived')
    free(crowd, eid)
    settle(crowd)
    expect(agentStatus(crowd, eid)).toBe('arrived')
  })
})

describe('floors one above the other', () => {
  const floor = [box(0, 0, 20, 10)]
  const tower = (obstacles = []) => ({
    layers: [{ walkable: floor }, { height: 3, walkable: floor, obstacles }],
    links: [{ from: [18, 5, 0], to: [18, 5, 3] }],
  })
  const LARGE_CRATE = box(5, 2, 11, 8)

  test.each([
    ['upstairs', [8, 5, 3], 3],
    ['without a z', [8, 5], 0],
  ])('a covered goal %s is unreachable on its floor, until it is uncovered', (_, goal, z) => {
    const crowd = crowdIn(tower())
    const eid = addAgent(crowd, { position: [15, 5, 0], goal })
    advance(crowd, 1)
    const crate = addObstacle(crowd.environment, raised(LARGE_CRATE, z))
    advance(crowd, 20)
    expect(agentStatus(crowd, eid)).toBe('unreachable')
    expect(whereIs(crowd, eid)[2]).toBe(z)
    removeObstacle(crowd.environment, crate)
    settle(crowd)
    expect(agentStatus(crowd, eid)).toBe('arrived')
    expect(whereIs(crowd, eid)[2]).toBe(z)
  })

  test('a point deep in a wall upstairs is not on the floor below', () => {
    const crowd = crowdIn(tower([LARGE_CRATE]))
    expect(clearanceAt(crowd.environment, [8, 5, 3])).toBe(0)
    expect(whereIs(crowd, addAgent(crowd, { position: [7.9, 5, 3] }))).toEqual(near([4.75, 5, 3]))
    const { status, points } = findRoute(crowd.environment, [1, 1, 0], [7.9, 5, 3])
    expect([status, points.at(-1)]).toEqual(['partial', near([4.75, 5, 3])])
  })

  test('a point without a z is on a platform where the description blocks the ground', () => {
    const crowd = crowdIn({
      layers: [
        { walkable: floor, obstacles: [LARGE_CRATE] },
        { height: 2, walkable: [LARGE_CRATE] },
      ],
    })
    expect(whereIs(crowd, addAgent(crowd, { position: [6, 5] }))).toEqual([6, 5, 2])
  })

  test.each([3, undefined])(
    'an obstacle with a z of %s goes on the floor of one that is there already',
    (z) => {
      const environment = createEnvironment(tower())
      const first = addObstacle(environment, raised(LARGE_CRATE, z ?? 0))
      addObstacle(environment, z ? raised(box(7.5, 4.5, 8.5, 5.5), z) : box(7.5, 4.5, 8.5, 5.5))
      removeObstacle(environment, first)
      expect([0, 3].map((height) => clearanceAt(environment, [7, 5, height]))).toEqual(
        z ? [5, 0.5] : [0.5, 5],
      )
    },
  )

  test('a gathering below a goal is not that goal', () => {
    const crowd = crowdIn({
      layers: [0, 3].map((height) => ({ height, walkable: [box(0, 0, 20, 0.7)] })),
      links: [{ from: [18, 0.35, 0], to: [18, 0.35, 3] }],
    })
    const standing = addAgent(crowd, { position: [8, 0.35, 0], goal: [8, 0.35, 0] })
    advance(crowd, 0.2)
    configureAgent(crowd, standing, { fixed: true })
    const walker = addAgent(crowd, { position: [5, 0.35, 0], goal: [8, 0.35, 3], navigation: 'ca-only' })
    advance(crowd, 10)
    expect([agentStatus(crowd, walker), whereIs(crowd, walker)[2]]).toEqual(['walking', 0])
  })
})
