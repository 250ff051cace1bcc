export {
  strategicLevel,
  type ChoiceModel,
  type Conflict,
  type StrategicLevelOptions,
} from './strategic-level.js'
export { strategyConversion } from './strategy-conversion.js'
