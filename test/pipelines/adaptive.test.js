import { adaptive } from 'passerby'
import { startScenario } from 'passerby/io'
import { describe, expect, it } from 'vitest'
import { readScenario } from '../support/crowds.js'
import { box } from '../support/scenes.js'

function play(scenario, { without = [], seed = 1, afterStep } = {}) {
  const pipeline = without.reduce((rest, slot) => rest.remove(slot), adaptive())
  const run = startScenario(scenario, { pipeline, seed })
  while (!run.finished) {
    run.advance()
    afterStep?.(run)
  }
  return run.summary()
}

describe.each([{}, { timeStep: 1 / 60, decisionInterval: 0.1 }])('the U-turn %j', (timing) => {
  it('beats the paper’s best figures, with bodies apart', () => {
    const { measured, maxOverlap } = play({ ...readScenario('paper/uturn'), ...timing })
    expect(measured.agents).toBeGreaterThanOrEqual(556)
    expect(measured.time.mean).toBeLessThanOrEqual(63.8)
    expect(measured.slowTime.mean).toBeLessThanOrEqual(0.4)
    expect(maxOverlap).toBeLessThanOrEqual(0.15)
  })

  it('flows both ways with no guidance', () => {
    const { measured, maxOverlap } = play({ ...readScenario('paper/uturn-two-way'), ...timing })
    expect(measured.agents).toBeGreaterThanOrEqual(540)
    expect(maxOverlap).toBeLessThanOrEqual(0.15)
  })
})

describe('where two cannot pass', () => {
  it.each([1, 2, 3, 4, 5])('two groups of 20 get through a 1.2 m door (seed %i)', (seed) => {
    const { remaining, maxOverlap } = play(readScenario('jams/door'), { seed })
    expect(remaining).toBe(0)
    expect(maxOverlap).toBeLessThanOrEqual(0.15)
  })

  it('they take turns in a lane for one, and are much slower if they do not', () => {
    const { remaining, lastArrival } = play(readScenario('jams/one-lane'))
    const pushing = play(readScenario('jams/one-lane'), { without: ['admission', 'taking-turns'] })
    expect(remaining).toBe(0)
    expect(pushing.remaining > 0 ? Infinity : pushing.lastArrival).toBeGreaterThan(1.3 * lastArrival)
  })

  it.each([0.55, 0.6, 0.7, 0.9])('a crowd drains through a funnel %f m wide', (width) => {
    const post = (side) => [[width / 2, -1], [width / 2, -0.2], [width / 2 + 0.2, 0], [4, 0], [4, -1]].map(([x, y]) => [side * x, y]) // prettier-ignore
    const environment = { walkable: [box(-4, -5, 4, 6)], obstacles: [post(1), post(-1)] }
    const sources = [{ area: box(-3, 0.5, 3, 5), count: 40, goal: [0, -4] }]
    expect(play({ environment, sources, duration: 120 }).remaining).toBe(0)
  })
})

describe('opposing flows', () => {
  /** The mean y of those who walk east, less that of those who walk west, near a line across the map. */
  function splitAt(name, x, without) {
    const sums = [0, 0].map(() => ({ y: 0, count: 0 }))
    const afterStep = ({ agents, crowd }) => {
      for (const agent of agents.filter((each) => Math.abs(each.x - x) < 1)) {
        const sum = sums[+(crowd.components.Goal.x[agent.eid] < x)]
        sum.y += agent.y
        sum.count++
      }
    }
    play({ ...readScenario(name), duration: 60 }, { without, afterStep })
    return sums[0].y / sums[0].count - sums[1].y / sums[1].count
  }

  it('keep right in a corridor', () => {
    expect(splitAt('jams/corridor', 20)).toBeLessThan(-1)
  })

  it('take different doors', () => {
    expect(Math.abs(splitAt('jams/two-doors', 12))).toBeGreaterThan(2)
  })
})

it('a crowd stays in queues that move', () => {
  const doors = [box(4, -0.2, 5, 0), box(15, -0.2, 16, 0), box(2, -3, 7, -0.2), box(13, -3, 18, -0.2)]
  const goal = { anyOf: [[4.5, -2.5], [15.5, -2.5]] } // prettier-ignore
  const sources = [{ area: box(0, 0, 20, 6), count: 200, profile: 'pedestrian', goal }]
  const { remaining, measured } = play({
    environment: { walkable: [box(0, 0, 20, 6), ...doors] },
    sources,
    duration: 90,
  })
  expect(remaining).toBe(0)
  expect(measured.distance.mean).toBeLessThan(9)
})

it('an agent who finds its way plugged turns back, which it otherwise never does', () => {
  expect(play(readScenario('jams/dead-end')).arrived).toBe(1)
  expect(play(readScenario('jams/dead-end'), { without: ['turning-back'] }).arrived).toBe(0)
})

it('separation keeps bodies apart under a crush that would sink them', () => {
  const sources = [{ area: box(-8, -8, 8, 8), count: 200, goal: [0, 0], arrivalRadius: 0, speed: 3 }]
  const scenario = { environment: { walkable: [box(-9, -9, 9, 9)] }, sources, duration: 10 }
  expect(play(scenario, { without: ['queueing'] }).maxOverlap).toBeLessThan(0.1)
  expect(play(scenario, { without: ['queueing', 'separation'] }).maxOverlap).toBeGreaterThan(0.15)
})
