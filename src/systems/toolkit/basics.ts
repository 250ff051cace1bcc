export {
  defineCache,
  defineTransient,
  entity,
  list,
  perCrowd,
  type Component,
  type Store,
} from '../../components/component.js'
export { defineComponent } from '../../components/define-component.js'
export type { List } from '../../components/list.js'
export type { LevelSetting } from '../../components/settings.js'
export { SAME_FLOOR } from '../../environment/heights.js'
export { Disc as Spot } from '../../environment/mesh.js'
export { angleOf, unitVector } from '../../geometry/angle.js'
export {
  clamp,
  cross,
  nearestFraction,
  norm,
  segmentDistanceSquared,
  type Point,
  type Ring,
  type Vector,
} from '../../geometry/point.js'
export { findLeastOutside, HalfPlanes, type HalfPlane } from '../../geometry/half-planes.js'
export { hashRandom } from '../../geometry/random.js'
export { PasserbyError, quote } from '../../input/error.js'
export { defineSystem } from '../../schedule/system.js'
export { decisionRound, isDeciding } from '../../schedule/turns.js'
export type { Crowd, CrowdView, Declarations, System } from '../../schedule/types.js'
export { agentAlgorithm, lengthen, reserve, storeOf, writeList } from '../../schedule/view.js'
export { f32, f64, i32, NONE, u8 } from '../../storage/columns.js'
export { IdList, RecordList } from '../../storage/scratch.js'
export {
  agentStatus,
  hasEvent,
  hasTerrainCosts,
  isStrategic,
  isTurnOf,
  knownClearance,
  largestRadius,
  raiseEvent,
  stepsIn,
  touchRange,
  usesRoutes,
} from './agents.js'
export { Heading } from './heading.js'
export { readOptions, type OptionRule } from './options.js'
