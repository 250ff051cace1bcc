import { defineCache, f64, i32, NONE, u8, type CrowdView, type Store } from '../../toolkit/index.js'
import { isAhead } from './requests.js'

/** An agent's turn at the next narrow place, junction or link. `admission()` writes it. */
export const Turn = defineCache('passerby.Turn', {
  /** The first way that it has asked for. */
  way: i32({ initial: NONE }),
  /** Whether it has been refused, and the step in which it first was. */
  waits: u8(),
  since: i32({ initial: NONE }),
  /** Where it waits. */
  x: f64(),
  y: f64(),
})
/** A crowd's arrays of it. */
export type Turn = Store<typeof Turn>

/** Whether the other waits for its turn, and the agent neither does nor is on the way to join it. */
export function isHeldUpByWaiter(
  crowd: CrowdView,
  eid: number,
  other: number,
  { waits, way }: Turn,
): boolean {
  return (
    waits[other] === 1 && waits[eid] === 0 && (way[eid] === way[other] || !isAhead(crowd, eid, way[other]))
  )
}
