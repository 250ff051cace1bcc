export { areInOneGroup, arrive, findRouteEnd, haveSameGoal, mayArrive, type RouteEnd } from './arriving.js'
export { AIMING, aimAt, askedGoal, isOnFoot } from './goal-state.js'
export {
  carryRider,
  findClearSpot,
  hasLinks,
  isClear,
  leaveLink,
  loadLanding,
  rideDuration,
} from './landing.js'
export { CAUGHT_UP, followingRange, hasLeader, locateLeader } from './leaders.js'
export { isOrderRepeated, reviewGroupGoals, reviewOrder } from './repeated-orders.js'
export { isBoundForWaypoint } from './stops.js'
export { hasWaypoints, isInGoalArea, passWaypoint, reachStop, setOffIfDue } from './waypoints.js'
