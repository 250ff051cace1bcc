/**
 * Path following aims along a line of sight, which may graze a corner that the body would hit. This turns the aim
 * just enough to clear the first such corner, and so threads narrow doors.
 */
import {
  defineSystem,
  readOptions,
  SeenWall,
  wallsInSight,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How wide `cornerClearance()` goes. */
export interface CornerClearanceOptions {
  /** Metres left between the body and the corner, from 0 to 10. 0.02 by default. */
  berth?: number
}

type Options = Required<CornerClearanceOptions>

/** The `corner-clearance` slot, for after `path-following`. */
export function cornerClearance(options: CornerClearanceOptions = {}): System {
  return defineSystem({
    name: 'corner-clearance',
    reads: ['Sight', 'Body', 'Goal', 'PreferredVelocity'],
    writes: ['PreferredVelocity'],
    parallel: true,
    options: readOptions('cornerClearance', options, { berth: [0.02, 0, 10] }),
    run,
  })
}

const wall = new SeenWall()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { active } = crowd.components.Goal
  for (let i = 0; i < agents.length; i++)
    if (wallsInSight(crowd, agents[i]) > 0 && active[agents[i]]) clearCorner(crowd, agents[i], options)
}

function clearCorner(crowd: CrowdView, eid: number, options: Options): void {
  const { Body, PreferredVelocity } = crowd.components
  const { x, y } = PreferredVelocity
  const speed = Math.sqrt(x[eid] * x[eid] + y[eid] * y[eid])
  const forwardX = x[eid] / speed
  const forwardY = y[eid] / speed
  const berth = Body.radius[eid] + options.berth
  let ahead = PreferredVelocity.reach[eid]
  let leftwards = 0
  for (wall.open(crowd, eid); wall.next();) {
    for (let end = 0; end < 2; end++) {
      const cornerX = end === 0 ? wall.rightX : wall.leftX
      const cornerY = end === 0 ? wall.rightY : wall.leftY
      const along = cornerX * forwardX + cornerY * forwardY
      const aside = cornerY * forwardX - cornerX * forwardY
      if (!(along > 0 && along < ahead && Math.abs(aside) < berth)) continue
      ahead = along
      leftwards = aside
    }
  }
  if (leftwards === 0) return

  // Along the tangent to the circle of the berth round the corner.
  const distance = Math.sqrt(ahead * ahead + leftwards * leftwards)
  const sine = Math.min(1, berth / distance) * (leftwards > 0 ? -1 : 1)
  const cosine = Math.sqrt(1 - sine * sine)
  const along = ((ahead * cosine - leftwards * sine) * speed) / distance
  const aside = ((ahead * sine + leftwards * cosine) * speed) / distance
  x[eid] = forwardX * along - forwardY * aside
  y[eid] = forwardY * along + forwardX * aside
}
