/** The strategic level in front of plugged passages, however their walls were drawn. */
import {
  adaptive,
  addAgent,
  addObstacle,
  agentStatus,
  agentStrategies,
  createCrowd,
  createEnvironment,
  onEvent,
  outlines,
  restore,
  snapshot,
  step,
  strategic,
  strategicLevel,
} from 'passerby'
import { createThreadPool } from 'passerby/threads'
import { describe, expect, it } from 'vitest'
import { positionOf, positionsOf } from '../support/crowds.js'
import { box } from '../support/scenes.js'

/** Fixed agents across an opening 2 m wide. */
const plug = (x, y) => [0.25, 0.75, 1.25, 1.75].map((dy) => ({ position: [x, y + dy], fixed: true }))

function start(description, agents, options) {
  const crowd = createCrowd({
    environment: createEnvironment(description),
    pipeline: strategic(),
    ...options,
  })
  const [walker] = agents.map((agent) => addAgent(crowd, agent))
  return { crowd, walker }
}

function walk({ crowd, walker }, seconds) {
  const seen = { trail: [], conflict: [], replanned: [] }
  for (const event of ['conflict', 'replanned']) onEvent(crowd, event, () => seen[event].push(crowd.steps))
  while (crowd.steps * crowd.timeStep < seconds && agentStatus(crowd, walker) !== 'arrived') {
    step(crowd)
    seen.trail.push(positionOf(crowd, walker))
  }
  return { ...seen, status: agentStatus(crowd, walker) }
}

/** A hall with two exits to the east, which end at `east`. */
function drawings(east) {
  const blocks = [
    [14.5, 0, east, 2],
    [14.5, 4, east, 9],
    [14.5, 11, east, 15],
  ]
  const steps = (from, to) => Array.from({ length: 2 * (to - from) }, (_, i) => from + i / 2)
  const tiles = ([minX, minY, maxX, maxY]) =>
    steps(minX, maxX).flatMap((x) => steps(minY, maxY).map((y) => box(x, y, x + 0.5, y + 0.5)))
  const walkable = [box(0, 0, east, 15)]
  return {
    outline: { walkable: [box(0, 0, 14.5, 15), box(14, 9, east, 11), box(14, 2, east, 4)] },
    obstacles: { walkable, obstacles: blocks.map((block) => box(...block)) },
    tiles: { walkable, obstacles: blocks.flatMap(tiles) },
  }
}

const toEitherExit = (east) => [
  { position: [2, 10], maxDetour: null, goal: { anyOf: [10, 3].map((y) => [east - 1, y]) } },
  ...plug(15, 9),
]

describe('stretches of wall', () => {
  const paperLevel = strategic().replace('strategic-level', strategicLevel())

  describe.each([
    ['out of sight', 20],
    ['in sight', 17],
  ])('with the end of a plugged exit %s', (_, east) => {
    it.each([
      ['strategic()', strategic()],
      ["the paper's level alone", paperLevel],
    ])('give the same walk for an outline, obstacles and tiles under %s', (_, pipeline) => {
      const descriptions = Object.values(drawings(east))
      const names = descriptions.map((each) => new Set(outlines(createEnvironment(each))[0].obstacles).size)
      expect(new Set(names).size).toBe(3)
      const [outline, ...others] = descriptions.map((each) =>
        walk(start(each, toEitherExit(east), { pipeline }), 40),
      )
      expect(outline.status).toBe('arrived')
      expect(outline.trail.at(-1)[1]).toBeLessThan(4)
      for (const other of others) expect(other).toEqual(outline)
    })
  })

  it('give the same walk for each drawing under adaptive() too', () => {
    const [outline, ...others] = Object.values(drawings(20)).map((each) =>
      walk(start(each, toEitherExit(20), { pipeline: adaptive() }), 40),
    )
    for (const other of others) expect(other).toEqual(outline)
  })

  it('let a walker take a link round a plugged door in one outline', () => {
    const description = {
      walkable: [box(0, 0, 14.5, 15), box(14, 13, 16, 15), box(15.5, 0, 30, 15)],
      links: [{ from: [13, 6], to: [17, 6], cost: 8 }],
    }
    const agents = [{ position: [2, 13], maxDetour: null, goal: [28, 13.5] }, ...plug(15, 13)]
    expect(walk(start(description, agents, { pipeline: paperLevel }), 60).status).toBe('arrived')
  })

  it('leave strategies to name whole obstacles', () => {
    const sidesBeforeExit = (description) => {
      const { crowd, walker } = start(description, [{ position: [12, 10], goal: [19, 10] }])
      step(crowd)
      return agentStrategies(crowd, walker).following
    }
    expect(sidesBeforeExit(drawings(20).obstacles)).toEqual({ '#1': 'left', '#2': 'right' })
    expect(sidesBeforeExit(drawings(20).outline)).toEqual({})
  })
})

