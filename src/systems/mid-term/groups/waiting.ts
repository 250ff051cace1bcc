/** How long members wait for each other. Those who give up go on together, and leave the others behind. */
import { defineCache, f64, i32, stepsIn, storeOf, type CrowdView } from '../../toolkit/index.js'

export const Waiting = /* @__PURE__ */ defineCache('passerby.GroupWaiting', {
  /** It grows while the member holds back for its party, and drains while it walks. */
  seconds: /* @__PURE__ */ f64(),
  /** The step from which it waits for anyone again. */
  resumesAt: /* @__PURE__ */ i32(),
})

/** The share of the pace below which a member is waiting. */
const SLOW = 0.3
/** Seconds for which one who gave up walks on: at a usual pace, enough to get beyond the default `range`. */
const PARTING_TIME = 15

export const hasGivenUp = (crowd: CrowdView, eid: number): boolean =>
  crowd.steps < storeOf(crowd, Waiting).resumesAt[eid]

/** `progress` is the share of the pace that the member means to make along its own route. */
export function noteWait(crowd: CrowdView, eid: number, progress: number, patience: number): void {
  const { seconds, resumesAt } = storeOf(crowd, Waiting)
  seconds[eid] = Math.max(
    0,
    seconds[eid] + (progress < SLOW ? crowd.decisionInterval : -crowd.decisionInterval),
  )
  if (seconds[eid] <= patience) return
  seconds[eid] = 0
  resumesAt[eid] = crowd.steps + stepsIn(crowd, PARTING_TIME)
}
