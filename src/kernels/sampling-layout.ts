/**
 * The numbers that the sampling kernel reads, as offsets into one Float32Array. Both the WebAssembly kernel and its
 * plain twin import this file. Everything is relative to the agent, and turned so that it wants to go along +x.
 */

/** 15 angles at 2 speeds, and two repeats that fill the last vector of four. */
export const CANDIDATES = 32

/** By candidate: its direction, its angle in radians, and its speed as a share of the preferred speed. */
export const COSINES = 0
export const SINES = 32
export const ANGLES = 64
export const SHARES = 96

/** By candidate: its cost if it collides at once and the agent is at rest, and what each free metre takes off that. */
export const COSTS = 128
export const GAINS = 160

export const SPEED = 192
/** The angle of the agent's present velocity, and how much it counts: 1, or 0 for an agent at rest. */
export const PRESENT_ANGLE = 193
export const PRESENT_WEIGHT = 194
export const RADIUS = 195
/** Metres beyond which a collision with an agent, or with a wall, does not count. */
export const AGENT_HORIZON = 196
export const WALL_HORIZON = 197

/** Then come the neighbours, and after them the walls. */
export const RECORDS = 198

/** A neighbour's offset is multiplied by its nearness, which spares the kernel a division. */
export const AGENT_X = 0
export const AGENT_Y = 1
export const AGENT_VELOCITY_X = 2
export const AGENT_VELOCITY_Y = 3
/** One over the squared distance less the squared sum of the radii, which is taken as at least `LEAST_GAP`. */
export const AGENT_NEARNESS = 4
export const LEAST_GAP = 1e-6
export const AGENT_WIDTH = 5

/** From the right end, a unit direction and a length lead to the left end. */
export const WALL_X = 0
export const WALL_Y = 1
export const WALL_DIRECTION_X = 2
export const WALL_DIRECTION_Y = 3
export const WALL_LENGTH = 4
export const WALL_WIDTH = 5

/** One page of WebAssembly memory. */
export const CAPACITY = 16384

/** Metres: the paper's d_max. */
export const MAX_DISTANCE = 5
