/** An agent as a physical thing. */
import { f64, i32, u8 } from '../storage/columns.js'
import { declareComponent, list, TRANSIENT } from './component.js'

/** Metres. */
export const Position = declareComponent('Position', { x: f64(), y: f64(), z: f64() })

/** Metres a second. */
export const Velocity = declareComponent('Velocity', {
  x: f64(),
  y: f64(),
  /** The part of it that is left of a knock. */
  knockX: f64(),
  knockY: f64(),
})

/** The paper's viewing direction: the velocity that the agent would have if nobody pushed it. Zero until it walks. */
export const Gaze = declareComponent('Gaze', { x: f64(), y: f64() })

export const Body = declareComponent('Body', {
  radius: f64(),
  mass: f64(),
  /** The preferred speed. While a pause or the ground changes it, `ownSpeed` holds the setting; else that is 0. */
  speed: f64(),
  ownSpeed: f64(),
  paused: u8(),
  fixed: u8(),
  /** Each is 0 for an agent who has no such limit. */
  acceleration: f64(),
  turnRate: f64(),
  priority: f64(),
  /** 32 bits each, so the highest reads as a sign. */
  avoidanceLayers: i32({ initial: 1 }),
  avoidanceMask: i32({ initial: ~0 }),
})

/** Where the position is on the mesh. */
export const Place = declareComponent('Place', {
  /** None for an agent that is off the mesh: on a link, or stuck where its body has no room. */
  cell: i32(),
  /** The position for which this holds. If `Position` differs, the game has written it. */
  x: f64(),
  y: f64(),
  /** No wall is nearer than this. It shrinks as the agent moves, and saves most agents most wall queries. */
  clearance: f64(),
  /** The keys that it holds, which decide where else it may be. They are indices of the environment's `keyNames`. */
  keys: list(i32()),
})

/** Newtons from the bodies and walls that the agent touches. */
export const Force = declareComponent('Force', { x: f64(), y: f64() }, TRANSIENT)
