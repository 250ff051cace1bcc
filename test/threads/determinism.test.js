import { createHash } from 'node:crypto'
import {
  addAgent,
  createCrowd,
  createEnvironment,
  onEvent,
  removeAgent,
  setGuidance,
  step,
  strategic,
} from 'passerby'
import { randomTrips } from 'passerby/io'
import { createThreadPool } from 'passerby/threads'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { times } from '../support/property.js'
import { mapPoints, pillarField } from '../support/scenes.js'

let pool
beforeAll(async () => {
  pool = await createThreadPool(2)
})
afterAll(() => pool.close())

/** A crowd, a way to step it, and a digest of every position that it has had. */
function record(seed, count, threads) {
  const environment = createEnvironment(mapPoints(pillarField(seed), ([x, y]) => [2 * x, 2 * y]))
  const crowd = createCrowd({ environment, seed, threads, pipeline: strategic() })
  const add = (trip, i) =>
    addAgent(crowd, { ...trip, speed: [1, 1.5], strict: i % 2 === 0, replanInterval: 0.5 })
  const populate = (more) => randomTrips(environment, { count: more, seed: seed + crowd.steps }).forEach(add)
  const hash = createHash('sha256')
  const advance = () => {
    step(crowd)
    const { x, y } = crowd.components.Position
    hash.update(Float64Array.from([...crowd.agents].flatMap((eid) => [x[eid], y[eid]])))
  }
  populate(count)
  return { crowd, populate, advance, digest: () => hash.digest('hex') }
}

/** Counts, for each system, the agents that the calling thread was spared. */
function watch(threads, spared) {
  const run = (crowd, system, agents) => {
    const { subarray } = agents
    let taken
    agents.subarray = (start, end) => (
      (taken = (taken ?? 0) + end - start),
      subarray.call(agents, start, end)
    )
    threads.run(crowd, system, agents)
    delete agents.subarray
    spared.set(system.name, (spared.get(system.name) ?? 0) + agents.length - (taken ?? agents.length))
  }
  return { size: threads.size, run }
}

it('gives the same bytes on 1 and 2 threads, while the crowd grows, shrinks and plans', () => {
  const play = (threads) => {
    const { crowd, populate, advance, digest } = record(1, 500, threads)
    let replanned = 0
    onEvent(crowd, 'replanned', () => replanned++)
    for (let i = 0; i < 100; i++) {
      if (i === 30) setGuidance(crowd, { 'pillar-5': 'left', 'pillar-10': 'right' })
      if (i % 20 === 10) populate(250)
      if (i % 20 === 15) for (const eid of crowd.agents.slice(0, 100)) removeAgent(crowd, eid)
      advance()
    }
    expect(replanned).toBeGreaterThan(20)
    return digest()
  }
  const spared = new Map()
  expect(play(watch(pool, spared))).toBe(play())
  const [planning] = strategic().slots.find(({ name }) => name === 'route-planning').systems
  for (const name of [planning.name, 'neighbours', 'sampling'])
    expect(spared.get(name), name).toBeGreaterThan(0)
})

it('serves six crowds in turn, each as if it were alone', () => {
  const play = (threads) => {
    const runs = times(6, (i) => record(i + 1, 300, threads))
    for (let i = 0; i < 10; i++) for (const run of runs) run.advance()
    return runs.map((run) => run.digest())
  }
  expect(play(pool)).toEqual(play())
})
