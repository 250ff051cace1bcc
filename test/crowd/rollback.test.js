import { describe, expect, test } from 'vitest'
import {
  addAgent,
  addObstacle,
  agentLink,
  agentStatus,
  clearanceAt,
  createCrowd,
  createEnvironment,
  findRoute,
  loadEnvironment,
  randomPoint,
  removeObstacle,
  restore,
  saveEnvironment,
  seededRandom,
  setGoal,
  snapshot,
  step,
} from '../../src/index.js'
import { twoStoreys } from '../framework/scenes.js'
import { forSeeds, times } from '../support/property.js'
import { box, pillarRoom } from '../support/scenes.js'
import { expectHarmlessRefusal, positionOf, positions, run } from './support.js'

const rooms = {
  walkable: [box(0, 0, 30, 16)],
  obstacles: [
    box(15, 0, 15.4, 4),
    box(15, 5.5, 15.4, 10.5),
    box(15, 12, 15.4, 16),
    box(6, 4, 9, 7),
    box(21, 6, 24, 10),
  ],
}

function crowdIn(description, count) {
  const environment = createEnvironment(description)
  const crowd = createCrowd({ environment })
  const random = seededRandom(1)
  times(count, () =>
    addAgent(crowd, { position: randomPoint(environment, random), goal: randomPoint(environment, random) }),
  )
  return crowd
}

/** Adds a crate, or takes away one of those that stand. */
function editAtRandom(environment, random, standing) {
  if (standing.length > 0 && random() < 0.45)
    return removeObstacle(environment, standing.splice(Math.floor(random() * standing.length), 1)[0])
  const [x, y, ...z] = randomPoint(environment, random)
  standing.push(
    addObstacle(
      environment,
      box(x, y, x + 0.7, y + 0.7).map((point) => [...point, ...z]),
    ),
  )
}

const expectSameBytes = (first, second) => expect(Buffer.compare(first, second)).toBe(0)

describe.each([
  ['on one floor', rooms],
  ['on floors', twoStoreys],
])('%s', (_, description) => {
  test('going back and forth among snapshots gives each mesh again, to the bit', () =>
    forSeeds(3, (random) => {
      const crowd = crowdIn(description, 2)
      const { environment } = crowd
      let standing = []
      const states = []
      for (let i = 0; i < 60; i++) {
        states.push({ saved: snapshot(crowd), mesh: saveEnvironment(environment), standing: [...standing] })
        times(Math.floor(4 * random()), () => editAtRandom(environment, random, standing))
        if (random() < 0.5) continue
        const state = states[Math.floor(random() * states.length)]
        restore(crowd, state.saved)
        standing = [...state.standing]
        expectSameBytes(saveEnvironment(environment), state.mesh)
        expectSameBytes(snapshot(crowd), state.saved)
      }
    }))

  test('a replay is the same after a mispredicted edit, and in a fresh environment', () => {
    const crowd = crowdIn(description, 60)
    const play = (each) => {
      const input = seededRandom(each.steps)
      run(each, 11, (i) => {
        setGoal(each, each.agents[Math.floor(60 * input())], randomPoint(each.environment, input))
        if (i === 4) editAtRandom(each.environment, input, [])
      })
      return positions(each)
    }
    for (let round = 0; round < 8; round++) {
      const saved = snapshot(crowd)
      const first = play(crowd)
      editAtRandom(crowd.environment, seededRandom(round), [])
      for (const each of [crowdIn(description, 0), crowd]) {
        restore(each, saved)
        expect(play(each)).toEqual(first)
      }
    }
  })
})

test('a snapshot stays small however many edits have come and gone, and still gives the very mesh', () => {
  const crowd = crowdIn(rooms, 0)
  const { environment } = crowd
  const first = snapshot(crowd)
  const random = seededRandom(2)
  const standing = []
  for (let i = 0; i < 1200; i++) {
    editAtRandom(environment, random, standing)
    if (standing.length > 5) removeObstacle(environment, standing.shift())
    if (i % 100 === 0) expect(snapshot(crowd).length).toBeLessThan(first.length + 35_000)
  }
  const fresh = crowdIn(rooms, 0)
  restore(fresh, snapshot(crowd))
  expectSameBytes(saveEnvironment(fresh.environment), saveEnvironment(environment))
  restore(crowd, first)
  expectSameBytes(saveEnvironment(environment), saveEnvironment(createEnvironment(rooms)))
})

