/**
 * A memory that fades. An agent who gives up a way after a conflict shuns it for a while, where the paper's agent
 * forgets it as soon as it is out of sight, and turns back to it. Reads `Strategies` and `Route`; writes `Memory`.
 */
import { SHUNNED_EXITS } from '../../components/memory.js'
import { defineSystem } from '../../schedule/system.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** Seconds: about as long as it takes to get out of sight of what was shunned, and well on the other way. */
const MEMORY_SPAN = 15

/** It goes before the strategic level: it notes the way ahead in one step, and sees in the next whether that was left. */
export const routeMemory = (): System =>
  defineSystem({
    name: 'route-memory',
    reads: ['Strategies', 'Route', 'Progress'],
    writes: ['Memory'],
    select,
    parallel: true,
    run,
  })

const concerned = new IdList()

function select({ components: { Strategies, Memory } }: CrowdView, agents: Int32Array): Int32Array {
  concerned.count = 0
  for (let i = 0; i < agents.length; i++) {
    if (Strategies.inConflict[agents[i]] || Memory.noted[2 * agents[i]] !== NONE) concerned.push(agents[i])
  }
  return concerned.view()
}

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Strategies, Route, Memory } = crowd.components
  const { values, start, count } = Route.exits
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const next = crowd.components.Progress.exitsPassed[eid]
    for (let k = 0; k < 2; k++) {
      const noted = Memory.noted[2 * eid + k]
      if (noted !== NONE && !isOnRoute(crowd, eid, noted)) shun(crowd, eid, noted)
      Memory.noted[2 * eid + k] =
        Strategies.inConflict[eid] && next + k < count[eid] ? values[start[eid] + next + k] : NONE
    }
  }
}

function isOnRoute({ components: { Route } }: CrowdView, eid: number, exit: number): boolean {
  const { values, start, count } = Route.exits
  for (let at = start[eid]; at < start[eid] + count[eid]; at++) if (values[at] === exit) return true
  return count[eid] === 0
}

/** Takes the place of the memory that would fade first. */
export function shun(
  { components: { Memory }, steps, timeStep }: CrowdView,
  eid: number,
  exit: number,
): void {
  const { shunned, forgottenAt } = Memory
  let oldest = eid * SHUNNED_EXITS
  for (let at = oldest + 1; at < (eid + 1) * SHUNNED_EXITS; at++)
    if (forgottenAt[at] < forgottenAt[oldest]) oldest = at
  shunned[oldest] = exit
  forgottenAt[oldest] = steps + Math.ceil(MEMORY_SPAN / timeStep)
}
