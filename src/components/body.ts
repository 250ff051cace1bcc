/** An agent as a physical thing. */
import { f64, i32, u8 } from '../storage/columns.js'
import { defineComponent, TRANSIENT } from './component.js'

/** Metres. */
export const Position = defineComponent('Position', { x: f64(), y: f64(), z: f64() })

/** Metres a second. */
export const Velocity = defineComponent('Velocity', { x: f64(), y: f64() })

/** The paper's viewing direction: the velocity that the agent would have if nobody pushed it. Zero until it walks. */
export const Gaze = defineComponent('Gaze', { x: f64(), y: f64() })

export const Body = defineComponent('Body', {
  radius: f64(),
  mass: f64(),
  /** The preferred speed. */
  speed: f64(),
  fixed: u8(),
  priority: f64(),
  /** 32 bits each, so the highest reads as a sign. */
  avoidanceLayers: i32({ initial: 1 }),
  avoidanceMask: i32({ initial: ~0 }),
})

/** Where the position is on the mesh. */
export const Place = defineComponent('Place', {
  /** None for an agent that is off the mesh: on a link, or stuck where its body has no room. */
  cell: i32(),
  /** The position for which this holds. If `Position` differs, the game has written it. */
  x: f64(),
  y: f64(),
  /** No wall is nearer than this. It shrinks as the agent moves, and saves most agents most wall queries. */
  clearance: f64(),
})

/** Newtons from the bodies and walls that the agent touches. */
export const Force = defineComponent('Force', { x: f64(), y: f64() }, TRANSIENT)
