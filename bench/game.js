/** What a game pays beyond the steady step: even frames, idle agents, and one order to everyone. */
import { createEnvironment, setGoal, step, update } from 'passerby'
import { randomTrips } from 'passerby/io'
import { crowdOn } from './contest.js'
import { buildNavMesh, detourCrowd } from './detour.js'
import { city } from './maps.js'
import { median, milliseconds, printTable, race } from './timing.js'

const AGENTS = 10_000
const FRAME = 1 / 60

export function game() {
  const { name, description, triangles } = city()
  const environment = createEnvironment(description)
  const trips = randomTrips(environment, { count: AGENTS, leastDistance: 50 })
  const idlers = trips.map(({ position }) => ({ position }))
  frames(name, environment, trips, detourCrowd(buildNavMesh(triangles), trips, FRAME))

  const [walking, idle] = [trips, idlers].map((agents) => crowdOn(environment, agents))
  const steps = race(
    { walking: () => step(walking), idle: () => step(idle) },
    { rounds: 15, repeats: 10, warmUp: 50 },
  )
  const orders = Array.from({ length: 9 }, (_, round) => [
    order(idle, () => trips[round].goal),
    order(idle, (i) => trips[(i + round) % AGENTS].goal),
  ])
  const [one, each] = [0, 1].map((kind) => median(orders.map((round) => round[kind])))
  const row = (work, first, second) => [
    work,
    first.toPrecision(3),
    second.toPrecision(3),
    (first / second).toFixed(2),
  ]
  printTable(`${AGENTS} agents under adaptive(): ${name}`, [
    ['Work', 'First, ms', 'Second, ms', 'Ratio'],
    row('A step with all idle; with all walking', steps.idle, steps.walking),
    row('Ordering and planning one goal for all; a goal each', one, each),
  ])
}

/** Each takes 30 frames in turn. */
function frames(name, environment, trips, peer) {
  const even = crowdOn(environment, trips, { timeStep: FRAME, decisionInterval: 0.1 })
  const plain = crowdOn(environment, trips)
  const contenders = Object.entries({
    DetourCrowd: peer,
    'timeStep 0.1': () => update(plain, FRAME),
    'timeStep 1/60, decisionInterval 0.1': () => update(even, FRAME),
  })
  for (const [, work] of contenders) milliseconds(work, 120)
  const rounds = Array.from({ length: 20 }, () =>
    contenders.map(([, work]) => Array.from({ length: 30 }, () => milliseconds(work))),
  )
  const times = contenders.map((_, i) => rounds.flatMap((round) => round[i]).sort((a, b) => a - b))
  const slow = (sorted) => sorted[Math.floor(0.95 * sorted.length)]
  printTable(`A frame of 1/60 s for ${AGENTS} agents: ${name}`, [
    ['Crowd', 'Median, ms', '95th percentile, ms', 'Times as fast at that'],
    ...contenders.map(([label], i) => [
      label,
      median(times[i]).toPrecision(3),
      slow(times[i]).toPrecision(3),
      (slow(times[0]) / slow(times[i])).toFixed(1),
    ]),
  ])
}

/** Milliseconds to give every agent its goal, and to plan the routes. */
function order(crowd, goalOf) {
  for (const eid of crowd.agents) setGoal(crowd, eid, null)
  const ordering = milliseconds(() => crowd.agents.forEach((eid, i) => setGoal(crowd, eid, goalOf(i))))
  crowd.timings.clear()
  step(crowd)
  return ordering + crowd.timings.get('route-planning')
}
