/** Agents whom the game moves: by `teleport`, or by writing `Position`. */
import { ARRIVED } from '../../components/agent.js'
import { pointSchema } from '../../environment/description.js'
import { norm, type Point } from '../../geometry/point.js'
import { parseInput } from '../../input/parse.js'
import { placeStart } from '../../planning/room.js'
import { expectAgent } from '../../schedule/expect.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import {
  isStuck,
  positionOf,
  put,
  showAtPosition,
  startOver,
} from '../../systems/toolkit/goals/goal-state.js'
import { halt } from '../../systems/toolkit/motion/speed.js'

/** Puts an agent somewhere else, at rest. It keeps its goal. */
export function teleport(crowd: Crowd, eid: number, position: Point): void {
  expectAgent(crowd, eid, 'teleport')
  const { Body } = crowd.components
  const point = parseInput(pointSchema, position, 'teleport: position')
  put(crowd, eid, placeStart(crowd.environment, point, Body.radius[eid], 'teleport: position'))
  halt(crowd, eid)
  showAtPosition(crowd, eid)
  setOffAgain(crowd, eid)
}

/** For an agent that was moved: even one that had arrived walks back. */
function setOffAgain(crowd: Crowd, eid: number): void {
  const { Agent, Goal, Crossing } = crowd.components
  Crossing.link[eid] = NONE
  if (Agent.status[eid] === ARRIVED) Goal.active[eid] = 1
  startOver(crowd, eid)
}

/** Metres. Moved further than this by a write to `Position`, an agent plans afresh. */
const LONGEST_NUDGE = 1

/** Before each step: finds on the mesh those whose `Position` the game, or a system of its own, has written. */
export function adoptPositions(crowd: Crowd): void {
  const { agents } = crowd
  const { Position, Place } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Position.x[eid] !== Place.x[eid] || Position.y[eid] !== Place.y[eid]) adoptPosition(crowd, eid)
  }
}

function adoptPosition(crowd: Crowd, eid: number): void {
  const { Place, Body, Crossing } = crowd.components
  if (Crossing.link[eid] !== NONE) return
  const where = `step: the Position of entity ${eid}`
  const point = parseInput(pointSchema, positionOf(crowd, eid), where)
  const isFar = isStuck(crowd, eid) || norm(point[0] - Place.x[eid], point[1] - Place.y[eid]) > LONGEST_NUDGE
  put(crowd, eid, placeStart(crowd.environment, point, Body.radius[eid], where))
  if (isFar) setOffAgain(crowd, eid)
}
