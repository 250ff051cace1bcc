/** What a game can know and do about an agent on a link. */
import { Disc } from '../../environment/mesh.js'
import type { Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { expectAgent } from '../../schedule/expect.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { showAtPosition } from '../../systems/toolkit/goals/goal-state.js'
import { findClearSpot, leaveLink, loadLanding, rideDuration } from '../../systems/toolkit/goals/landing.js'

/** The link that an agent is on, and how far it has come. */
export interface LinkProgress {
  id: string
  from: Point
  to: Point
  /** From 0 to 1. It stays 0 on a link that waits for `finishLink`. */
  progress: number
}

/** The link that an agent is on, for the game to animate. The `'link'` event says when one is entered. */
export function agentLink(crowd: Crowd, eid: number): LinkProgress | undefined {
  expectAgent(crowd, eid, 'agentLink')
  const { link, seconds } = crowd.components.Crossing
  if (link[eid] === NONE) return undefined
  const { id, from, to } = crowd.environment.links[link[eid]]
  return { id, from, to, progress: Math.min(1, seconds[eid] / rideDuration(crowd, eid) || 0) }
}

const landing = new Disc()

/** Puts an agent at the far end of its link now, or beside whoever stands there. */
export function finishLink(crowd: Crowd, eid: number): void {
  expectAgent(crowd, eid, 'finishLink')
  if (crowd.components.Crossing.link[eid] === NONE)
    throw new PasserbyError(`finishLink: agent ${eid} is on no link.`)
  loadLanding(crowd, eid, landing)
  leaveLink(crowd, eid, findClearSpot(crowd, eid, landing) ?? landing)
  showAtPosition(crowd, eid)
}
