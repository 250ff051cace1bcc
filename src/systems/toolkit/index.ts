/**
 * The toolkit: all that the built-in systems are written with, and so all that a user needs to replace one.
 * The mesh, the SIMD kernels and the layouts of private components lie behind it.
 */
export * from './basics.js'
export * from './goals/index.js'
export * from './routes/index.js'
export * from './perception/index.js'
export * from './following/index.js'
export * from './strategies/index.js'
export * from './motion/index.js'
export { Bend, findBend } from './routes/bends.js'
export {
  distanceToEnd,
  linkAhead,
  Mouth,
  oppositeLink,
  regionBeyond,
  roomBeyond,
  spotBeside,
} from './routes/mouths.js'
