export { grid } from './grid.js'
export { kdTree } from './kd-tree.js'
export { neighbours } from './neighbours.js'
export { visibility } from './visibility.js'