describe('giving up a passage', () => {
  /** Two lanes join two halls. The plug lies 6 m into the near one, so the only other way is back. */
  const lanes = { walkable: [box(0, 0, 10, 20), box(9, 2, 31, 4), box(9, 16, 31, 18), box(30, 0, 40, 20)] }
  const agents = (settings) => [
    { position: [2, 3.2], goal: [38, 3], maxDetour: null, ...settings },
    ...plug(16, 2),
  ]

  it('turns back from a plug inside a lane, which the paper may not', () => {
    expect(walk(start(lanes, agents()), 90).status).toBe('arrived')
    const pipeline = strategic().replace('strategic-level', strategicLevel())
    expect(walk(start(lanes, agents(), { pipeline }), 90).status).toBe('walking')
  })

  it('waits for giveUpAfter', () => {
    const pipeline = strategic().replace('strategic-level', strategicLevel(undefined, { giveUpAfter: 20 }))
    const { conflict, replanned } = walk(start(lanes, agents(), { pipeline }), 90)
    expect(replanned[0] - conflict[0]).toBeGreaterThanOrEqual(199)
  })

  it.each([{ maxDetour: 1.2 }, { replanInterval: null }, { navigation: 'standard' }])(
    'heeds %o',
    (settings) => {
      expect(walk(start(lanes, agents(settings)), 90)).toMatchObject({ status: 'walking', replanned: [] })
    },
  )

  it('goes on as before from a snapshot that was taken while it waited', () => {
    const whole = walk(start(lanes, agents()), 90)
    const [first, second] = [start(lanes, agents()), start(lanes, agents())]
    walk(first, whole.replanned[0] / 10 - 1)
    restore(second.crowd, snapshot(first.crowd))
    expect(walk(second, 90).trail).toEqual(whole.trail.slice(first.crowd.steps))
  })

  it('still arrives if an edit renumbers the mesh while it waits', () => {
    const [givenUpAt] = walk(start(lanes, agents()), 90).replanned
    const run = start(lanes, agents())
    walk(run, givenUpAt / 10 - 1)
    addObstacle(run.crowd.environment, box(3, 9, 5, 11))
    expect(walk(run, 90).status).toBe('arrived')
  })

  it('is the same on one thread and two', async () => {
    const play = (threads) => {
      const walkers = Array.from(
        { length: 60 },
        (_, i) => agents({ position: [1 + (i % 8), 1 + (i >> 3)] })[0],
      )
      const run = start(lanes, [...walkers, ...plug(16, 2)], { threads })
      return [walk(run, 40).replanned, positionsOf(run.crowd)]
    }
    const threads = await createThreadPool(2)
    try {
      expect(play(threads)).toEqual(play())
    } finally {
      await threads.close()
    }
  })
})

it('takes no detour for a lone walker who only swerves for the jamb of a door', () => {
  const room = { walkable: [box(0, 0, 30, 10)], obstacles: [box(2, 4.9, 15, 5.1), box(16, 4.9, 28, 5.1)] }
  const run = walk(start(room, [{ position: [5, 4], goal: [15.5, 9], maxDetour: null }]), 30)
  expect(run.conflict.length).toBeGreaterThan(0)
  expect(run).toMatchObject({ status: 'arrived', replanned: [] })
})
