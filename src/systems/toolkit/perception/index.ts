export { canSee, canSeeSpot, crossesForbidden, cutAtWall } from './line-of-sight.js'
export {
  findWallsInView,
  findWallsNear,
  obstacleOf,
  SeenWall,
  sightRange,
  wallDirectionX,
  wallDirectionY,
  WallList,
  wallsInSight,
  writeSight,
} from './walls.js'
