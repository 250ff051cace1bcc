export { findEmptyDisc } from './empty-disc.js'
export { buildGrid, type GridShape } from './grid.js'
export { buildKdTree } from './kd-tree.js'
export {
  canSee,
  canSeeSpot,
  costOfLine,
  crossesForbidden,
  cutAtWall,
  isOnOtherFloor,
} from './line-of-sight.js'
export {
  findNearby,
  INDEXING,
  nearbyRange,
  NearbySearch,
  searchHint,
  SEARCHING,
  setSearchHint,
  writeNearby,
} from './nearby.js'
export { listNearest, type NearestRule } from './nearest.js'
export { heeds, outranks } from './teams.js'
export {
  findWallsInView,
  findWallsNear,
  isBehindWall,
  obstacleOf,
  SEEING,
  SeenWall,
  sightRange,
  wallDirectionX,
  wallDirectionY,
  WallList,
  wallsInSight,
  writeSight,
} from './walls.js'
