export { INTEGRATING, moveBody } from './move.js'
export {
  findChosenVelocity,
  foreseeVelocity,
  FORESEEING,
  relaxationTimeOf,
  responseOf,
  turnGaze,
} from './response.js'
