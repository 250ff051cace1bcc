/** What each level wants the agent to do. */
import { PasserbyError, quote } from '../input/error.js'
import { f32, f64, i32, u8, type Column } from '../storage/columns.js'
import { CACHE, declareComponent, list, TRANSIENT, type Component } from './component.js'

/** The velocity that path following asks for. */
export const PreferredVelocity = declareComponent(
  'PreferredVelocity',
  {
    x: f64(),
    y: f64(),
    /** Metres to the attraction point. */
    reach: f64(),
    /** Whether the attraction point is where the agent will stop. */
    isFinal: u8(),
    /** Whether a level has already set the speed for the crowd ahead. Sampling then only steers. */
    isPaced: u8(),
    /** Whether a level keeps the agent in its place among companions. It then queues only once it is held up. */
    isInFormation: u8(),
    /** Whether the agent keeps its lane, and whether it walks in single file. Sampling then swerves little, or not at all. */
    isInLane: u8(),
    isInFile: u8(),
  },
  TRANSIENT,
)

/** The velocity that avoidance chose. */
export const NewVelocity = declareComponent(
  'NewVelocity',
  {
    x: f64(),
    y: f64(),
    /** For an agent that may need it: the best velocity that keeps to the levels above (section 5.2.2). */
    compliantX: f64(),
    compliantY: f64(),
    /** Whether the agent brakes to this velocity, which is quicker than relaxing. */
    isBraking: u8(),
    /** For an agent with an `acceleration`: the sine of the angle by which sampling has lately turned it left. */
    swerve: f32(),
  },
  TRANSIENT,
)

/** A piece of wall in `Sight`: the label of its obstacle, and the decisions of path following and of avoidance. */
export const OBSTACLE = 0
export const FOLLOWING = 1
export const AVOIDING = 2
export const DECISION_WIDTH = 3

/** The paper's S_F and S_C. */
export const Strategies = declareComponent(
  'Strategies',
  {
    obstacles: list(i32({ width: DECISION_WIDTH })),
    /** Whether S_F and S_C disagree about a stretch of wall. */
    inConflict: u8(),
    /** Bits for the conflicts of S_M, the strategy that further levels offer. */
    disputes: u8(),
  },
  TRANSIENT,
)

/** S_M disagrees with S_F about an obstacle, with S_C about an obstacle, or with S_C about an agent. */
export const WITH_ROUTE = 1
export const ABOUT_OBSTACLE = 2
export const ABOUT_AGENT = 4

/** What a level between path following and avoidance offers to the strategic level. */
export type Offer = Component<{
  /** @internal Whether it offered this agent a velocity in this step. */
  isMade: Column<Uint8Array>
  /** @internal That velocity. */
  x: Column<Float64Array>
  /** @internal */
  y: Column<Float64Array>
  /** @internal The one that it replaced. */
  formerX: Column<Float64Array>
  /** @internal */
  formerY: Column<Float64Array>
  /** One more than the last step in which the agent went against the offer. */
  overruledAt: Column<Int32Array>
}>

/** An offer's component is known by its name, since names are all that workers have of components. */
export const OFFER_PREFIX = 'Offer:'

/** Declares that a level has a strategy of its own. Its system lists this among its `writes`, and calls `offerVelocity`. */
export function defineOffer(level: string): Offer {
  if (typeof level !== 'string' || level === '')
    throw new PasserbyError(`defineOffer: expected the name of a level, got ${quote(level)}.`)
  const velocities = { x: f64(), y: f64(), formerX: f64(), formerY: f64() }
  return declareComponent(OFFER_PREFIX + level, { isMade: u8(), ...velocities, overruledAt: i32() }, CACHE)
}

/** A strategic level lists this among its `writes` if it may ask an agent who is not `strict` to comply. */
export const OwnChoice = declareComponent('OwnChoice', {}, TRANSIENT)

/** The choice model of section 5.1: T_R, W and Strict. */
export const Choice = declareComponent('Choice', {
  replanInterval: f64(),
  maxDetour: f64(),
  strict: u8(),
})
