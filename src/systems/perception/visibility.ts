/** Substep 2: the visibility polygon, as the pieces of wall that bound it. */
import {
  defineSystem,
  findWallsInView,
  readOptions,
  SEEING,
  WallList,
  writeSight,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How far agents see: the greater of these two. They look for neighbours, and aim along their routes, no further. */
export interface VisibilityOptions {
  /** Metres, from 0 to 1000. 5 by default, as in the topology paper (A.1). */
  range?: number
  /** Radii of the agent's body, from 2 to 4. 3 by default, or a large body would touch walls that it does not see. */
  leastRadii?: number
}

/** The `visibility` slot. */
export function visibility(given: VisibilityOptions = {}): System {
  const options = readOptions('visibility', given, { range: [5, 0, 1000], leastRadii: [3, 2, 4] })
  return defineSystem({
    name: 'visibility',
    skipsSleepers: true,
    ...SEEING,
    parallel: true,
    searchRange: options.range,
    options,
    run,
  })
}

const walls = new WallList()

function run(crowd: CrowdView, agents: Int32Array, { range, leastRadii }: Required<VisibilityOptions>): void {
  const { radius } = crowd.components.Body
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    findWallsInView(crowd, eid, Math.max(range, leastRadii * radius[eid]), walls)
    writeSight(crowd, eid, walls)
  }
}
