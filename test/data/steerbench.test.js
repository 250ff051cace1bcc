import { expect, it } from 'vitest'
import { parseScenario, startScenario } from 'passerby/io'
import { list, read, withData } from './folder.js'

/** Seconds in which bodies that start inside each other may come apart. */
const SETTLING = 2
const DEEPEST = 0.2

function deepestOverlap({ agents, crowd }) {
  const { radius } = crowd.components.Body
  let deepest = 0
  for (const [i, a] of agents.entries()) {
    for (let k = 0; k < i; k++) {
      const b = agents[k]
      const reach = radius[a.eid] + radius[b.eid]
      if (Math.abs(a.x - b.x) < reach) deepest = Math.max(deepest, reach - Math.hypot(a.x - b.x, a.y - b.y))
    }
  }
  return deepest
}

withData(() => {
  const timings = [{}, { timeStep: 1 / 60, decisionInterval: 0.1 }]
  const cases = timings.flatMap((timing) => list('steerbench').map((name) => [name, timing]))
  it.each(cases)('%s %j: all arrive, and bodies stay apart', (name, timing) => {
    const run = startScenario({ ...parseScenario(read(`steerbench/${name}`), { name }), ...timing })
    let deepest = 0
    while (!run.finished) {
      run.advance()
      if (run.time > SETTLING) deepest = Math.max(deepest, deepestOverlap(run))
    }
    const { arrived, spawned } = run.summary()
    expect(arrived).toBe(spawned)
    expect(deepest).toBeLessThan(DEEPEST)
  })
})
