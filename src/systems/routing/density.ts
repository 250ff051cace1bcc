/**
 * Routes that go round crowds (van Toll, Cook and Geraerts, 2012). It counts everyone now and then, and has its agents
 * plan again in turns.
 */
import {
  addLoad,
  agentAlgorithm,
  agentStatus,
  defineCache,
  definePlanner,
  distanceToExit,
  exitAt,
  exitCount,
  exitWidth,
  f32,
  i32,
  isTurnOf,
  lengthen,
  loadCount,
  loadToll,
  masksInUse,
  NONE,
  perCrowd,
  planShortest,
  readOptions,
  stepsIn,
  stepsSinceSearch,
  storeOf,
  u8,
  requestRoute,
  type Crowd,
  type CrowdView,
  type PlanRoute,
  type System,
} from '../toolkit/index.js'

/** How `densityRoutes()` counts the crowd, and how readily its agents change their way. */
export interface DensityRoutesOptions {
  /** Seconds between counts, from 0 to 3600. 1 by default: nobody gets far in that time. */
  countInterval?: number
  /**
   * Seconds between an agent's plans, from 0 to 3600. 5 by default: agents take turns, so that each sees what the
   * earlier ones did.
   */
  planInterval?: number
  /**
   * Metres that another way must save before an agent leaves its own, from 0 to 1000. 3 by default: with none, it
   * would swing between two that are alike.
   */
  loyalty?: number
  /**
   * The share of its weight that a crowd has on the agent's own way, from 0 to 1. 0.7 by default: this too keeps it
   * from swinging.
   */
  familiarity?: number
  /**
   * Metres along its route within which an agent is expected at a passage, from 0 to 1000. 30 by default: a way
   * would otherwise look empty until those who chose it got there, and far too many would.
   */
  foresight?: number
}

type Options = Required<DensityRoutesOptions>

const Crowding = defineCache('Crowding', {
  /** For each `avoidanceMask` in turn, the loads of those whom it heeds. A last row of zeros serves any other mask. */
  loads: perCrowd(f32()),
  masks: perCrowd(i32()),
  maskCount: perCrowd(i32()),
  /** Whether there has been a count since the last edit. */
  isCounted: perCrowd(u8()),
})

/** The route that is shortest once crowds are weighed in by the agent's `crowdAversion`: `route: 'density'`. */
export function densityRoutes(options: DensityRoutesOptions = {}): System {
  return definePlanner({
    name: 'density',
    writes: [Crowding],
    options: readOptions('densityRoutes', options, {
      countInterval: [1, 0, 3600],
      planInterval: [5, 0, 3600],
      loyalty: [3, 0, 1000],
      familiarity: [0.7, 0, 1],
      foresight: [30, 0, 1000],
    }),
    parallel: true,
    afterEdit: clearLoads,
    prepare,
    plan,
  })
}

const plan: PlanRoute<CrowdView, Options> = (crowd, eid, _from, _to, search, { familiarity, loyalty }) => {
  const present = new Set(Array.from({ length: exitCount(crowd, eid) }, (_, i) => exitAt(crowd, eid, i)))
  const aversion = crowd.components.RoutePreferences.crowdAversion[eid]
  const { loads, masks, maskCount } = storeOf(crowd, Crowding)
  let row = 0
  while (row < maskCount[0] && masks[row] !== crowd.components.Body.avoidanceMask[eid]) row++
  const loadOf = loadToll(search, loads.subarray(row * loadCount(crowd)))
  return planShortest(search, (entrance, exit) => {
    const toll = aversion * loadOf(entrance, exit)
    if (present.has(exit)) return familiarity * toll
    return entrance === NONE || present.has(entrance) ? toll + loyalty : toll
  })
}

function prepare(crowd: Crowd, agents: Int32Array, options: Options): void {
  const isDue = crowd.steps % stepsIn(crowd, options.countInterval) === 0
  if (isDue || !storeOf(crowd, Crowding).isCounted[0]) count(crowd, agents, options)
  callTurns(crowd, agents, options)
}

/** After an edit too, so that a search in the rest of the step reads no load of a place that has gone. */
function clearLoads(crowd: CrowdView): void {
  const store = storeOf(crowd, Crowding)
  lengthen(crowd, store, 'loads', loadCount(crowd)).fill(0)
  store.isCounted[0] = store.maskCount[0] = 0
}

function count(crowd: Crowd, agents: Int32Array, options: Options): void {
  const { avoidanceLayers } = crowd.components.Body
  const store = storeOf(crowd, Crowding)
  const masks = masksInUse(crowd)
  lengthen(crowd, store, 'loads', (masks.length + 1) * loadCount(crowd)).fill(0)
  lengthen(crowd, store, 'masks', masks.length).set(masks)
  masks.forEach((mask, row) => {
    const own = store.loads.subarray(row * loadCount(crowd))
    for (const eid of agents)
      if (avoidanceLayers[eid] & mask) addLoad(crowd, own, eid, narrowestAhead(crowd, eid, options))
  })
  store.maskCount[0] = masks.length
  store.isCounted[0] = 1
}

/** The exit at which an agent is likeliest to queue soon, or NONE. */
function narrowestAhead(crowd: CrowdView, eid: number, { foresight }: Options): number {
  let narrowest = NONE
  for (let i = 0; crowd.components.Goal.active[eid] && i < exitCount(crowd, eid); i++) {
    const ahead = distanceToExit(crowd, eid, i)
    if (ahead > foresight) break
    const exit = exitAt(crowd, eid, i)
    if (ahead > 0 && (narrowest === NONE || exitWidth(crowd, exit) < exitWidth(crowd, narrowest)))
      narrowest = exit
  }
  return narrowest
}

function callTurns(crowd: CrowdView, agents: Int32Array, { planInterval }: Options): void {
  const interval = stepsIn(crowd, planInterval)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (agentAlgorithm(crowd, eid, 'route') !== 'density' || !isTurnOf(crowd, eid, interval)) continue
    const exits = exitCount(crowd, eid)
    const hasChoice = exits > 0 && distanceToExit(crowd, eid, exits - 1) > 0
    const isFresh = stepsSinceSearch(crowd, eid) < interval / 2
    if (hasChoice && !isFresh && agentStatus(crowd, eid) === 'walking') requestRoute(crowd, eid)
  }
}
