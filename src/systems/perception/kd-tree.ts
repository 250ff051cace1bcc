/** Substep 1 as the paper has it, by a kd-tree. Reads `Position`; writes `SpatialIndex`. */
import KDBush from 'kdbush'
import { defineSystem } from '../../schedule/system.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { beginIndex, KD_TREE, LEAF_SIZE } from '../toolkit/perception/index-layout.js'

/** The paper's spatial index. It finds the same neighbours as `grid()`. */
export const kdTree = (): System =>
  defineSystem({ name: 'kd-tree', reads: ['Position'], writes: ['SpatialIndex'], run })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { x, y } = crowd.components.Position
  const index = beginIndex(crowd, agents, KD_TREE)
  const tree = new KDBush(agents.length, LEAF_SIZE)
  for (let i = 0; i < agents.length; i++) tree.add(x[agents[i]], y[agents[i]])
  const { ids } = tree.finish()
  for (let place = 0; place < agents.length; place++) {
    const eid = agents[ids[place]]
    index.eid[place] = eid
    index.x[place] = x[eid]
    index.y[place] = y[eid]
  }
}
