/** What an agent knows of its surroundings. */
import { PIECE_WIDTH } from '../environment/queries/visibility.js'
import { f32, f64, i32 } from '../storage/columns.js'
import { declareComponent, list, perCrowd, TRANSIENT } from './component.js'

/** The agents, ordered so that those who are near each other lie in a few runs, or else listed for each agent. */
export const SpatialIndex = declareComponent(
  'SpatialIndex',
  {
    eid: perCrowd(i32()),
    x: perCrowd(f64()),
    y: perCrowd(f64()),
    /** The kind of index and its dimensions. */
    layout: perCrowd(f64({ width: 10 })),
    /** For a grid: where each cell's run starts. */
    cellStart: perCrowd(i32()),
    /** For a user's index: the entity ids that may be near the agent. */
    nearby: list(i32()),
    /** Metres within which the last search found enough. The next starts there, but finds the same either way. */
    lastRange: f32(),
  },
  TRANSIENT,
)

/** The pieces of wall that bound the agent's visibility polygon, counter-clockwise and relative to the agent. */
export const Sight = declareComponent(
  'Sight',
  { walls: list(f32({ width: PIECE_WIDTH })), range: f64() },
  TRANSIENT,
)

export const Neighbours = declareComponent(
  'Neighbours',
  {
    /** Entity ids, nearest first: all who touch the agent, and the nearest of those whom it sees. */
    agents: list(i32()),
    /** Agents with a higher serial number were added after the lists were made, perhaps under a recycled id. */
    lastSerial: perCrowd(i32()),
  },
  TRANSIENT,
)
