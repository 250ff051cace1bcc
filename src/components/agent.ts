import { i32, u8 } from '../storage/columns.js'
import { declareComponent, perCrowd } from './component.js'

export const STATUSES = ['idle', 'walking', 'arrived', 'unreachable'] as const
export const IDLE = 0
export const WALKING = 1
export const ARRIVED = 2
export const UNREACHABLE = 3

/** An event's bit is `1 << index`. */
export const EVENTS = ['conflict', 'replanned', 'unreachable', 'arrived', 'waypoint', 'link'] as const
/** What `onEvent` can listen for. */
export type CrowdEvent = (typeof EVENTS)[number]
export const ON_CONFLICT = 1
export const ON_REPLANNED = 2
export const ON_UNREACHABLE = 4
export const ON_ARRIVED = 8
export const ON_WAYPOINT = 16
export const ON_LINK = 32

/** Indices of the `navigation` setting. */
export const CA_ONLY = 0
export const STRATEGIC = 2

/** What makes an entity an agent. */
export const Agent = declareComponent('Agent', {
  /** Counts from 1 in order of creation; 0 for no agent. Ties and random draws go by this, never by entity id. */
  serial: i32(),
  status: u8(),
  navigation: u8(),
  /** An index of the crowd's profile names. */
  profile: i32(),
  /** Bits for what happened in this step. */
  events: u8(),
  /** Whether the crowd made the entity, and may therefore remove it. */
  ownsEntity: u8(),
  /** For `schedule/turns.ts`: how long it has been at rest, what it is spared in this step, and who must decide at once. */
  rest: u8(),
  excused: u8(),
  isStirred: u8(),
  areAllStirred: perCrowd(u8()),
})
