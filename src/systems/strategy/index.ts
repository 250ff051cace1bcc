export { strategicLevel, type ChoiceModel, type Conflict } from './strategic-level.js'
export { strategyConversion } from './strategy-conversion.js'
