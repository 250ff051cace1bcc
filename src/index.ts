export * from './system-api.js'
export { seededRandom, type Random } from './geometry/random.js'

export type { EnvironmentDescription } from './environment/description.js'
export {
  floorTriangles,
  medialAxis,
  outlines,
  type MedialAxis,
  type WallRing,
} from './environment/drawing.js'
export { addObstacle, removeObstacle } from './environment/edits/obstacles.js'
export { loadEnvironment, saveEnvironment } from './environment/saved.js'
export { createEnvironment, type Environment } from './environment/environment.js'
export { nearestPoint } from './environment/queries.js'
export { randomPoint } from './environment/random-point.js'
export { clearanceAt, raycast, visibilityPolygon, type RayHit } from './environment/sight-queries.js'

export { strategyFromCurve } from './strategy/from-route.js'
export { strategyFromVelocity, type Motion } from './strategy/from-velocity.js'
export { conflicts, type Side, type Strategy } from './strategy/strategy.js'
export { findRoute, type Route, type RouteOptions } from './planning/find-route.js'
export {
  findWeightedRoute,
  type WeightedRoute,
  type WeightedRouteOptions,
} from './planning/find-weighted-route.js'

export type { Destination, Waypoint } from './components/destination.js'
export type { AgentSettings } from './components/settings.js'
export type { Pipeline } from './schedule/pipeline.js'
export type { ThreadPool } from './schedule/run.js'
export { grid } from './systems/spatial-index/grid.js'
export { kdTree } from './systems/spatial-index/kd-tree.js'
export { strategicLevel, type ChoiceModel, type Conflict } from './systems/strategic-level.js'
export type { Sign } from './systems/remedies/signs.js'
export { sampling, type SamplingOptions } from './systems/avoidance/sampling.js'
export { orca } from './systems/avoidance/orca.js'
export { moussaid } from './systems/avoidance/moussaid.js'
export { karamouzas } from './systems/avoidance/karamouzas.js'
export { irm } from './systems/path-following/irm.js'
export { miran, type MiranOptions } from './systems/path-following/miran.js'
export { visibleFollowing } from './systems/path-following/visible.js'
export { shortestRoutes } from './systems/route-planning/shortest.js'
export { densityRoutes } from './systems/route-planning/density.js'
export { drawnRoutes } from './systems/route-planning/drawn.js'
export { sideRoutes } from './systems/route-planning/side.js'
export { weightedRoutes } from './systems/route-planning/weighted.js'
export { continuum } from './long-range/continuum.js'
export { lookahead } from './long-range/lookahead.js'
export type { LookaheadOptions } from './long-range/options.js'
export { adaptive } from './pipelines/adaptive.js'
export { caOnly, standard, strategic } from './pipelines/paper.js'

export { addAgent, agentStatus, removeAgent, type AgentOptions, type AgentStatus } from './crowd/agents.js'
export { drive, setGoal } from './crowd/control.js'
export { createCrowd, removeCrowd, setGuidance, type Crowd, type CrowdOptions } from './crowd/crowd.js'
export { onEvent, type CrowdEvent } from './crowd/events.js'
export { follow } from './crowd/follow.js'
export {
  agentNeighbours,
  agentRoute,
  agentsNear,
  agentStrategies,
  agentVisibility,
  type AgentStrategies,
} from './crowd/inspect.js'
export { agentLink, finishLink, type LinkProgress } from './crowd/links.js'
export { configureAgent } from './crowd/settings.js'
export { restore, type RestoreOptions } from './crowd/snapshot/restore.js'
export { snapshot } from './crowd/snapshot/snapshot.js'
export { step } from './crowd/step.js'
export { teleport } from './crowd/teleport.js'
export { update } from './crowd/update.js'
