import {
  adaptive,
  addAgent,
  caOnly,
  checkPipeline,
  createCrowd,
  createEnvironment,
  PasserbyError,
  restore,
  snapshot,
  step,
  strategic,
} from 'passerby'
import { parseScenario, startScenario } from 'passerby/io'
import { socialGroups } from 'passerby/systems'
import { createThreadPool } from 'passerby/threads'
import { expect, it } from 'vitest'
import { positionsOf } from '../support/crowds.js'
import { box } from '../support/scenes.js'

const description = { walkable: [box(0, 0, 60, 60)], obstacles: [box(20, 20, 23, 26)] }
const environment = createEnvironment(description)
// With so little patience, some give up within the run.
const pipeline = adaptive().insertAfter('path-following', socialGroups({ patience: 0.5 }))

/** Enough agents that the level is given several batches. */
function start(threads) {
  const crowd = createCrowd({ environment, pipeline, threads })
  for (let i = 0; i < 600; i++) {
    const group = Math.floor(i / 3)
    const position = [5 + 1.6 * (i % 30), 5 + 2 * Math.floor(i / 30)]
    addAgent(crowd, { position, goal: [group % 2 ? 1 : 59, 30], speed: [1, 1.5], group })
  }
  return crowd
}

function play(crowd, steps = 20) {
  for (let i = 0; i < steps; i++) step(crowd)
  return positionsOf(crowd)
}

it('is the same on one thread and two', async () => {
  const threads = await createThreadPool(2)
  try {
    expect(play(start(threads))).toEqual(play(start()))
  } finally {
    await threads.close()
  }
})

it('goes on from a snapshot as it would have', () => {
  const crowd = start()
  play(crowd, 13)
  const restored = createCrowd({ environment, pipeline })
  restore(restored, snapshot(crowd))
  expect(play(restored)).toEqual(play(crowd))
})

it('is inserted for a scenario whose agents have a group', () => {
  const leadAfterTenSeconds = (group) => {
    const agents = [0.6, 1.6].map((speed, i) => ({ position: [2, 5 + i], goal: [58, 5], speed, group }))
    const run = startScenario(
      parseScenario(JSON.stringify({ version: 1, duration: 10, environment: description, agents })),
    )
    while (!run.finished) run.advance()
    const [[slow], [fast]] = positionsOf(run.crowd)
    return fast - slow
  }
  expect(leadAfterTenSeconds(0)).toBeLessThan(1)
  expect(leadAfterTenSeconds(undefined)).toBeGreaterThan(8)
  expect(() => leadAfterTenSeconds(1.5)).toThrow('group')
})

it.each([caOnly, strategic, adaptive])('makes a sound pipeline with %o', (make) => {
  expect(checkPipeline(make().insertAfter('path-following', socialGroups()))).toEqual([])
})

it('refuses a bad option or group', () => {
  expect(() => socialGroups({ gap: -1 })).toThrow('socialGroups: gap')
  const crowd = createCrowd({ environment, pipeline })
  for (const group of [-1, 0.5, 'a'])
    expect(() => addAgent(crowd, { position: [1, 1], group })).toThrow(PasserbyError)
  expect(crowd.agents).toHaveLength(0)
})
