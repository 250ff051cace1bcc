/**
 * Passage costs that know the direction of flow. Now and then it counts who is about to go through each passage, and
 * sets a toll for each direction. Every search pays these, and an agent with a high toll ahead looks for a cheaper
 * way, so opposing flows take different doors. Reads `Route` and `Progress`; writes `Traffic` and `Route`.
 */
import { STRATEGIC } from '../../components/agent.js'
import { Traffic } from '../../components/memory.js'
import { wallOf, type Mesh } from '../../environment/mesh.js'
import { defineSystem } from '../../schedule/system.js'
import { lengthen, storeOf } from '../../schedule/view.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import { MOST_SEEN } from '../perception/neighbours.js'
import { isTurnOf, stepsIn, type CrowdView, type System } from '../toolkit/index.js'
import { remainder, takeOtherRoute } from '../toolkit/routes/replanning.js'
import { SEARCH_BATCH, withinBudget } from '../toolkit/routes/route-store.js'
import { planner } from '../toolkit/routes/router.js'

/** Seconds between counts, and between one agent's looks. Agents take turns, so each sees what the others did. */
const COUNT_INTERVAL = 0.5
const LOOK_INTERVAL = 3
/** Metres along its route within which an agent is expected at a passage, and minds a toll. */
const FORESIGHT = 20
/** Queues are foreseen from so many times as far. */
const HORIZONS = 3
/** In squared radii: the floor that a body takes up when a crowd flows at its fullest. */
const FOOTPRINT = 10
/** What a metre of oncoming traffic costs in a passage one body wide. It falls with the number of lanes. */
const FRICTION = 1.5
/** Metres that another way must save, or an agent would swing between two that are alike. */
const LOYALTY = 2
/** For the same reason, the share of their weight that tolls have on the agent's own way. */
const FAMILIARITY = 0.8
/** The share by which oncoming traffic costs less on the right of an island, and more on its left. It breaks ties. */
const KEEP_RIGHT = 0.6
/** A packed half-disc makes a column of about this times its radius squared, over the passage's clearance. */
const HEAD_START = 1.5
/** With more than so many close round it, an agent stays: pushing out through a queue would hold up everyone. */
const HEMMED_IN = 3

export const traffic = (): System =>
  defineSystem({
    name: 'traffic',
    reads: ['Route', 'Progress', 'Body', 'Neighbours'],
    writes: [Traffic, 'Route', 'Progress', 'Agent'],
    parallel: true,
    batchSize: SEARCH_BATCH,
    select,
    run,
  })

const due = new IdList()

function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { Agent, Route, Goal, Choice, Neighbours } = crowd.components
  const isStale = storeOf(crowd, Traffic).stamp[0] !== crowd.environment.stamp
  if (isStale || crowd.steps % stepsIn(crowd, COUNT_INTERVAL) === 0) setTolls(crowd, agents)
  const interval = stepsIn(crowd, LOOK_INTERVAL)
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!isTurnOf(crowd, eid, interval) || !Goal.active[eid] || Route.wantedSince[eid] !== NONE) continue
    const mayLook = Agent.navigation[eid] === STRATEGIC && Choice.replanInterval[eid] !== Infinity
    const isHemmedIn = Neighbours.agents.count[eid] > MOST_SEEN + HEMMED_IN
    if (mayLook && !isHemmedIn && tollsAhead(crowd, eid, FORESIGHT) > LOYALTY) due.push(eid)
  }
  return withinBudget(crowd, due.view(), Route.searchedAt)
}

/**
 * By passage and horizon: the length of the column that those who are expected would form. By exit: that length times
 * their width, within the first horizon.
 */
let columns = new Float32Array(0)
let widths = new Float32Array(0)

