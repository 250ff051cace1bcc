/** What each of `adaptive()`'s remedies contributes: the scenes that jam, with one remedy taken out at a time. */
import { readFileSync } from 'node:fs'
import { adaptive, agentRoute, onEvent, strategic } from 'passerby'
import { parseScenario, startScenario } from 'passerby/io'
import { printTable } from './timing.js'

const REMEDIES = ['traffic', 'corner-clearance', 'admission', 'lanes', 'keep-right', 'deliberation', 'route-memory', 'turning-back', 'queueing', 'taking-turns', 'separation'] // prettier-ignore
const FLOWS = ['paper/uturn', 'paper/uturn-two-way', 'jams/two-doors']
const GROUPS = ['jams/rush', 'jams/exit', 'jams/door', 'jams/one-lane', 'jams/dead-end']
const SEEDS = [1, 2]
/** Metres a second below which an agent has no heading to speak of. */
const STANDING = 0.2

const read = (name) =>
  parseScenario(readFileSync(new URL(`../examples/scenarios/${name}.json`, import.meta.url), 'utf8'))
const sum = (runs, valueOf) => runs.reduce((total, run) => total + valueOf(run), 0)

/** Counts each time that a new route passes an obstacle on a side that the agent had given up. */
function countReversals({ crowd }, tally) {
  const histories = new Map()
  return (eid) => {
    const serial = crowd.components.Agent.serial[eid]
    const history = histories.get(serial) ?? histories.set(serial, {}).get(serial)
    let reverses = false
    for (const [obstacle, side] of Object.entries(agentRoute(crowd, eid)?.strategy ?? {})) {
      const sides = (history[obstacle] ??= [])
      if (sides.at(-1) !== side) reverses = sides.push(side) > 2 || reverses
    }
    tally.reversals += +reverses
  }
}

function play(name, pipeline, seed) {
  const run = startScenario(read(name), { pipeline, seed })
  const tally = { radians: 0, metres: 0, reversals: 0 }
  const noteRoute = countReversals(run, tally)
  onEvent(run.crowd, 'replanned', noteRoute)
  const headings = new Map()
  while (!run.finished) {
    run.advance()
    const { x, y } = run.crowd.components.Velocity
    for (const { id, eid, arrivalFrame } of run.agents) {
      const speed = Math.hypot(x[eid], y[eid])
      tally.metres += speed * run.crowd.timeStep
      if (speed < STANDING || arrivalFrame !== undefined) continue
      if (!headings.has(id)) noteRoute(eid)
      const heading = Math.atan2(y[eid], x[eid])
      const turn = heading - (headings.get(id) ?? heading)
      tally.radians += Math.abs(Math.atan2(Math.sin(turn), Math.cos(turn)))
      headings.set(id, heading)
    }
  }
  return {
    ...run.summary(),
    ...tally,
    walkers: run.summary().spawned - run.scenario.agents.filter(({ fixed }) => fixed).length,
  }
}

function rowFor(label, pipeline) {
  const runsOf = (name) => SEEDS.map((seed) => play(name, pipeline, seed))
  const [flows, groups] = [FLOWS.map(runsOf), GROUPS.map(runsOf)]
  const all = [...flows, ...groups].flat()
  const mean = (runs, valueOf, digits = 0) => (sum(runs, valueOf) / runs.length).toFixed(digits)
  const clearing = (runs) =>
    runs.every(({ arrived, walkers }) => arrived === walkers)
      ? `${mean(runs, (run) => run.lastArrival)} s`
      : 'stuck'
  return [
    label,
    ...flows.map(
      (runs) =>
        `${mean(runs, ({ measured }) => measured.agents)} in ${mean(runs, ({ measured }) => measured.time.mean ?? NaN)} s`,
    ),
    ...groups.map(clearing),
    Math.max(...all.map(({ maxOverlap }) => maxOverlap)).toFixed(2),
    (sum(all, ({ radians }) => radians) / sum(all, ({ metres }) => metres)).toFixed(2),
    ((100 * sum(all, ({ reversals }) => reversals)) / sum(all, ({ walkers }) => walkers)).toFixed(1),
  ]
}

export function remedies() {
  printTable(`The remedies of adaptive(), mean of ${SEEDS.length} seeds`, [
    [
      'Pipeline',
      ...[...FLOWS, ...GROUPS].map((name) => name.split('/')[1]),
      'Overlap, m',
      'Turning, rad/m',
      'Reversals per 100',
    ],
    rowFor('adaptive()', adaptive()),
    ...REMEDIES.map((slot) => rowFor(`no ${slot}`, adaptive().remove(slot))),
    rowFor('strategic()', strategic()),
  ])
}
