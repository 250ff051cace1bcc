/** Agents who ask the same of the planner, from different places. They are found anew in each step, so no state is kept. */
import { SHUNNED_EXITS } from '../../../components/memory.js'
import type { Planner } from '../../../planning/planner.js'
import { reclaimLabels } from '../../../planning/search.js'
import type { CrowdView } from '../../../schedule/types.js'
import { change } from '../../../storage/columns.js'
import { hasChoice } from './journey.js'
import { plannerOf } from './route-search.js'

/** A search of the whole map pays for itself from so many agents, and from one for every so many passages. */
const FEWEST = 8
const PASSAGES_EACH = 32

let groups = 0

/** Gives each large group a `Route.searchGroup`, and returns the agents with those of each group in a row. */
export function groupByGoal(crowd: CrowdView, agents: Int32Array): Int32Array {
  const fewest = Math.max(FEWEST, crowd.mesh.passages.count / PASSAGES_EACH)
  const { Agent, Goal, Body, RoutePreferences, Route } = crowd.components
  for (const eid of agents) change(Route.searchGroup, eid, 0)
  if (agents.length < fewest) return agents
  const question = [
    Goal.x,
    Goal.y,
    Goal.cell,
    Body.radius,
    Body.avoidanceMask,
    RoutePreferences.clearance,
    Agent.navigation,
  ]
  const compare = (a: number, b: number): number => {
    for (const column of question) if (column[a] !== column[b]) return column[a] - column[b]
    return 0
  }
  const sorted = [...agents.filter((eid) => mayShare(crowd, eid))].sort(compare)
  const grouped: number[] = []
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    while (end < sorted.length && compare(sorted[first], sorted[end]) === 0) end++
    if (end - first < fewest) continue
    groups = (groups % 2 ** 30) + 1
    for (const eid of sorted.slice(first, end)) {
      Route.searchGroup[eid] = groups
      grouped.push(eid)
    }
  }
  if (grouped.length === 0) return agents
  return Int32Array.from(grouped.concat([...agents.filter((eid) => Route.searchGroup[eid] === 0)]))
}

/** What an agent remembers, and what is left of its old route, make its question its own. */
function mayShare(crowd: CrowdView, eid: number): boolean {
  const { Route, Memory } = crowd.components
  for (let at = eid * SHUNNED_EXITS; at < (eid + 1) * SHUNNED_EXITS; at++)
    if (Memory.forgottenAt[at] > crowd.steps) return false
  const isOwn = Memory.decisions.count[eid] > 0 || Route.keepsTail[eid] === 1 || hasChoice(crowd, eid)
  return !isOwn && plannerOf(crowd, eid)?.sharesSearch === true
}

let kept: [group: number, Planner['shared']] = [0, undefined]

/** What this thread has worked out for a group. It keeps only the last group's. */
export function sharedBy(group: number): Planner['shared'] {
  if (kept[0] === group) return kept[1]
  reclaimLabels()
  kept = [group, group === 0 ? undefined : []]
  return kept[1]
}
