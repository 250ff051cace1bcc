/** The order that the game last gave an agent, beyond the goal in hand. */
import { f32, f64, i32, NONE, u8 } from '../storage/columns.js'
import { declareComponent, list, underOwnName } from './component.js'

/** A point of an order, as it was given: its x, y and z or NaN, what it begins, and the seconds to wait at its stop. */
export const STOP_JOINT = 3
export const STOP_WAIT = 4
export const STOP_WIDTH = 5
/** A point begins a stop, or another of a stop's targets, or is a further corner of an area. */
export const NEW_STOP = 0
export const NEW_TARGET = 1
export const NEW_CORNER = 2

export const Waypoints = underOwnName(
  declareComponent('Waypoints', {
    /** The waypoints and the goal, unless the order is a single point, and the record that begins the stop in hand. */
    stops: list(f64({ width: STOP_WIDTH })),
    stop: i32(),
    /** The step in which the agent sets off for that stop, if it is waiting. */
    leavesAt: f64({ initial: NONE }),
  }),
)

export const RepeatedOrder = underOwnName(
  declareComponent('RepeatedOrder', {
    /** How far repeated orders have moved the goal since the agent last asked for a route. */
    driftX: f32(),
    driftY: f32(),
    /** Set when an agent who has had its answer gets the same order again. */
    isReminded: u8(),
    /** The step until which the order counts as one that the game keeps repeating. */
    standsUntil: i32(),
  }),
)
