export { INTEGRATING, moveBody } from './move.js'
export {
  findChosenVelocity,
  foreseeVelocity,
  FORESEEING,
  relaxationTimeOf,
  responseOf,
  turnGaze,
} from './response.js'
export { halt, scaleSpeed, stoppingSpeed } from './speed.js'
export { groundValues, valueOfGround } from './ground.js'