function setTolls(crowd: CrowdView, agents: Int32Array): void {
  const { clearance, count } = crowd.mesh.passages
  const store = storeOf(crowd, Traffic)
  const tolls = lengthen(crowd, store, 'tolls', 2 * count)
  lengthen(crowd, store, 'sides', 2 * count)
  if (store.stamp[0] !== crowd.environment.stamp) findSides(crowd.mesh, store.sides)
  store.stamp[0] = crowd.environment.stamp
  if (widths.length < 2 * count)
    [columns, widths] = [new Float32Array(HORIZONS * count), new Float32Array(2 * count)]
  columns.fill(0)
  widths.fill(0)
  for (let i = 0; i < agents.length; i++) expect(crowd, agents[i])
  for (let exit = 0; exit < 2 * count; exit++) {
    const oncoming = widths[exit ^ 1] > 0 ? widths[exit ^ 1] / (2 * clearance[exit >> 1]) : 0
    tolls[exit] = queueAt(exit >> 1) + FRICTION * (1 + KEEP_RIGHT * store.sides[exit]) * oncoming
  }
}

/** Metres by which the column of those within some distance is longer than that distance. */
function queueAt(passage: number): number {
  let queue = 0
  for (let horizon = 0, column = 0; horizon < HORIZONS; horizon++) {
    column += columns[HORIZONS * passage + horizon]
    queue = Math.max(queue, column - (horizon + 1) * FORESIGHT)
  }
  return queue
}

/** Of the ways round an island, the right-hand one has the island on its left, and the longer wall on its right. */
function findSides({ walls, passages }: Mesh, sides: Float32Array): void {
  const girths = new Float64Array(walls.count)
  const girthAt = (end: number): number => {
    const first = wallOf(passages.site[end])
    if (girths[first] > 0) return girths[first]
    let girth = 0
    let wall = first
    do girth += walls.length[wall]
    while ((wall = walls.next[wall]) !== first)
    do girths[wall] = girth
    while ((wall = walls.next[wall]) !== first)
    return girth
  }
  for (let exit = 0; exit < 2 * passages.count; exit++)
    sides[exit] = passages.live[exit >> 1] ? Math.sign(girthAt(exit ^ 1) - girthAt(exit)) : 0
}

function expect({ components: { Route, Progress, Goal, Body }, mesh }: CrowdView, eid: number): void {
  const { exits, exitDistances } = Route
  const radius = Body.radius[eid]
  for (let i = Progress.exitsPassed[eid]; Goal.active[eid] && i < exits.count[eid]; i++) {
    const distance = exitDistances.values[exitDistances.start[eid] + i] - Progress.reference[eid]
    const horizon = Math.max(0, (distance / FORESIGHT) | 0)
    if (horizon >= HORIZONS) break
    const exit = exits.values[exits.start[eid] + i]
    const column = (FOOTPRINT * radius * radius) / (2 * mesh.passages.clearance[exit >> 1])
    columns[HORIZONS * (exit >> 1) + horizon] += column
    if (horizon === 0) widths[exit] += column * 2 * radius
  }
}

/** An agent who is near a passage has only those before it to wait for, of whom there is room for so many. */
function tollsAhead(crowd: CrowdView, eid: number, metres: number): number {
  const { Route, Progress } = crowd.components
  const { exits, exitDistances } = Route
  const { tolls } = storeOf(crowd, Traffic)
  let sum = 0
  for (let i = Progress.exitsPassed[eid]; i < exits.count[eid]; i++) {
    const distance = exitDistances.values[exitDistances.start[eid] + i] - Progress.reference[eid]
    if (distance > metres) break
    const exit = exits.values[exits.start[eid] + i]
    sum += Math.min(
      tolls[exit],
      (HEAD_START * distance * distance) / crowd.mesh.passages.clearance[exit >> 1],
    )
  }
  return sum
}

function run(crowd: CrowdView, agents: Int32Array): void {
  for (const eid of agents) {
    planner.maxLength = remainder(crowd, eid) + FAMILIARITY * tollsAhead(crowd, eid, Infinity) - LOYALTY
    takeOtherRoute(crowd, eid)
  }
}
