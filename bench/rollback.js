/** What rollback netcode pays in each frame, beside the step that it would otherwise take alone. */
import { addAgent, addObstacle, createCrowd, createEnvironment, restore, snapshot, step } from 'passerby'
import { randomTrips } from 'passerby/io'
import { city, openSquare } from './maps.js'
import { median, milliseconds, printTable } from './timing.js'

const ROUNDS = 300
const crate = (x, y) => [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]] // prettier-ignore

export function rollback() {
  const rows = [
    ['Map', 'Agents', 'Snapshot, kB', 'Step, ms', 'Snapshot and restore, in steps', 'Over an edit'],
  ]
  for (const count of [200, 2000]) {
    for (const { name, description } of [city(), openSquare(100)]) {
      const environment = createEnvironment(description)
      const crowd = createCrowd({ environment })
      const trips = randomTrips(environment, { count, leastDistance: 50 })
      for (const trip of trips) addAgent(crowd, trip)
      for (const { goal } of trips.slice(0, 10)) addObstacle(environment, crate(...goal))
      const rollBack = (meanwhile) => {
        let saved
        const saving = milliseconds(() => (saved = snapshot(crowd)))
        meanwhile()
        return saving + milliseconds(() => restore(crowd, saved))
      }
      const rounds = Array.from({ length: ROUNDS }, (_, i) => [
        milliseconds(() => step(crowd)),
        rollBack(() => step(crowd)),
        rollBack(() => addObstacle(environment, crate(...trips[10 + (i % 100)].goal))),
      ])
      const [stepTime, plain, edited] = [0, 1, 2].map((column) =>
        median(rounds.map((round) => round[column])),
      )
      const inSteps = (time) => (time / stepTime).toFixed(2)
      rows.push([
        name,
        count,
        snapshot(crowd).length >> 10,
        stepTime.toFixed(2),
        inSteps(plain),
        inSteps(edited),
      ])
    }
  }
  printTable('Rollback, under adaptive()', rows)
}
