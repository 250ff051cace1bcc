/** The memory of the kernel that finds each agent's nearest neighbours. Both the kernel and its caller import this. */

/** The grid and the rule, as offsets among 64-bit numbers. */
export const ORIGIN_X = 0
export const ORIGIN_Y = 1
export const COLUMN_DENSITY = 2
export const ROW_DENSITY = 3
export const COLUMNS = 4
export const ROWS = 5
/** Metres: the largest radius in the frame. */
export const LARGEST_RADIUS = 6

/** Then comes a batch of questions. */
export const QUESTIONS = 8
export const BATCH = 128
export const X = 0
export const Y = 1
/** Only those in this half-plane are seen; with zero, all are. */
export const AHEAD_X = 2
export const AHEAD_Y = 3
/** The agent's radius and its personal space. */
export const REACH = 4
/** Metres: the furthest to look, and where to start. The kernel replaces the second with the range that was enough. */
export const FULL_RANGE = 5
export const HINT = 6
/** How many are to be seen. */
export const WANTED = 7
export const SELF = 8
/** Only those whose layers meet these bits are found. */
export const MASK = 9
export const QUESTION_WIDTH = 10

/** The kernel gives up on an agent with more candidates than this. A power of two. */
export const MOST_RANKED = 64

/**
 * The answers, as offsets among 32-bit numbers. Each is a count, or -1, and then the neighbours, nearest first. A
 * neighbour is twice its entity id, and one more if it touches.
 */
export const ANSWERS = 2 * (QUESTIONS + BATCH * QUESTION_WIDTH)
export const ANSWER_WIDTH = MOST_RANKED + 2

/** Bytes at which the kernel's own lists start, and then the frame. */
export const SCRATCH = 4 * (ANSWERS + BATCH * ANSWER_WIDTH)
export const FRAME = SCRATCH + 8192

/** The frame holds the agents in cell order. Its arrays start at these multiples of 4 bytes for each that there is room for. */
export const ROUGH_X = 0
export const ROUGH_Y = 1
/** Those two are 32-bit, from the grid's corner, and only sift. These records decide. */
export const BODIES = 2
export const LAYERS = 10
/** Where each cell's run starts. This one is as long as the grid needs. */
export const CELL_STARTS = 11

/** A body's record, as offsets among 64-bit numbers. The last holds its entity id and its serial number. */
export const BODY_X = 0
export const BODY_Y = 1
export const BODY_RADIUS = 2
export const BODY_NAMES = 3
export const BODY_WIDTH = 4

/** A search starts this much wider than the last one needed, so that it seldom has to be repeated. */
export const RANGE_MARGIN = 1.1
/** The share of a position and a range by which a search is made wider, so that 32 bits lose nobody at its edge. */
export const ROUNDING = 1e-6
