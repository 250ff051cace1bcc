/** A spatial index by a kd-tree. */
import KDBush from 'kdbush'
import type { Crowd } from '../../../schedule/types.js'
import { beginIndex, KD_TREE, LEAF_SIZE } from './index-layout.js'
import { allowOtherIndexes } from './nearby.js'

/** Makes the crowd's `SpatialIndex` a kd-tree of these agents, with at most so many in a leaf. */
export function buildKdTree(crowd: Crowd, agents: Int32Array, leafSize: number): void {
  const { x, y } = crowd.components.Position
  allowOtherIndexes()
  const index = beginIndex(crowd, agents, KD_TREE)
  const tree = new KDBush(agents.length, leafSize)
  index.layout[LEAF_SIZE] = tree.nodeSize
  for (let i = 0; i < agents.length; i++) tree.add(x[agents[i]], y[agents[i]])
  const { ids } = tree.finish()
  for (let place = 0; place < agents.length; place++) {
    const eid = agents[ids[place]]
    index.eid[place] = eid
    index.x[place] = x[eid]
    index.y[place] = y[eid]
  }
}
