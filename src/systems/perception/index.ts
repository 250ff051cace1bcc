export { grid, type GridOptions } from './grid.js'
export { kdTree, type KdTreeOptions } from './kd-tree.js'
export { neighbours, type NeighboursOptions } from './neighbours.js'
export { visibility, type VisibilityOptions } from './visibility.js'
