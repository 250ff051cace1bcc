/** Substep 1 as the paper has it, by a kd-tree. */
import {
  buildKdTree,
  defineSystem,
  INDEXING,
  readOptions,
  type Crowd,
  type System,
} from '../toolkit/index.js'

/** The tree of `kdTree()`. It changes how long a search takes, and never what it finds. */
export interface KdTreeOptions {
  /** The most agents in a leaf, a whole number from 2 to 65,535. 16 by default. */
  leafSize?: number
}

/** The paper's spatial index. It finds the same neighbours as `grid()`. */
export function kdTree(options: KdTreeOptions = {}): System {
  return defineSystem({
    name: 'kd-tree',
    ...INDEXING,
    options: readOptions('kdTree', options, { leafSize: [16, 2, 65535, 'whole'] }),
    run,
  })
}

function run(crowd: Crowd, agents: Int32Array, { leafSize }: Required<KdTreeOptions>): void {
  buildKdTree(crowd, agents, leafSize)
}
