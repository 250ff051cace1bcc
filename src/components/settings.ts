import * as v from 'valibot'
import { keysSchema, pointSchema } from '../environment/description.js'
import type { Point } from '../geometry/point.js'
import { between, fields, flag, oneOf, text, wholeBetween } from '../input/parse.js'
import { terrainSchema } from '../planning/terrain-costs.js'
import type { Component } from './component.js'
import { destinationSchema, waypointSchema, type Destination, type Waypoint } from './destination.js'

/** The paper's three variants, from the least to the most that an agent thinks. */
export const NAVIGATIONS = ['ca-only', 'standard', 'strategic'] as const

/** The same names serve `addAgent`, profiles and scenario agents. */
export interface AgentSettings {
  /** Metres; 0.25 by default. */
  radius?: number
  /** Kilograms; 80 by default. */
  mass?: number
  /** Preferred speed in m/s; `[min, max]` draws one. 1.2 by default. */
  speed?: number | readonly number[]
  /** Metres a second squared, for starting, turning and braking. With `null`, the default, it relaxes as in the paper. */
  acceleration?: number | null
  /** The most radians a second that it turns. It goes only the way that it faces. `null`, the default, is no limit. */
  turnRate?: number | null
  /** Stands still, and keeps its goal for when this is false again. */
  paused?: boolean
  /** Without a goal the agent is idle, and gives way. */
  goal?: Destination
  /** Where to go, in turn, before the goal. Without a goal, the last one is the goal. */
  waypoints?: readonly Waypoint[]
  /** The agent arrives this near its goal; 0.5 m by default. */
  arrivalRadius?: number
  /** `'stay'` in the library and `'remove'` in scenarios, by default. */
  onArrival?: 'stay' | 'remove'
  /** Never moves and cannot be pushed. */
  fixed?: boolean
  /** The lower gives way to the higher, standing or walking. 0 by default. */
  priority?: number
  /** The layers that the agent is on, as 32 bits. 1 by default. */
  avoidanceLayers?: number
  /** The agent avoids, and is pushed by, only those whose layers meet these 32 bits. All by default. */
  avoidanceMask?: number
  /** Uses less than the pipeline offers. */
  navigation?: (typeof NAVIGATIONS)[number]
  /** The paper's T_R: seconds between searches for another route. 2 by default; `null` is never. */
  replanInterval?: number | null
  /** The paper's W: how many times longer another route may be. 1.2 by default; `null` is no limit. */
  maxDetour?: number | null
  /** The paper's Strict: when no other route will do, keep to the present one's side of each obstacle. */
  strict?: boolean
  /** `'shortest'`, `'side'`, `'density'`, `'weighted'` or `'drawn'`. Each level defaults to the first in its slot. */
  route?: string
  /** `'visible'`, `'irm'` or `'miran'`. */
  following?: string
  /** `'sampling'`, `'orca'`, `'moussaid'`, `'karamouzas'` or `'continuum'`. */
  avoidance?: string
  /** Metres that routes keep between the body and the walls where there is room; 0.5 by default. */
  clearance?: number
  /** For side routes: from -1, along the right wall, to 1, along the left. -0.5 by default. */
  side?: number
  /** For density routes: how much a crowded way costs beside its length. 5 by default. */
  crowdAversion?: number
  /** Under `adaptive()`: seconds of walking that the agent keeps between it and the crowd ahead. 0 by default. */
  timeGap?: number
  /** For weighted routes and MIRAN: the cost of a metre by type of region. Other ground costs 1; `null` forbids. */
  terrain?: Readonly<Record<string, number | null>>
  /** The names of the keys that it holds, for gates and links. None by default. */
  keys?: readonly string[]
  /** For drawn routes: the points to go by on the way to the goal. Without a goal, the last one is the goal. */
  via?: readonly Point[]
  /** `'none'` or, in a pipeline that holds `lookahead()`, `'discrete'`, `'continuum'` or `'hybrid'`. */
  lookahead?: string
  /** In a pipeline that holds `socialGroups()`: a whole number, which those who walk together share. `null` is none. */
  group?: number | null
  /** The named set of settings that fills in whatever is not given here. */
  profile?: string
}

const SPEED = 'a speed from 0 to 1000 m/s, or [min, max]'
const speed = between(0, 1000, SPEED)
const speedRange = v.pipe(
  v.array(speed, SPEED),
  v.length(2, SPEED),
  v.check(([least, most]) => least <= most, SPEED),
)
const limit = v.nullable(between(0, Infinity, 'a number of 0 or more, or null for no limit'))
const rate = v.nullish(between(0.001, 1e6, 'a number from 0.001 to 1e6, or null'))

/** With or without a sign, since `~2` and `1 << 31` are negative. */
const bits = wholeBetween(-(2 ** 31), 2 ** 32 - 1)

export const radiusSchema = between(0.001, 1000, 'a radius from 0.001 to 1000 m')

/** For spreading into a schema that has further keys. */
export const settingsEntries = {
  radius: v.optional(radiusSchema),
  mass: v.optional(between(0.001, 1e9, 'a mass from 0.001 to 1e9 kg')),
  speed: v.optional(v.union([speed, speedRange], SPEED)),
  acceleration: rate,
  turnRate: rate,
  paused: v.optional(flag),
  goal: v.optional(destinationSchema),
  waypoints: v.optional(v.array(waypointSchema, 'a list of waypoints')),
  arrivalRadius: v.optional(between(0, 1e6)),
  onArrival: v.optional(oneOf(['stay', 'remove'])),
  fixed: v.optional(flag),
  priority: v.optional(between(-1e9, 1e9)),
  avoidanceLayers: v.optional(bits),
  avoidanceMask: v.optional(bits),
  navigation: v.optional(oneOf(NAVIGATIONS)),
  replanInterval: v.optional(limit),
  maxDetour: v.optional(limit),
  strict: v.optional(flag),
  route: v.optional(text),
  following: v.optional(text),
  avoidance: v.optional(text),
  clearance: v.optional(between(0, 1e6)),
  side: v.optional(between(-1, 1)),
  crowdAversion: v.optional(between(0, 1e6)),
  timeGap: v.optional(between(0, 60, 'a time from 0 to 60 s')),
  terrain: v.optional(terrainSchema),
  keys: v.optional(keysSchema),
  via: v.optional(v.array(pointSchema, 'a list of points')),
  lookahead: v.optional(text),
  group: v.nullish(wholeBetween(0, 2 ** 31 - 1)),
  profile: v.optional(text),
}

export const profilesSchema = v.record(v.string(), fields(settingsEntries), 'profiles by name')

/** An agent setting that a system brings. It is kept in a field of one number, whose `initial` is its default. */
export interface LevelSetting {
  component: Component
  field: string
  /** The range of a number. A field of whole numbers takes only those. */
  min?: number
  max?: number
  /** For a choice, such as `[false, true]` or `['calm', 'hurried']`. The field holds the index. */
  values?: readonly (string | boolean)[]
}
