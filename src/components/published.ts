/** The built-in components and fields that users are promised. The rest may change in any release. */
import type { List } from './list.js'

/** Index the arrays by entity id. Lengths are in metres, and times in seconds. */
export type PublishedStores = {
  /** `serial` counts from 1 in order of creation. Break ties by it, and never by entity id. `profile` is an index of `profileNames`. */
  readonly Agent: { serial: Int32Array; profile: Int32Array }
  readonly Position: { x: Float64Array; y: Float64Array; z: Float64Array }
  /** `knockX` and `knockY` are the part of it that is left of a `knockBack`. */
  readonly Velocity: { x: Float64Array; y: Float64Array; knockX: Float64Array; knockY: Float64Array }
  /** Where to draw the agent, as `update` interpolates it. The heading is in radians, counter-clockwise from +x. */
  readonly Pose: { x: Float64Array; y: Float64Array; z: Float64Array; heading: Float64Array }
  /** Where it looks: the velocity that it would have if nobody pushed it. Zero until it walks. */
  readonly Gaze: { x: Float64Array; y: Float64Array }
  /**
   * The settings of these names, which `configureAgent` changes. `acceleration` and `turnRate` are 0 for none.
   * `speed` is 0 while the agent is paused, and `terrainSpeeds` changes it.
   */
  readonly Body: {
    radius: Float64Array
    mass: Float64Array
    speed: Float64Array
    fixed: Uint8Array
    paused: Uint8Array
    acceleration: Float64Array
    turnRate: Float64Array
    priority: Float64Array
    avoidanceLayers: Int32Array
    avoidanceMask: Int32Array
  }
  /** The place that it is going to, whether it is still on its way, how near is near enough, and whether arriving removes it. */
  readonly Goal: {
    x: Float64Array
    y: Float64Array
    /** The height of its floor, or NaN where that is not known. */
    z: Float64Array
    active: Uint8Array
    arrivalRadius: Float64Array
    removesAgent: Uint8Array
  }
  /** The velocity that `drive` asks for, while it does. */
  readonly Drive: { active: Uint8Array; x: Float64Array; y: Float64Array }
  /**
   * The agent whom it follows, or -1, and whether `follow` was given a distance. `follow` sets `isNew`, and `pursuit` clears
   * it. While `pursuit` sets `keepsPace` for one who has arrived, `leaders` gives it no new goal. While it sets
   * `isChasing`, the leader runs, and `arrival` leaves it to `pursuit` to tell when the agent has caught up.
   */
  readonly Follow: {
    leader: Int32Array
    hasDistance: Uint8Array
    isNew: Uint8Array
    keepsPace: Uint8Array
    isChasing: Uint8Array
  }
  /** The link that it is on, or -1, and for how long it has been. */
  readonly Crossing: { link: Int32Array; seconds: Float64Array }
  /** The settings of these names. */
  readonly RoutePreferences: {
    clearance: Float64Array
    side: Float32Array
    crowdAversion: Float32Array
    timeGap: Float64Array
  }
  /** Metres along its route to the nearest point, and to the point that it aims at (topology paper, A.2.2). */
  readonly Progress: { reference: Float64Array; attraction: Float64Array }
  /** The settings of these names, for a choice model to read. */
  readonly Choice: { replanInterval: Float64Array; maxDetour: Float64Array; strict: Uint8Array }
  /** Entity ids, nearest first: all who touch the agent, and the nearest of those whom it sees. */
  readonly Neighbours: { agents: List<Int32Array> }
  /**
   * What path following asks for, the distance to the point that it aims at, whether it will stop there, whether
   * a level has already set its speed for the crowd ahead, and whether a level keeps it in place among companions.
   * `sampling` swerves little for an agent who keeps its lane, and not at all for one in single file.
   */
  readonly PreferredVelocity: {
    x: Float64Array
    y: Float64Array
    reach: Float64Array
    isFinal: Uint8Array
    isPaced: Uint8Array
    isInFormation: Uint8Array
    isInLane: Uint8Array
    isInFile: Uint8Array
  }
  /** What avoidance chose, and whether the agent brakes to it, which is quicker than relaxing. */
  readonly NewVelocity: { x: Float64Array; y: Float64Array; isBraking: Uint8Array }
  /** Whether path following and avoidance pass a stretch of wall on different sides. */
  readonly Strategies: { inConflict: Uint8Array }
  /** Newtons, which integration uses up. */
  readonly Force: { x: Float64Array; y: Float64Array }
}

/** The same names, for the code that puts these on each agent's entity. */
// prettier-ignore
export const PUBLISHED: Record<keyof PublishedStores, true> = {
  Agent: true, Position: true, Velocity: true, Pose: true, Gaze: true, Body: true, Goal: true, Drive: true, Follow: true,
  Crossing: true, RoutePreferences: true, Progress: true, Choice: true, Neighbours: true, PreferredVelocity: true,
  NewVelocity: true, Strategies: true, Force: true,
}
