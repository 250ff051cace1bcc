import {
  adaptive,
  addAgent,
  agentNeighbours,
  configureAgent,
  createCrowd,
  createEnvironment,
  PasserbyError,
  restore,
  snapshot,
  step,
  strategic,
} from 'passerby'
import { parseScenario, startScenario } from 'passerby/io'
import { continuum, densityRoutes, grid, kdTree, lookahead, orca } from 'passerby/systems'
import { createThreadPool } from 'passerby/threads'
import { describe, expect, it } from 'vitest'
import { distance } from '../support/brute-force.js'
import { positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { door, OPEN, play, SIXTY_HERTZ, squad, TWO_DOORS } from './support.js'

const RED = { avoidanceLayers: 1, avoidanceMask: 1 }
const BLUE = { avoidanceLayers: 2 ** 31, avoidanceMask: 1 << 31 }
const GHOST = { avoidanceLayers: 0, avoidanceMask: 0 }

const trailsOf = (walks) => walks.map(({ trail }) => trail)
const newCrowd = (options) => createCrowd({ environment: createEnvironment(OPEN), ...options })
const withLookahead = (method) => adaptive().insertAfter('path-following', lookahead({ method }))

describe('a team walks exactly as it would without the team that it ignores', () => {
  it.each([
    ['on open ground', OPEN, {}],
    ['at a door for one', door(0.8), {}],
    ['in a corridor', door(2.5, 6), {}],
    ['with a choice of doors', TWO_DOORS, {}],
    ['with a decisionInterval', TWO_DOORS, { ...SIXTY_HERTZ, seconds: 10 }],
    ["in the paper's pipeline", TWO_DOORS, { pipeline: strategic() }],
    ['by ORCA', TWO_DOORS, { pipeline: adaptive().replace('avoidance', orca()) }],
    ['by a density field', TWO_DOORS, { pipeline: adaptive().replace('avoidance', continuum()) }],
    ['by density routes', TWO_DOORS, { pipeline: adaptive().replace('route-planning', densityRoutes()) }],
    ['with discrete lookahead', OPEN, { pipeline: withLookahead('discrete') }],
    ['with continuum lookahead', OPEN, { pipeline: withLookahead('continuum') }],
  ])('%s', (_, description, options) => {
    const reds = squad(32, -4, 16, RED)
    const others = (team) => [
      ...squad(32, 8, -18, team),
      ...squad(16, -9, 18, team),
      { position: [0.1, 0], fixed: true, ...team },
    ]
    const among = (more) =>
      trailsOf(play(description, [...reds, ...more], { seconds: 20, ...options }).slice(0, reds.length))
    const alone = among([])
    expect(among(others(BLUE))).toEqual(alone)
    expect(among(others(RED))).not.toEqual(alone)
  })
})

it('lets a ghost through a crowd and a fixed body, and disturbs neither', () => {
  const ghost = { position: [-13, 0], goal: [13, 0], ...GHOST }
  const others = [...squad(24, 3, -10), { position: [0.1, 0], radius: 1.2, fixed: true }]
  const together = trailsOf(play(door(5), [...others, ghost]))
  expect(together.slice(0, -1)).toEqual(trailsOf(play(door(5), others)))
  expect(together.at(-1)).toEqual(play(door(5), [ghost])[0].trail)
})

it.each([
  ['sampling', adaptive()],
  ['orca', adaptive().replace('avoidance', orca())],
])('leaves all the avoiding by %s to the one whose mask is one-sided', (_, pipeline) => {
  const blind = { position: [-5, 0], goal: [5, 0], avoidanceMask: 0 }
  const [straight, swerving] = play(OPEN, [blind, { position: [5, 0], goal: [-5, 0] }], { pipeline })
  expect(straight.trail).toEqual(play(OPEN, [blind], { pipeline })[0].trail)
  expect(
    Math.min(...straight.trail.map((at, i) => distance(at, swerving.trail[i] ?? swerving.end))),
  ).toBeGreaterThan(0.45)
})

it.each([
  ['grid', grid],
  ['kdTree', kdTree],
])('gives no places among the neighbours to ignored agents, by %s', (_, index) => {
  const crowd = newCrowd({ pipeline: strategic().replace('spatial-index', index()) })
  const eid = addAgent(crowd, { position: [0, 0], ...RED })
  times(100, (i) => addAgent(crowd, { position: [Math.sin(i), Math.cos(i)], ...BLUE }))
  addAgent(crowd, { position: [0, -2], radius: 2, ...BLUE })
  const mates = times(12, (i) => addAgent(crowd, { position: [2 + i / 5, 0], radius: 0.05, ...RED }))
  step(crowd)
  expect(agentNeighbours(crowd, eid)).toEqual(mates.slice(0, 10))
})

it('pushes sleepers apart once they heed each other', () => {
  const crowd = newCrowd()
  const [, ghost] = [{ position: [0, 0] }, { position: [0.1, 0], ...GHOST }].map((agent) =>
    addAgent(crowd, agent),
  )
  times(20, () => step(crowd))
  expect(distance(...positionsOf(crowd))).toBe(0.1)
  configureAgent(crowd, ghost, { profile: 'default' })
  times(20, () => step(crowd))
  expect(distance(...positionsOf(crowd))).toBeGreaterThan(0.49)
})

it.each([{ avoidanceLayers: 2 ** 32 }, { avoidanceMask: 1.5 }, { avoidanceMask: 'all' }, { priority: NaN }])(
  'refuses %o',
  (settings) => {
    const add = () => addAgent(newCrowd(), { position: [0, 0], ...settings })
    expect(add).toThrow(PasserbyError)
    expect(add).toThrow(Object.keys(settings)[0])
  },
)

it('reads the settings from a scenario', () => {
  const agents = [
    { position: [0, 0], goal: [5, 0], priority: 2, avoidanceLayers: 6, avoidanceMask: 2 ** 32 - 2 },
  ]
  const { crowd } = startScenario(
    parseScenario(JSON.stringify({ version: 1, duration: 1, environment: OPEN, agents })),
  )
  const { priority, avoidanceLayers, avoidanceMask } = crowd.components.Body
  expect([priority, avoidanceLayers, avoidanceMask].map((column) => column[crowd.agents[0]])).toEqual([
    2,
    6,
    ~1,
  ])
})

describe('a crowd of teams and priorities', () => {
  const environment = createEnvironment(TWO_DOORS)

  function start(options) {
    const crowd = createCrowd({ environment, ...options })
    for (let i = 0; i < 600; i++) {
      const position = [-19 + 1.3 * (i % 30), -11 + 1.1 * Math.floor(i / 30)]
      const goal = i % 5 < 2 ? undefined : [-position[0], 0]
      addAgent(crowd, { position, goal, priority: i % 3, ...[RED, BLUE, {}, {}, {}, {}, GHOST][i % 7] })
    }
    return crowd
  }

  function run(crowd, steps = 30) {
    times(steps, () => step(crowd))
    return positionsOf(crowd)
  }

  it('is the same on one thread and two', async () => {
    const threads = await createThreadPool(2)
    try {
      expect(run(start({ threads }))).toEqual(run(start()))
    } finally {
      await threads.close()
    }
  })

  it('goes on from a snapshot as it would have', () => {
    const crowd = start(SIXTY_HERTZ)
    run(crowd, 69)
    const restored = createCrowd({ environment, ...SIXTY_HERTZ })
    restore(restored, snapshot(crowd))
    expect(run(restored)).toEqual(run(crowd))
  })
})
