/** What the game, rather than a goal, tells an agent to do, and what it gets back for drawing. */
import { f64, u8 } from '../storage/columns.js'
import { declareComponent, entity } from './component.js'

/** The velocity that a player asks for. */
export const Drive = declareComponent('Drive', { active: u8(), x: f64(), y: f64() })

export const Follow = declareComponent('Follow', {
  /** The agent whom this one follows. */
  leader: entity(),
  /** Set once anyone has followed this one, so that removing any other needs no search. */
  isFollowed: u8(),
  /** The gap that it keeps, if `follow` was given one. */
  hasDistance: u8(),
  distance: f64(),
  /** Whether it has only just been told to follow, and whether it has caught up with a leader who moves on. */
  isNew: u8(),
  keepsPace: u8(),
  /** Whether its leader runs, so that the end of its route is no place to arrive. */
  isChasing: u8(),
})

const pose = () => ({ x: f64(), y: f64(), z: f64(), heading: f64() })

/** Where to draw the agent, as `update` interpolates it. The heading is in radians, counter-clockwise from +x. */
export const Pose = declareComponent('Pose', pose())

/** The pose before the last step. */
export const LastPose = declareComponent('LastPose', pose())
