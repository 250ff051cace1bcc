/**
 * An agent who has been held up for long, before a passage that lets nobody through, looks for a way round it, even one
 * that starts by turning back. The longer it has waited, the longer a detour it accepts. A queue that moves is left to
 * `traffic`. Reads `Patience`; writes `Crossings`, `Route` and `Memory`.
 */
import { STRATEGIC } from '../../components/agent.js'
import { CACHE, defineComponent, perCrowd } from '../../components/component.js'
import { hashRandom } from '../../geometry/random.js'
import { defineSystem } from '../../schedule/system.js'
import { lengthen, storeOf } from '../../schedule/view.js'
import { i32, NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { remainder, takeOtherRoute } from '../toolkit/routes/replanning.js'
import { SEARCH_BATCH, withinBudget } from '../toolkit/routes/route-store.js'
import { planner } from '../toolkit/routes/router.js'
import { Patience } from './patience.js'
import { shun } from './route-memory.js'

const Crossings = defineComponent(
  'Crossings',
  {
    /** By agent: how many exits of its route it had passed in the last step. */
    passed: i32(),
    /** By exit: the step in which someone last went through. */
    usedAt: perCrowd(i32()),
  },
  CACHE,
)

/** Seconds of waiting before the first look. Each agent draws from this to twice this, so a queue does not leave as one. */
const TOLERANCE = 3
/** The same, when its nearest neighbour is fixed, and so not worth waiting for. */
const AT_FIXED = 1
/** Seconds without anyone going through, after which a passage is blocked. */
const STANDSTILL = 4
/** Seconds of extra walking that each second of waiting is worth: a jam that has lasted is likely to last. */
const IMPATIENCE = 3
/** Metres of the route in which the cause of the wait is sought. */
const LOOK_AHEAD = 8
/** Metres by which the passage may lie behind the reference point, which runs ahead of a body that is stuck in it. */
const LOOK_BEHIND = 0.5
const TOLERANCE_STREAM = -2

export const turningBack = (): System =>
  defineSystem({
    name: 'turning-back',
    reads: [Patience, 'Neighbours', 'Route', 'Progress', 'Choice'],
    writes: ['Route', 'Progress', 'Memory', 'Agent', Patience, Crossings],
    parallel: true,
    batchSize: SEARCH_BATCH,
    select,
    run,
  })

const due = new IdList()

function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { Agent, Body, Neighbours, Memory, Route, Choice } = crowd.components
  const { waited } = storeOf(crowd, Patience)
  const usedAt = noteCrossings(crowd, agents)
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (waited[eid] < AT_FIXED || Agent.navigation[eid] !== STRATEGIC || Route.wantedSince[eid] !== NONE)
      continue
    const tolerance = TOLERANCE * (1 + hashRandom(crowd.seed, TOLERANCE_STREAM, Agent.serial[eid]))
    const { values, start, count } = Neighbours.agents
    const isFedUp = waited[eid] > tolerance || (count[eid] > 0 && Body.fixed[values[start[eid]]])
    const isRested = (crowd.steps - Memory.lookedAt[eid]) * crowd.timeStep >= Choice.replanInterval[eid]
    const exit = isFedUp && isRested ? narrowestAhead(crowd, eid) : NONE
    if (exit !== NONE && (crowd.steps - usedAt[exit]) * crowd.timeStep > Math.min(waited[eid], STANDSTILL))
      due.push(eid)
  }
  return withinBudget(crowd, due.view(), Memory.lookedAt)
}

function noteCrossings(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { Route, Progress } = crowd.components
  const crossings = storeOf(crowd, Crossings)
  lengthen(crowd, crossings, 'usedAt', 2 * crowd.mesh.passages.count)
  const { passed, usedAt } = crossings
  const { values, start, count } = Route.exits
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    for (let k = passed[eid]; k < Progress.exitsPassed[eid] && k < count[eid]; k++)
      usedAt[values[start[eid] + k]] = crowd.steps
    passed[eid] = Progress.exitsPassed[eid]
  }
  return usedAt
}

/** After an edit, which gives the ids of some passages to others, and may renumber the exits of a route. */
export function forgetCrossings(
  crowd: CrowdView,
  agents: Int32Array,
  isDead: (passage: number) => boolean,
): void {
  if (!crowd.written.has(Crossings.name)) return
  const { passed, usedAt } = storeOf(crowd, Crossings)
  for (let exit = 0; exit < usedAt.length; exit++) if (isDead(exit >> 1)) usedAt[exit] = 0
  for (const eid of agents) passed[eid] = crowd.components.Progress.exitsPassed[eid]
}

function narrowestAhead(crowd: CrowdView, eid: number): number {
  const { Route, Progress } = crowd.components
  const { exits, exitDistances } = Route
  const { clearance } = crowd.mesh.passages
  let narrowest = NONE
  for (let i = Math.max(0, Progress.exitsPassed[eid] - 1); i < exits.count[eid]; i++) {
    const ahead = exitDistances.values[exitDistances.start[eid] + i] - Progress.reference[eid]
    if (ahead > LOOK_AHEAD) break
    const exit = exits.values[exits.start[eid] + i]
    if (ahead > -LOOK_BEHIND && (narrowest === NONE || clearance[exit >> 1] <= clearance[narrowest >> 1]))
      narrowest = exit
  }
  return narrowest
}

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Body, Memory } = crowd.components
  const { waited } = storeOf(crowd, Patience)
  for (const eid of agents) {
    const blocked = narrowestAhead(crowd, eid)
    planner.maxLength = remainder(crowd, eid) + IMPATIENCE * waited[eid] * Body.speed[eid]
    const hasTurned = takeOtherRoute(crowd, eid, () => planner.constraints.shun(blocked))
    if (crowd.postponed[eid]) continue
    Memory.lookedAt[eid] = crowd.steps
    if (!hasTurned) continue
    shun(crowd, eid, blocked)
    waited[eid] = 0
  }
}
