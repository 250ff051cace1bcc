/**
 * The built-in fields that are facts: what the user said or can see. Every other built-in field is a cache.
 * The names on the left are the format's. They, and what their values mean, stay as they are when a field changes.
 */
import { Agent } from '../../components/agent.js'
import { Algorithm, RoutePreferences } from '../../components/algorithms.js'
import { Body, Gaze, Place, Position, Velocity } from '../../components/body.js'
import type { Fields } from '../../components/component.js'
import { Drive, Follow, LastPose, Pose } from '../../components/control.js'
import { Memory } from '../../components/memory.js'
import { Waypoints } from '../../components/orders.js'
import { Crossing, Goal } from '../../components/route.js'
import { Choice } from '../../components/steering.js'

export const factFields = (): Fields => ({
  'Agent.serial': Agent.fields.serial,
  'Agent.status': Agent.fields.status,
  'Agent.navigation': Agent.fields.navigation,
  'Agent.profile': Agent.fields.profile,
  'Agent.ownsEntity': Agent.fields.ownsEntity,
  'Position.x': Position.fields.x,
  'Position.y': Position.fields.y,
  'Position.z': Position.fields.z,
  'Velocity.x': Velocity.fields.x,
  'Velocity.y': Velocity.fields.y,
  'Velocity.knockX': Velocity.fields.knockX,
  'Velocity.knockY': Velocity.fields.knockY,
  'Gaze.x': Gaze.fields.x,
  'Gaze.y': Gaze.fields.y,
  'Pose.x': Pose.fields.x,
  'Pose.y': Pose.fields.y,
  'Pose.z': Pose.fields.z,
  'Pose.heading': Pose.fields.heading,
  'LastPose.x': LastPose.fields.x,
  'LastPose.y': LastPose.fields.y,
  'LastPose.z': LastPose.fields.z,
  'LastPose.heading': LastPose.fields.heading,
  'Body.radius': Body.fields.radius,
  'Body.mass': Body.fields.mass,
  'Body.speed': Body.fields.speed,
  'Body.fixed': Body.fields.fixed,
  'Body.keys': Place.fields.keys,
  'Body.ownSpeed': Body.fields.ownSpeed,
  'Body.paused': Body.fields.paused,
  'Body.acceleration': Body.fields.acceleration,
  'Body.turnRate': Body.fields.turnRate,
  'Body.priority': Body.fields.priority,
  'Body.avoidanceLayers': Body.fields.avoidanceLayers,
  'Body.avoidanceMask': Body.fields.avoidanceMask,
  'Goal.asked': Goal.fields.asked,
  'Goal.active': Goal.fields.active,
  'Goal.arrivalRadius': Goal.fields.arrivalRadius,
  'Goal.removesAgent': Goal.fields.removesAgent,
  'Goal.stops': Waypoints.fields.stops,
  'Goal.stop': Waypoints.fields.stop,
  'Goal.leavesAt': Waypoints.fields.leavesAt,
  'Crossing.link': Crossing.fields.link,
  'Crossing.seconds': Crossing.fields.seconds,
  'Drive.active': Drive.fields.active,
  'Drive.x': Drive.fields.x,
  'Drive.y': Drive.fields.y,
  'Follow.leader': Follow.fields.leader,
  'Follow.hasDistance': Follow.fields.hasDistance,
  'Follow.distance': Follow.fields.distance,
  'Choice.replanInterval': Choice.fields.replanInterval,
  'Choice.maxDetour': Choice.fields.maxDetour,
  'Choice.strict': Choice.fields.strict,
  'Algorithm.route': Algorithm.fields.route,
  'Algorithm.following': Algorithm.fields.following,
  'Algorithm.avoidance': Algorithm.fields.avoidance,
  'Algorithm.lookahead': Algorithm.fields.lookahead,
  'Taste.clearance': RoutePreferences.fields.clearance,
  'Taste.side': RoutePreferences.fields.side,
  'Taste.crowdAversion': RoutePreferences.fields.crowdAversion,
  'Taste.timeGap': RoutePreferences.fields.timeGap,
  'Taste.terrainCosts': RoutePreferences.fields.terrainCosts,
  'Taste.via': RoutePreferences.fields.via,
  'Taste.drawnPassed': RoutePreferences.fields.drawnPassed,
  'Memory.signs': Memory.fields.signs,
})

/** Without these, what is left is no agent. Any other fact that a snapshot lacks takes its default. */
export const REQUIRED_FACTS = ['Agent.serial', 'Agent.ownsEntity', 'Position.x', 'Position.y', 'Body.radius']
