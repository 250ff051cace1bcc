/** Which algorithm each level uses for an agent, and the agent's preferences that those algorithms heed. */
import { DEFAULT_CLEARANCE } from '../planning/planner.js'
import { f32, f64, i32, u8 } from '../storage/columns.js'
import { declareComponent, list, underOwnName } from './component.js'

/** The settings that choose among a slot's systems. */
export const LEVELS = ['route', 'following', 'avoidance', 'lookahead'] as const
export type Level = (typeof LEVELS)[number]

/** For each level, the names that the pipeline offers. The first is the default. */
export type Offers = Readonly<Record<Level, readonly string[]>>

/** In place of an index, for an agent that skips a level. */
export const SKIPPED = 255
/** In place of an index, for an agent that names no lookahead. It has the default, unless its `navigation` is lowered. */
export const UNNAMED = 254

/** Indices into the offers. */
export const Algorithm = declareComponent('Algorithm', {
  route: u8(),
  following: u8(),
  avoidance: u8(),
  lookahead: u8({ initial: UNNAMED }),
})

/** A point of a drawn route. */
export const DRAWN_X = 0
export const DRAWN_Y = 1
export const DRAWN_CELL = 2
export const DRAWN_WIDTH = 3

export const RoutePreferences = underOwnName(
  declareComponent('RoutePreferences', {
    /** Metres that routes keep between the body and the walls, where there is room. */
    clearance: f64({ initial: DEFAULT_CLEARANCE }),
    /** From -1, along the right wall, to 1, along the left. */
    side: f32({ initial: -0.5 }),
    /** How much a crowded way costs beside its length. */
    crowdAversion: f32({ initial: 5 }),
    /** Seconds that the agent keeps behind the crowd ahead; 0 for one who closes right up. */
    timeGap: f64(),
    /** The cost of a metre, for each of the environment's kinds of terrain; empty if they all cost 1. */
    terrainCosts: list(f32()),
    /** The points of the route that the user drew, with NaN for a missing z. */
    via: list(f64({ width: 3 })),
    /** Where the agent fits at each of those, and how many of them lie behind it. */
    drawn: list(f64({ width: DRAWN_WIDTH })),
    drawnPassed: i32(),
  }),
)
