/** Generated families of ordinary scenes, and a replay of people who walk both ways. */
import { pathToFileURL } from 'node:url'
import { addAgent, createCrowd, createEnvironment, findRoute, step } from 'passerby'
import { expect, it } from 'vitest'
import { hasLoop, play } from '../flow/support.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'
import { pathOf, read, withData } from './folder.js'

/** Seconds lost against walking the shortest route alone, as a mean of the first six seeds. */
const MOST_DELAY = { evacuation: 15, counterflow: 10, crossing: 20, corner: 7, mixed: 10, maze: 35, armyIdle: 3, armyOncoming: 6 } // prettier-ignore
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

function delayOf({ walks, environment }) {
  return mean(
    walks.map(({ trail, goal, radius, speed, arrivalRadius, time }) => {
      const { length } = findRoute(environment, trail[0], goal, { radius })
      return time - (length - arrivalRadius) / speed
    }),
  )
}

/** Each person, where and when first seen, and bound for where last seen. */
function recordedTrips() {
  const people = new Map()
  for (const line of read('experiments/two-way-corridor.txt').split('\n')) {
    if (line === '' || line.startsWith('#')) continue
    const [id, frame, x, y] = line.split(/\s+/).map(Number)
    if (!people.has(id)) people.set(id, { time: frame / 25, position: [x / 100, y / 100] })
    people.get(id).goal = [x / 100, y / 100]
  }
  return [...people.values()].sort((a, b) => a.time - b.time)
}

withData(() => {
  it.each(Object.entries(MOST_DELAY))(
    '%s: all arrive on 30 seeds, apart, and lose at most %i s',
    async (name, most) => {
      const { families } = await import(pathToFileURL(pathOf('../cases/flow/families.mjs')))
      const runs = times(30, (i) => play(families[name](i + 1)))
      const delay = mean(runs.slice(0, 6).map(delayOf))
      const looping = mean(runs.flatMap(({ walks }) => walks.map((walk) => +hasLoop(walk))))
      console.log(`${name}: ${delay.toFixed(1)} s lost, ${(100 * looping).toFixed(1)}% loop`)
      expect(Math.max(...runs.map(({ last }) => last))).toBeLessThan(Infinity)
      expect(Math.max(...runs.map(({ maxOverlap }) => maxOverlap))).toBeLessThanOrEqual(0.1)
      expect(delay).toBeLessThanOrEqual(most)
      expect(looping).toBeLessThan(0.02)
    },
    120_000,
  )

  it.each([1, 2, 3, 4, 5])(
    'pedestrians walk a two-way corridor at the people’s 1.03 m/s, seed %i',
    (seed) => {
      const crowd = createCrowd({
        environment: createEnvironment({ walkable: [box(-12, 0, 12, 4.1)] }),
        seed,
      })
      const { components } = crowd
      const trips = recordedTrips()
      const speeds = []
      while ((trips.length > 0 || crowd.agents.length > 0) && crowd.steps < 3000) {
        while (trips[0]?.time <= crowd.steps * crowd.timeStep) {
          const { position, goal } = trips.shift()
          addAgent(crowd, { position, goal, profile: 'pedestrian', onArrival: 'remove' })
        }
        step(crowd)
        for (const eid of crowd.agents.filter((each) => Math.abs(components.Position.x[each]) < 2))
          speeds.push(Math.hypot(components.Velocity.x[eid], components.Velocity.y[eid]))
      }
      console.log(`Seed ${seed}: ${mean(speeds).toFixed(2)} m/s`)
      expect(Math.abs(mean(speeds) - 1.03)).toBeLessThanOrEqual(0.12)
    },
  )
})
