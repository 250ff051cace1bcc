import { describe, expect, it } from 'vitest'
import * as Input from '../../src/kernels/sampling-layout.js'
import { plainKernel, simdKernel, weighCandidates } from '../../src/kernels/sampling.js'
import { distance, pointToSegment, side } from '../support/brute-force.js'
import { runModule } from '../support/dist.js'
import { forSeeds, times } from '../support/property.js'

const ALL = ~0
const RADIUS = 0.25
const polar = (length, angle) => [length * Math.cos(angle), length * Math.sin(angle)]

/** An agent at the origin who wants to go along +x. */
function randomSituation(random, nearest) {
  const anyAngle = () => (2 * random() - 1) * Math.PI
  const somewhere = () => polar(nearest + 4 * random(), anyAngle())
  const wall = () => {
    const [a, b] = [somewhere(), somewhere()]
    return side(a, b, [0, 0]) > 0 ? [a, b] : [b, a]
  }
  const horizon = () => (random() < 0.5 ? 5 : 5 * random())
  return {
    speed: 0.3 + 2 * random(),
    presentAngle: random() < 0.2 ? undefined : anyAngle(),
    agentHorizon: horizon(),
    wallHorizon: horizon(),
    agents: times(Math.floor(14 * random()), () => [somewhere(), polar(1.5 * random(), anyAngle())]),
    walls: times(Math.floor(5 * random()), wall).filter((ends) => pointToSegment([0, 0], ...ends) > nearest),
  }
}

function choose({ input, cheapest }, situation, allowed = ALL) {
  const { speed, presentAngle, agentHorizon, wallHorizon, agents, walls } = situation
  input[Input.SPEED] = speed
  input[Input.PRESENT_ANGLE] = presentAngle ?? 0
  input[Input.PRESENT_WEIGHT] = presentAngle === undefined ? 0 : 1
  weighCandidates(input, 0, 1)
  input[Input.RADIUS] = RADIUS
  input[Input.AGENT_HORIZON] = agentHorizon
  input[Input.WALL_HORIZON] = wallHorizon
  const agentRecord = ([[x, y], velocity]) => {
    const nearness = 1 / Math.max(Input.LEAST_GAP, x * x + y * y - 4 * RADIUS ** 2)
    return [x * nearness, y * nearness, ...velocity, nearness]
  }
  const wallRecord = ([a, b]) => [...a, ...[0, 1].map((k) => (b[k] - a[k]) / distance(a, b)), distance(a, b)]
  input.set([...agents.flatMap(agentRecord), ...walls.flatMap(wallRecord)], Input.RECORDS)
  return cheapest(agents.length, walls.length, allowed)
}

/** Section A.2.3 in 64 bits. It finds collisions by stepping forwards, and solves no equation. */
function costOf({ speed, presentAngle, agentHorizon, wallHorizon, agents, walls }, angle, share) {
  const firstContact = (gapAt, horizon, fastestClosing) => {
    for (let walked = 0; walked < horizon;) {
      const gap = gapAt(walked)
      if (gap < 1e-7) return walked
      walked += gap / fastestClosing
    }
    return 5
  }
  const toAgents = agents.map(([[x, y], [vx, vy]]) => {
    const pace = share * speed
    const gapAt = (walked) =>
      distance(polar(walked, angle), [x + (vx * walked) / pace, y + (vy * walked) / pace]) - 2 * RADIUS
    return firstContact(gapAt, agentHorizon, distance(polar(pace, angle), [vx, vy]) / pace)
  })
  const toWalls = walls.map((ends) =>
    firstContact((walked) => pointToSegment(polar(walked, angle), ...ends) - RADIUS, wallHorizon, 1),
  )
  const turn = presentAngle === undefined ? 0 : Math.acos(Math.cos(angle - presentAngle))
  return 5 - Math.min(5, ...toAgents, ...toWalls) + Math.abs(angle) + turn + Math.abs(share - 1)
}

