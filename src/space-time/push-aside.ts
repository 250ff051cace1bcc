/** Contact forces count on both bodies giving way. A planned agent cannot, so whoever it touches gives all the way. */
import { findHeight } from '../environment/heights.js'
import { Disc } from '../environment/mesh.js'
import { slide } from '../environment/queries/slide.js'
import { norm } from '../geometry/point.js'
import type { Crowd } from '../schedule/types.js'
import { NONE } from '../storage/columns.js'
import { loadBody } from '../systems/toolkit/body.js'
import { put } from '../systems/toolkit/goals/goal-state.js'

const body = new Disc()
const target = new Disc()

/** Moves the neighbours who overlap an agent clear of it, as far as the walls allow. */
export function pushAside(crowd: Crowd, eid: number): void {
  const { Position, Body, Crossing, Drive, Neighbours } = crowd.components
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    if (Body.fixed[other] || Drive.active[other] || Crossing.link[other] !== NONE) continue
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const stretch = (Body.radius[eid] + Body.radius[other]) / norm(x, y)
    if (stretch <= 1 || stretch === Infinity) continue
    loadBody(crowd, other, body)
    target.x = Position.x[eid] + x * stretch
    target.y = Position.y[eid] + y * stretch
    slide(crowd.mesh, body, target)
    findHeight(crowd.environment.heights, crowd.mesh.cells, body)
    put(crowd, other, body)
  }
}
