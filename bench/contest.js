/** Both pipelines beside DetourCrowd, on one map and the same trips. It runs in Node and in a browser. */
import { adaptive, addAgent, createCrowd, createEnvironment, step, strategic } from 'passerby'
import { randomTrips } from 'passerby/io'
import { buildNavMesh, detourCrowd } from './detour.js'
import { race } from './timing.js'

export function crowdOn(environment, trips, options) {
  const crowd = createCrowd({ environment, clock: () => performance.now(), ...options })
  for (const trip of trips) addAgent(crowd, trip)
  step(crowd)
  return crowd
}

/** Returns the crowds by label, and the milliseconds of a step for each and for the `peer`. */
export function contest({ description, triangles }, count, threads) {
  const environment = createEnvironment(description)
  const trips = randomTrips(environment, { count, leastDistance: 50 })
  const crowds = {}
  for (const [name, make] of Object.entries({ 'strategic()': strategic, 'adaptive()': adaptive })) {
    crowds[`${name}, 1 thread`] = crowdOn(environment, trips, { pipeline: make() })
    if (threads) crowds[`${name}, 2 threads`] = crowdOn(environment, trips, { pipeline: make(), threads })
  }
  const steppers = Object.entries(crowds).map(([label, crowd]) => [label, () => step(crowd)])
  const peer = detourCrowd(buildNavMesh(triangles), trips)
  const times = race({ ...Object.fromEntries(steppers), peer }, { rounds: 15, repeats: 10, warmUp: 50 })
  return { crowds, times }
}
