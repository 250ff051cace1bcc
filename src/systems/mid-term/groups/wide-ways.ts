/**
 * Among strangers, a party goes round a passage that is too narrow for two abreast, if that is not much further. In
 * file it is easily parted, and those who wait for each other there block the way.
 */
import {
  decisionRound,
  defineComponent,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  i32,
  IdList,
  isDeciding,
  isStrategic,
  NONE,
  remainingLength,
  replanWithin,
  shunExit,
  storeOf,
  wantsRoute,
  withinBudget,
  type CrowdView,
} from '../../toolkit/index.js'
import { hasCompany, lookoutFor, Party, seesStranger } from './parties.js'

/** The exit that a member is to look for a way round in this step, or -1. */
export const Narrows = /* @__PURE__ */ defineComponent(
  'passerby.GroupNarrows',
  { exit: /* @__PURE__ */ i32() },
  { transient: true },
)

/** Seconds between a party's looks. All of its members look at once. */
const LOOK_INTERVAL = 2
/** Metres along the route within which a narrow passage is seen. */
const LOOK_AHEAD = 20
/** Seconds for which it is then shunned: enough to walk past it. */
const MEMORY_SPAN = 40

const due = /* @__PURE__ */ new IdList()

/** Chooses who looks for a wider way. `gap` is the metres between bodies. */
export function noticeNarrows(crowd: CrowdView, agents: Int32Array, gap: number): void {
  const { Agent, Body, Choice } = crowd.components
  const party = storeOf(crowd, Party)
  const { exit } = storeOf(crowd, Narrows)
  const rounds = Math.ceil(LOOK_INTERVAL / crowd.decisionInterval)
  const narrowAhead = (eid: number): number => firstNarrower(crowd, eid, 2 * (2 * Body.radius[eid] + gap))
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    exit[eid] = NONE
    if (!hasCompany(party, eid) || !isDeciding(crowd, eid)) continue
    if ((decisionRound(crowd) + Agent.serial[party.guide[eid]]) % rounds !== 0) continue
    const mayLook =
      isStrategic(crowd, eid) && Choice.replanInterval[eid] !== Infinity && !wantsRoute(crowd, eid)
    if (mayLook && seesStranger(crowd, party, lookoutFor(crowd, party, eid)) && narrowAhead(eid) !== NONE)
      due.push(eid)
  }
  for (const eid of withinBudget(crowd, due.view())) exit[eid] = narrowAhead(eid)
}

function firstNarrower(crowd: CrowdView, eid: number, width: number): number {
  for (let i = exitsPassed(crowd, eid); i < exitCount(crowd, eid); i++) {
    if (distanceToExit(crowd, eid, i) > LOOK_AHEAD) break
    if (exitWidth(crowd, exitAt(crowd, eid, i)) < width) return exitAt(crowd, eid, i)
  }
  return NONE
}

/** Has a member who was chosen take a way round that is at most `detour` metres longer, if there is one. */
export function goRoundNarrows(crowd: CrowdView, eid: number, detour: number): void {
  const exit = storeOf(crowd, Narrows).exit[eid]
  if (exit !== NONE && replanWithin(crowd, eid, remainingLength(crowd, eid) + detour, exit))
    shunExit(crowd, eid, exit, MEMORY_SPAN)
}
