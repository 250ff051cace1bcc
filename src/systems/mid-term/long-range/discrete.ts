/**
 * Discrete lookahead (section 3.2, Figure 6): one walk of the tree finds the distant clusters, larger with distance, and
 * each becomes a velocity obstacle. In a crowd they cover every heading, so they are costs and not constraints.
 */
import { canSee, type CrowdView } from '../../toolkit/index.js'
import { Arrow } from './arrow.js'
import {
  EXTENT,
  NODE_WIDTH,
  RADIUS,
  SEPARATION,
  VELOCITY_X,
  VELOCITY_Y,
  X,
  Y,
  type Clusters,
} from './clusters.js'
import { THERE_AND_BACK, type Course } from './course.js'
import { Blocker, COSINES, Fan, HEADINGS, SINES } from './fan.js'
import { mindsKind } from './kinds.js'
import type { Options } from './options.js'
import { horizonOf, spreadOf } from './scales.js'

const blocker = /* @__PURE__ */ new Blocker()
const fan = /* @__PURE__ */ new Fan()
const trial = /* @__PURE__ */ new Arrow()

/** Gives the sine of the turn to the left. */
export function dodge(
  crowd: CrowdView,
  clusters: Clusters,
  eid: number,
  options: Options,
  course: Course,
): number {
  fan.clear()
  fan.speed = course.speed
  fan.horizon = course.length / course.speed / THERE_AND_BACK
  gather(crowd, clusters, eid, options, course)
  let best = 0
  let least = fan.losses[0]
  for (let i = 1; i < HEADINGS; i++) {
    const cost = 1 - COSINES[i] + fan.losses[i] * (1 + options.leftPenalty * SINES[i])
    if (cost >= least || !course.isOpen(crowd, eid, trial.setTurned(course.forward, SINES[i]), fan.furthest))
      continue
    least = cost
    best = i
  }
  return SINES[best]
}

function gather(
  crowd: CrowdView,
  { size, nodes, witness }: Clusters,
  eid: number,
  options: Options,
  { forward, speed }: Course,
): void {
  const { Position, Body } = crowd.components
  const { levels, localRange, clusterSize } = options
  const range = localRange + 2 * speed * fan.horizon
  for (let node = 0, end = 2 * size[0] - 1; node < end; node++) {
    const at = node * NODE_WIDTH
    const x = nodes[at + X] - Position.x[eid]
    const y = nodes[at + Y] - Position.y[eid]
    const extent = nodes[at + EXTENT]
    const distance = Math.sqrt(x * x + y * y)
    blocker.x = x * forward.x + y * forward.y
    if (distance - extent < range && distance + extent > localRange && blocker.x + extent > 0) {
      let level = 1
      while (level < levels && distance > localRange + 2 * speed * horizonOf(level)) level++
      // A node that is too wide or too loose is opened: its children are next.
      if (Math.max(extent, nodes[at + SEPARATION]) > clusterSize * speed * horizonOf(level)) continue
      blocker.y = y * forward.x - x * forward.y
      blocker.velocityX = nodes[at + VELOCITY_X] * forward.x + nodes[at + VELOCITY_Y] * forward.y
      blocker.velocityY = nodes[at + VELOCITY_Y] * forward.x - nodes[at + VELOCITY_X] * forward.y
      blocker.radius = Body.radius[eid] + extent + nodes[at + RADIUS] / spreadOf(options, level)
      blocker.encounters = (size[node] * (Body.radius[eid] + nodes[at + RADIUS])) / blocker.radius
      const isMinded = distance > localRange && mindsKind(crowd, eid, witness[node])
      if (isMinded && fan.weigh(blocker) && canSee(crowd, eid, witness[node])) fan.accept()
    }
    node += 2 * size[node] - 2
  }
}
