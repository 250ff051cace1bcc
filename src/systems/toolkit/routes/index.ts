export { Tolls } from '../../../components/memory.js'
export { OwnChoice } from '../../../components/steering.js'
export { requestRoute, wantsRoute } from '../goals/goal-state.js'
export {
  closeConflict,
  comply,
  giveUpPassage,
  hasConflict,
  isConflictAboutAgents,
  isConflictAboutObstacles,
  isConflictWithRoute,
  replanAsLowerLevel,
  SETTLING,
} from './conflicts.js'
export { definePlanner, type PlannerDefinition } from './define-planner.js'
export { passVia, viaAhead, viaCount, viaPassed } from './drawing.js'
export { distanceToExit, exitAt, exitCount, exitsPassed } from './exits.js'
export { costOfStanding, goRoundStanding, isShutOut, waitForWay } from './going-round.js'
export { addLoad, loadCount, loadToll } from './loads.js'
export {
  exitRightX,
  exitRightY,
  exitWidth,
  findExitSides,
  oppositeExit,
  passageCount,
  passageOf,
} from './passages.js'
export { planAlongSide, planByWayOf, planOverTerrain, planShortest, type Toll } from './plans.js'
export {
  hasRoute,
  isPostponed,
  remainingLength,
  REPLANNING,
  replanWithin,
  shunExit,
  stepsSinceSearch,
} from './replanning.js'
export { defineShortestPlanner } from './route-planning.js'
export type { PlanRoute, PlannedRoute, PlannerAnswer, RouteSearch } from './route-search.js'
export { SEARCH_BATCH, withinBudget } from './route-store.js'
export {
  checkSigns,
  learnSign,
  parseSigns,
  placeSigns,
  recallSigns,
  seesNewSign,
  type Sign,
} from './signs.js'
export { slopeAlong } from './slope.js'
export { listStanding } from './standing.js'
export { clearTolls, hasTolls, masksInUse, setToll, tollOf, tollTableOf } from './tolls.js'