test('an edit adds its polygon to a snapshot, and not the mesh', () => {
  const crowd = crowdIn(rooms, 5)
  const before = snapshot(crowd).length
  addObstacle(crowd.environment, box(1, 1, 2, 2))
  expect(snapshot(crowd).length - before).toBeLessThan(200)
})

test('the obstacles and their ids come back exactly, even those that made no wall', () => {
  const crowd = crowdIn(pillarRoom, 0)
  const { environment } = crowd
  const saved = snapshot(crowd)
  const id = addObstacle(environment, box(9.5, 4.5, 10.5, 5.5))
  const { revision } = environment
  restore(crowd, saved)
  expect(environment.revision).toBeGreaterThan(revision)
  expect(() => removeObstacle(environment, id)).toThrow(/no obstacle/)
  removeObstacle(environment, 'pillar')
  expect(clearanceAt(environment, [10, 5])).toBeCloseTo(5)
  expect(addObstacle(environment, box(1, 1, 2, 2))).toBe(id)
})

test('a loaded mesh goes back to before the edits that it was saved with', () => {
  const crowd = crowdIn(pillarRoom, 3)
  const saved = snapshot(crowd)
  removeObstacle(crowd.environment, 'pillar')
  const loaded = createCrowd({ environment: loadEnvironment(saveEnvironment(crowd.environment)) })
  restore(loaded, saved)
  expect(findRoute(loaded.environment, [2, 5], [18, 5]).length).toBeGreaterThan(16.1)
})

test('another crowd on the environment makes way for an obstacle that comes back', () => {
  const crowd = crowdIn(pillarRoom, 0)
  const saved = snapshot(crowd)
  removeObstacle(crowd.environment, 'pillar')
  const other = createCrowd({ environment: crowd.environment })
  const eid = addAgent(other, { position: [9.2, 5], goal: [18, 5] })
  step(other)
  restore(crowd, saved)
  expect(positionOf(other, eid)[0]).toBeCloseTo(8.75)
  expect(agentStatus(run(other, 150), eid)).toBe('arrived')
})

describe('in a level that has been patched', () => {
  const rope = { id: 'rope', from: [9, 9], to: [12, 9] }
  const ladder = { id: 'ladder', from: [9, 1], to: [12, 1] }
  const level = (more) =>
    createCrowd({
      environment: createEnvironment({
        walkable: [box(0, 0, 20, 10)],
        obstacles: [{ id: 'wall', polygon: box(10, 0, 11, 10) }],
        ...more,
      }),
    })

  function restoredRider(links) {
    const before = level({ links: [rope, ladder] })
    const saved = addAgent(before, { position: [8, 1], goal: [18, 1] })
    while (!(agentLink(before, saved)?.progress > 0.5)) step(before)
    const crowd = level({ links })
    return { crowd, eid: restore(crowd, snapshot(before)).get(saved) }
  }

  test.each([[[ladder]], [[ladder, rope]], [[{ ...ladder, id: 'steps' }]]])(
    'a rider stays on its link: %j',
    (links) => {
      const { crowd, eid } = restoredRider(links)
      expect(agentLink(crowd, eid)).toMatchObject({ from: [9, 1], to: [12, 1] })
      expect(agentStatus(run(crowd, 150), eid)).toBe('arrived')
    },
  )

  test('a rider whose link has gone is back at its start, and takes another', () => {
    const { crowd, eid } = restoredRider([rope])
    expect([agentLink(crowd, eid), positionOf(crowd, eid)]).toEqual([undefined, [9, 1]])
    expect(agentStatus(run(crowd, 300), eid)).toBe('arrived')
  })

  test('the removal of an obstacle that now has another id is refused', () => {
    const before = level()
    removeObstacle(before.environment, 'wall')
    const crowd = level({ obstacles: [{ id: 'fence', polygon: box(10, 0, 11, 10) }] })
    addAgent(crowd, { position: [2, 2] })
    expectHarmlessRefusal(crowd, () => restore(crowd, snapshot(before)), /removed the obstacle "wall"/)
  })
})
