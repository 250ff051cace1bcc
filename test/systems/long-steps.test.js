import { describe, expect, it } from 'vitest'
import { adaptive, agentStatus, caOnly, standard, step, strategic } from '../../src/index.js'
import { withAlgorithms } from '../../src/pipelines/alternatives.js'
import { crowdOf } from '../support/crowds.js'
import { forSeeds } from '../support/property.js'
import { box } from '../support/scenes.js'

const hall = {
  description: { walkable: [box(0, 0, 60, 60)] },
  trip: { position: [5, 5], waypoints: [[30, 30], [32, 26]], goal: [28, 27] }, // prettier-ignore
  metres: 44,
}
const doors = {
  description: {
    walkable: [box(0, 0, 30, 12)],
    obstacles: [box(6, 0, 6.3, 9), box(12, 3, 12.3, 12), box(18, 0, 18.3, 5.5), box(18, 6.4, 18.3, 12)],
  },
  trip: { position: [2, 2], goal: [29.6, 0.4] },
  metres: 42,
}
const hairpin = {
  description: { walkable: [box(0, 0, 20, 1), box(19, 0, 20, 10), box(10, 9, 20, 10)] },
  trip: { position: [1, 0.5], goal: [11, 9.5] },
  metres: 36,
}

/** Gives Infinity if the walker is still on its way after the limit. */
function secondsToArrive({ description, trip }, pipeline, timeStep, settings, limit) {
  const options = { timeStep, pipeline: withAlgorithms(pipeline, [settings]) }
  const { crowd, eids } = crowdOf(description, [{ ...trip, ...settings }], options)
  while (crowd.steps * timeStep < limit) {
    step(crowd)
    if (agentStatus(crowd, eids[0]) === 'arrived') return crowd.steps * timeStep
  }
  return Infinity
}

describe('a lone walker', () => {
  it.each([
    [1, 1.2],
    [10, 1.2],
    [0.5, 20],
  ])('loses at most a step for each stop, at steps of %d s and %d m/s', (timeStep, speed) => {
    const seconds = secondsToArrive(hall, adaptive(), timeStep, { speed, arrivalRadius: 0.1 }, 200)
    expect(seconds).toBeGreaterThanOrEqual((hall.metres - 1) / speed)
    expect(seconds).toBeLessThanOrEqual(hall.metres / speed + 3 * Math.max(1, timeStep) + 3)
  })

  it('arrives at any step, speed and arrival radius, by any algorithm', () => {
    forSeeds(200, (random) => {
      const pick = (...choices) => choices[Math.floor(random() * choices.length)]
      const pipeline = pick(adaptive, strategic, standard, caOnly)
      const scene = pipeline === caOnly ? hall : pick(hall, doors, hairpin)
      const timeStep = pick(0.1, 0.25, 0.5, 0.7, 1, 2, 5, 10)
      const settings = {
        speed: pick(1.2, 3, 8, 30, 1000),
        arrivalRadius: pick(0, 0.1, 0.5, 3),
        avoidance: pick('sampling', 'orca', 'moussaid', 'karamouzas', 'continuum'),
        lookahead: pick('none', 'hybrid'),
        following: pipeline === caOnly ? undefined : pick('visible', 'irm', 'miran'),
      }
      const limit = (2 * scene.metres) / settings.speed + 40 * (1 + timeStep)
      expect(secondsToArrive(scene, pipeline(), timeStep, settings, limit)).toBeLessThan(Infinity)
    })
  })
})
