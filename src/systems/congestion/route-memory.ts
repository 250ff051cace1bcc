/**
 * A memory that fades. An agent who gives up a way after a conflict shuns it for a while, where the paper's agent
 * forgets it as soon as it is out of sight, and turns back to it.
 */
import {
  defineCache,
  defineSystem,
  exitAt,
  exitCount,
  exitsPassed,
  i32,
  IdList,
  NONE,
  readOptions,
  shunExit,
  storeOf,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How long `routeMemory()` remembers. */
export interface RouteMemoryOptions {
  /**
   * Seconds for which an agent shuns a way that it gave up, from 0 to 3600. 15 by default: about as long as it takes
   * to get out of sight of it, and well on the other way.
   */
  span?: number
}

type Options = Required<RouteMemoryOptions>

/** The next two exits of an agent's route when it last had a conflict. */
const WayAhead = defineCache('passerby.WayAhead', { noted: i32({ width: 2, initial: NONE }) })

/** It goes before the strategic level: it notes the way ahead in one step, and sees in the next whether that was left. */
export function routeMemory(options: RouteMemoryOptions = {}): System {
  return defineSystem({
    name: 'route-memory',
    skipsSleepers: true,
    reads: ['Strategies'],
    optionalReads: ['Route', 'Progress', 'Memory'],
    writes: ['Memory', WayAhead],
    options: readOptions('routeMemory', options, {
      span: [15, 0, 3600],
    }),
    parallel: true,
    afterEdit,
    select,
    run,
  })
}

/** A way that an agent leaves because of an edit is not one to shun. */
function afterEdit(crowd: CrowdView): void {
  storeOf(crowd, WayAhead).noted.fill(NONE)
}

const concerned = new IdList()

function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { inConflict } = crowd.components.Strategies
  const { noted } = storeOf(crowd, WayAhead)
  concerned.count = 0
  for (let i = 0; i < agents.length; i++) {
    if (inConflict[agents[i]] || noted[2 * agents[i]] !== NONE) concerned.push(agents[i])
  }
  return concerned.view()
}

function run(crowd: CrowdView, agents: Int32Array, { span }: Options): void {
  const { inConflict } = crowd.components.Strategies
  const { noted } = storeOf(crowd, WayAhead)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    for (let k = 0; k < 2; k++) {
      const exit = noted[2 * eid + k]
      if (exit !== NONE && !isOnRoute(crowd, eid, exit)) shunExit(crowd, eid, exit, span)
      const index = exitsPassed(crowd, eid) + k
      noted[2 * eid + k] = inConflict[eid] && index < exitCount(crowd, eid) ? exitAt(crowd, eid, index) : NONE
    }
  }
}

function isOnRoute(crowd: CrowdView, eid: number, exit: number): boolean {
  const count = exitCount(crowd, eid)
  for (let i = 0; i < count; i++) if (exitAt(crowd, eid, i) === exit) return true
  return count === 0
}
