/** How the cost grows with agents and with the map, and how even the steps are. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { adaptive, addAgent, createEnvironment, outlines, setGoal, step, strategic } from 'passerby'
import { drawPlot, randomTrips } from 'passerby/io'
import { city, openSquare, town } from './maps.js'
import { crowdOn } from './contest.js'
import { median, milliseconds, printTable, race } from './timing.js'

const SIZES = [1000, 3000, 10_000, 30_000, 100_000]
const BASE = 10_000
const PIPELINES = { 'strategic()': strategic, 'adaptive()': adaptive }

/** Microseconds an agent in a step, at one agent a square metre, by the size of the crowd. */
function costBySize(pipeline) {
  const steppers = SIZES.map((count) => {
    const environment = createEnvironment(openSquare(Math.sqrt(count)).description)
    const crowd = crowdOn(environment, randomTrips(environment, { count, leastDistance: 20 }), { pipeline })
    return [count, () => step(crowd)]
  })
  const times = race(Object.fromEntries(steppers), { rounds: 7, repeats: 5, warmUp: 20 })
  return SIZES.map((count) => [count, (1000 * times[count]) / count])
}

export function agentScaling() {
  const series = Object.entries(PIPELINES).map(([label, make]) => ({ label, points: costBySize(make()) }))
  const growth = (points) => points.at(-1)[1] / points[SIZES.indexOf(BASE)][1]
  printTable('Microseconds an agent in a step, at one agent a square metre', [
    ['Pipeline', ...SIZES, `${SIZES.at(-1)} over ${BASE}`],
    ...series.map(({ label, points }) => [
      label,
      ...points.map(([, time]) => time.toFixed(2)),
      growth(points).toFixed(2),
    ]),
  ])
  mkdirSync('out', { recursive: true })
  writeFileSync(
    'out/scaling.svg',
    drawPlot({
      x: { label: 'Agents', min: 0 },
      y: { label: 'Microseconds an agent in a step', min: 0 },
      series,
    }),
  )
  console.log('\nThe plot is out/scaling.svg.')
}

export function mapScaling() {
  const [small, large] = [town(23), town(73)].map(({ description }) => description)
  const times = race(
    { small: () => createEnvironment(small), large: () => createEnvironment(large) },
    { rounds: 9, warmUp: 2 },
  )
  const [few, many] = [small, large].map(
    (map) => outlines(createEnvironment(map)).flatMap(({ points }) => points).length,
  )
  printTable('Building a generated town', [
    ['', 'Small', 'Large', 'Ratio'],
    ['Vertices', few, many, (many / few).toFixed(1)],
    ['ms', times.small.toFixed(0), times.large.toFixed(0), (times.large / times.small).toFixed(1)],
  ])
}

/** Each step adds this many agents, and gives as many a new goal. */
const CHURN = 5
const CHURN_STEPS = 1000

export function evenness() {
  const { name, description } = city()
  const environment = createEnvironment(description)
  const trips = randomTrips(environment, { count: BASE + CHURN * CHURN_STEPS, leastDistance: 50 })
  const rows = Object.entries(PIPELINES).map(([label, make]) => {
    const leaving = trips.map((trip) => ({ ...trip, onArrival: 'remove' }))
    const crowd = crowdOn(environment, leaving.splice(0, BASE), { pipeline: make() })
    const churn = () => {
      for (const trip of leaving.splice(0, CHURN)) addAgent(crowd, trip)
      for (let i = crowd.steps * CHURN; i < (crowd.steps + 1) * CHURN; i++)
        setGoal(crowd, crowd.agents[i], trips.at(-i).goal)
      step(crowd)
    }
    milliseconds(() => step(crowd), 50)
    const times = Array.from({ length: CHURN_STEPS }, () => milliseconds(churn)).sort((a, b) => a - b)
    const [middle, slow] = [median(times), times[0.99 * CHURN_STEPS]]
    return [label, middle.toFixed(1), slow.toFixed(1), times.at(-1).toFixed(1), (slow / middle).toFixed(2)]
  })
  printTable(`Steps that each add ${CHURN} agents to ${BASE} and redirect ${CHURN}: ${name}`, [
    ['Pipeline', 'Median, ms', '99th percentile, ms', 'Slowest, ms', '99th over median'],
    ...rows,
  ])
}

/** In a process of its own, so that it measures nothing else. */
export function million() {
  execFileSync(process.execPath, ['--expose-gc', fileURLToPath(new URL('million.js', import.meta.url))], {
    stdio: 'inherit',
  })
}