describe('the plain kernel', () => {
  const kernel = plainKernel()
  const candidate = (index) => [kernel.input[Input.ANGLES + index], kernel.input[Input.SHARES + index]]
  const papersCandidates = times(30, (i) => [(((i % 15) - 7) * Math.PI) / 14, i < 15 ? 1 : 0.5])
  const empty = { speed: 1.2, agentHorizon: 5, wallHorizon: 5, agents: [], walls: [] }

  it('tries 15 angles over half a turn, at full and half speed', () => {
    const names = (list) => new Set(list.map(([angle, share]) => `${angle.toFixed(4)} ${share}`))
    expect(names(times(Input.CANDIDATES, candidate))).toEqual(names(papersCandidates))
  })

  it('picks the cheapest velocity by the cost of A.2.3', () => {
    forSeeds(500, (random) => {
      const situation = randomSituation(random, 0.55)
      const least = Math.min(...papersCandidates.map((each) => costOf(situation, ...each)))
      // The kernel weighs the angle from the preferred velocity 0.1% more, to break ties.
      expect(costOf(situation, ...candidate(choose(kernel, situation))) - least).toBeLessThan(0.002)
    })
  })

  it('goes straight on at full speed when nothing is in the way, whichever way the agent is moving', () => {
    for (const presentAngle of [undefined, 0, 1, -2])
      expect(candidate(choose(kernel, { ...empty, presentAngle }))).toEqual([0, 1])
  })

  it('turns right from someone dead ahead', () => {
    const [angle] = candidate(choose(kernel, { ...empty, agents: [[polar(3, 0), polar(-1.2, 0)]] }))
    expect(angle).toBeLessThan(0)
  })

  it('picks only an allowed candidate, and none when none is allowed', () => {
    for (let index = 0; index < Input.CANDIDATES; index++)
      expect(choose(kernel, empty, 1 << index)).toBe(index)
    expect(choose(kernel, empty, 0)).toBe(-1)
  })
})

describe('the SIMD kernel', () => {
  it('picks exactly what the plain one picks, with overlaps and under any mask', () => {
    const [simd, plain] = [simdKernel(), plainKernel()]
    const winners = new Set()
    forSeeds(5000, (random) => {
      const situation = randomSituation(random, 0)
      const bits = () => (random() * 2 ** 32) | 0
      for (const allowed of [ALL, bits(), bits() & bits() & bits(), 0]) {
        const winner = choose(plain, situation, allowed)
        if (choose(simd, situation, allowed) !== winner) expect.fail(`They differ under the mask ${allowed}.`)
        winners.add(winner)
      }
    })
    expect(winners.size).toBe(Input.CANDIDATES + 1)
  })

  it('runs in the built package, and a run without WebAssembly is the same to the last bit', () => {
    const runAfter = (preparation) =>
      runModule(`
        import { createHash } from 'node:crypto'
        import { readFileSync } from 'node:fs'
        let calls = 0
        ${preparation}
        const { parseScenario, startScenario } = await import('passerby/io')
        const scenario = parseScenario(readFileSync('examples/scenarios/paper/circle.json', 'utf8'))
        const run = startScenario({ ...scenario, duration: 15, profiles: { default: { strict: true } } })
        const hash = createHash('sha256')
        for (; !run.finished; run.advance()) hash.update(JSON.stringify(run.agents.map(({ x, y }) => [x, y])))
        console.log(JSON.stringify({ calls, trajectories: hash.digest('hex') }))`)
    const counted = runAfter(`
      const { Instance } = WebAssembly
      WebAssembly.Instance = function (...parts) {
        const { exports } = new Instance(...parts)
        return { exports: { ...exports, cheapest: (...given) => (calls++, exports.cheapest(...given)) } }
      }`)
    expect(counted.calls).toBeGreaterThan(5000)
    expect(runAfter('delete globalThis.WebAssembly').trajectories).toBe(counted.trajectories)
  })
})
