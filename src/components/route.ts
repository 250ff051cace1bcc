/** Where an agent is going, and by which way. */
import { f32, f64, i32, NONE, u8 } from '../storage/columns.js'
import { declareComponent, list } from './component.js'

/** One of several goals: its place, then the x, y and z that were asked for. */
export const CHOICE_X = 0
export const CHOICE_Y = 1
export const CHOICE_CELL = 2
export const CHOICE_ASKED = 3
export const CHOICE_WIDTH = 6

export const Goal = declareComponent('Goal', {
  /** The point that the game named, with NaN for a missing z, and the nearest place to it where the agent fits. */
  asked: f64({ width: 3 }),
  x: f64(),
  y: f64(),
  /** The height of its floor, where that is known. */
  z: f64({ initial: NaN }),
  /** None for a goal that is nowhere near the free space. */
  cell: i32(),
  /** Where there are several goals, all of them. The fields above then hold the best. */
  choices: list(f64({ width: CHOICE_WIDTH })),
  /** Whether the agent is still on its way. */
  active: u8(),
  arrivalRadius: f64(),
  removesAgent: u8(),
  /** The number that those who were sent by one `setGroupGoal` share, or 0. */
  group: i32(),
  /** For a member of a group: the record of its order, and pairs of an obstacle's label and the side that all take. */
  groupOrder: list(f64()),
  sides: list(i32()),
})

/** A route's point: relative to the route's end, with its distance from the route's start. */
export const POINT_X = 0
export const POINT_Y = 1
export const POINT_DISTANCE = 2
export const POINT_WIDTH = 3

/** A later walk of a journey: its ends, and its length. */
export const LEG_FROM_X = 0
export const LEG_FROM_Y = 1
export const LEG_TO_X = 2
export const LEG_TO_Y = 3
export const LEG_LENGTH = 4
export const LEG_WIDTH = 5

/** How many passages an agent remembers having come through (section 5.2.3). */
export const REMEMBERED_EXITS = 3

/**
 * Which standing bodies an agent's routes go round. It heeds none until it meets one. Where fixed ones shut every way,
 * it goes round those that it can, and waits before the first that it cannot.
 */
export const HEEDS_NONE = 0
export const HEEDS_ALL = 1
export const HEEDS_FIXED = 2
export const SHUT_OUT = 3
export const WAITS = 4

export const Route = declareComponent('Route', {
  points: list(f32({ width: POINT_WIDTH })),
  /** The passages that it crosses, and the distance to each. */
  exits: list(i32()),
  exitDistances: list(f32()),
  /** The goal or, for a partial route, the nearest place to it. */
  endX: f64(),
  endY: f64(),
  endZ: f64({ initial: NaN }),
  endCell: i32(),
  /** The link at its end, if that is not the goal, and the cost of the journey from there on. */
  link: i32({ initial: NONE }),
  costBeyond: f64(),
  /** The walks that come after that link. */
  laterLegs: list(f64({ width: LEG_WIDTH })),
  /** Set when an edit may have spoilt the journey, so that the next search reports it if the journey changes. */
  isInDoubt: u8(),
  /** Set when an edit has spoilt only part of the route, so that the next search can stop on reaching the rest. */
  keepsTail: u8(),
  /** Set when the agent's planner said that there is no way. Any edit may change that, even one that adds an obstacle. */
  wasRefused: u8(),
  /** The last passages of earlier routes to this goal, latest first. */
  earlierExits: i32({ width: REMEMBERED_EXITS, initial: NONE }),
  /** The step since which the agent has been waiting for a new route, if it is. */
  wantedSince: i32({ initial: NONE }),
  /** While a planner runs: a number for the agents with whom it shares a search, or 0. */
  searchGroup: i32(),
  /** `HEEDS_NONE` or one of its like. */
  heeds: u8(),
  /** The step of its last search. */
  searchedAt: i32(),
})

/** The stretch in hand: two points, and the distance along the route to the next exit. */
export const NEXT_POINT = 3
export const NEXT_EXIT = 6
export const STRETCH_WIDTH = 7

/** How far along its route the agent is (A.2.2). */
export const Progress = declareComponent('Progress', {
  /** The point that starts the segment on which the reference point lies. */
  segment: i32(),
  /** How many of the route's exits lie behind the reference point. */
  exitsPassed: i32(),
  /** Distances along the route to the reference point and to the attraction point. */
  reference: f64(),
  attraction: f64(),
  /** A copy of that segment, which is kept from step to step, since routes lie far apart in memory. */
  stretch: f32({ width: STRETCH_WIDTH }),
})

/** The link that an agent is on, and for how long it has been. */
export const Crossing = declareComponent('Crossing', {
  link: i32({ initial: NONE }),
  seconds: f64(),
  /** Where its body fits at the far end, once that has been worked out. There is no cell if it fits nowhere. */
  knowsLanding: u8(),
  landingX: f64(),
  landingY: f64(),
  landingZ: f64(),
  landingCell: i32({ initial: NONE }),
})
