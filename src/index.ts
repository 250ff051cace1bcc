export {
  agentAlgorithm,
  agentStatus,
  avoidWith,
  canSee,
  crossesForbidden,
  cutAtWall,
  defineComponent,
  defineOffer,
  defineSystem,
  entity,
  f32,
  f64,
  i32,
  isTurnOf,
  lengthen,
  list,
  nextBend,
  obeys,
  offerVelocity,
  PasserbyError,
  perCrowd,
  reserve,
  stepsIn,
  storeOf,
  u8,
  type AvoidanceMethod,
  type Component,
  type CrowdView,
  type LevelSetting,
  type List,
  type Offer,
  type Point,
  type Ring,
  type Store,
  type System,
  type Vector,
} from './systems/toolkit/index.js'
export type { AgentStatus } from './systems/toolkit/agents.js'
export { seededRandom, type Random } from './geometry/random.js'

export type { EnvironmentDescription } from './environment/description.js'
export {
  floorTriangles,
  medialAxis,
  outlines,
  type MedialAxis,
  type WallRing,
} from './environment/queries/drawing.js'
export { addObstacle, removeObstacle } from './crowd/edits/obstacles.js'
export { setGate } from './crowd/edits/gates.js'
export { findRoute, findWeightedRoute, listGates, loadEnvironment } from './crowd/gates/queries.js'
export type { GateInfo, GateState } from './environment/queries/list-gates.js'
export { saveEnvironment } from './environment/saved.js'
export { createEnvironment } from './environment/create-environment.js'
export type { Environment } from './environment/environment.js'
export { nearestPoint } from './environment/queries/nearest-point.js'
export { randomPoint } from './environment/queries/random-point.js'
export { clearanceAt, raycast, visibilityPolygon, type RayHit } from './environment/queries/sight-queries.js'

export { strategyFromCurve } from './strategy/from-route.js'
export { strategyFromVelocity, type Motion } from './strategy/from-velocity.js'
export { conflicts, type Side, type Strategy } from './strategy/strategy.js'
export type { Route, RouteOptions } from './planning/find-route.js'
export type { WeightedRoute, WeightedRouteOptions } from './planning/find-weighted-route.js'

export type { Destination, Waypoint } from './components/destination.js'
export type { AgentSettings } from './components/settings.js'
export type { CrowdEvent } from './components/agent.js'
export { checkPipeline } from './schedule/check.js'
export { createPipeline } from './schedule/pipeline.js'
export type { Crowd, Pipeline, ThreadPool } from './schedule/types.js'
export { grid } from './systems/perception/grid.js'
export { kdTree } from './systems/perception/kd-tree.js'
export { strategicLevel, type ChoiceModel, type Conflict } from './systems/strategy/strategic-level.js'
export type { Sign } from './systems/toolkit/routes/signs.js'
export { sampling, type SamplingOptions } from './systems/avoidance/sampling.js'
export { orca } from './systems/avoidance/orca.js'
export { moussaid } from './systems/avoidance/moussaid.js'
export { karamouzas } from './systems/avoidance/karamouzas.js'
export { terrainSpeeds } from './systems/motion/terrain-speeds.js'
export { irm } from './systems/following/irm.js'
export { miran, type MiranOptions } from './systems/following/miran.js'
export { visibleFollowing } from './systems/following/visible.js'
export { shortestRoutes } from './systems/routing/shortest.js'
export { densityRoutes } from './systems/routing/density.js'
export { drawnRoutes } from './systems/routing/drawn.js'
export { sideRoutes } from './systems/routing/side.js'
export { weightedRoutes } from './systems/routing/weighted.js'
export { continuum } from './systems/mid-term/long-range/continuum.js'
export { lookahead } from './systems/mid-term/long-range/lookahead.js'
export type { LookaheadOptions } from './systems/mid-term/long-range/options.js'
export { adaptive } from './pipelines/adaptive.js'
export { caOnly, standard, strategic } from './pipelines/paper.js'

export { addAgent, removeAgent, type AgentOptions } from './crowd/agents/agents.js'
export { drive, setGoal } from './crowd/control/control.js'
export { createCrowd, removeCrowd, setGuidance, type CrowdOptions } from './crowd/crowd.js'
export { onEvent } from './crowd/events.js'
export { follow, type FollowOptions } from './crowd/control/follow.js'
export { knockBack } from './crowd/control/knock-back.js'
export { setGroupGoal, type Formation, type GroupGoalOptions } from './crowd/control/group/group-goal.js'
export {
  agentNeighbours,
  agentRoute,
  agentsNear,
  agentStrategies,
  agentVisibility,
  type AgentStrategies,
} from './crowd/agents/inspect.js'
export { agentLink, finishLink, type LinkProgress } from './crowd/control/links.js'
export { configureAgent } from './crowd/agents/settings.js'
export { restore, type RestoreOptions } from './crowd/snapshot/restore.js'
export { snapshot } from './crowd/snapshot/snapshot.js'
export { step } from './crowd/step.js'
export { teleport } from './crowd/control/teleport.js'
export { update } from './crowd/update.js'
