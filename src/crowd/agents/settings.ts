/** Agent settings into components. */
import { CA_ONLY } from '../../components/agent.js'
import { NAVIGATIONS, settingsEntries, type AgentSettings } from '../../components/settings.js'
import { keysNamed } from '../../environment/queries/gates.js'
import { expectPlace, MARKER_RADIUS } from '../../environment/queries/locate.js'
import { hashRandom } from '../../geometry/random.js'
import { fields, parseInput } from '../../input/parse.js'
import { costsByType, expectKnownTerrain } from '../../planning/terrain-costs.js'
import { expectAgent } from '../../schedule/expect.js'
import { fillList } from '../../schedule/run.js'
import { stir } from '../../schedule/turns.js'
import type { Crowd } from '../../schedule/types.js'
import { change, NONE, type NumberArray } from '../../storage/columns.js'
import { gateCode } from '../../systems/toolkit/gates.js'
import {
  drawRoute,
  isOnFoot,
  placeDrawing,
  positionOf,
  putOutOfGates,
  startOver,
} from '../../systems/toolkit/goals/goal-state.js'
import { settle } from '../../systems/toolkit/goals/settle.js'
import { stopsOf } from '../../systems/toolkit/goals/stops.js'
import { halt, scaleSpeed } from '../../systems/toolkit/motion/speed.js'
import { expectWaypointsSlot, setGoal } from '../control/control.js'
import { findAlgorithms } from './algorithms.js'
import { applyLevelSettings, expectLevels, schemaByCrowd } from './level-settings.js'
import { fullSettings } from './profiles.js'

/** The stream of random numbers that gives each agent its speed. */
const SPEED_STREAM = -1

const SHAPE_ROUTES = [
  'navigation',
  'route',
  'clearance',
  'side',
  'crowdAversion',
  'terrain',
  'keys',
  'avoidanceMask',
] as const

const settingsSchema = schemaByCrowd((more) => fields({ ...settingsEntries, ...more }))

/** Changes the given settings and keeps the rest. Naming a profile sets them all. */
export function configureAgent(crowd: Crowd, eid: number, changes: AgentSettings): void {
  expectAgent(crowd, eid, 'configureAgent')
  const given = parseInput(settingsSchema(crowd), changes, 'configureAgent')
  const settings = given.profile === undefined ? given : fullSettings(crowd.profiles, given, 'configureAgent')
  expectSettings(crowd, settings, 'configureAgent')
  const { Body, Crossing, Place } = crowd.components
  const girth = Body.radius[eid]
  const { radius = girth } = settings
  const isResized = radius !== girth
  if (isResized && Crossing.link[eid] === NONE) {
    if (Place.cell[eid] !== NONE)
      expectPlace(crowd.environment, positionOf(crowd, eid), radius, 'configureAgent: radius: the position')
    Body.radius[eid] = radius
    settle(crowd, eid, { girth })
  }
  applySettings(crowd, eid, settings)
  stir(crowd, eid)
  if (isResized) {
    Crossing.knowsLanding[eid] = 0
    crowd.largestRadius[0] = Math.max(crowd.largestRadius[0], radius)
    placeDrawing(crowd, eid)
  }
  if (isResized || SHAPE_ROUTES.some((key) => settings[key] !== undefined)) startOver(crowd, eid)
}

/** What the schema cannot know. It comes before any change, so that a refused call changes nothing. */
export function expectSettings(crowd: Crowd, settings: AgentSettings, where: string): void {
  findAlgorithms(crowd, settings, where)
  expectLevels(crowd, settings, where)
  expectWaypointsSlot(
    crowd,
    stopsOf(settings.waypoints ?? [], settings.goal ?? settings.via?.at(-1)).length,
    where,
  )
  expectKnownTerrain(crowd.environment, settings.terrain ?? {}, `${where}: terrain`)
  settings.via?.forEach((point, i) =>
    expectPlace(crowd.environment, point, MARKER_RADIUS, `${where}: via[${i}]`),
  )
}

export function applySettings(crowd: Crowd, eid: number, settings: AgentSettings): void {
  const { Agent, Body, Goal, Choice, Algorithm, RoutePreferences } = crowd.components
  const { speed, navigation, onArrival, terrain, via } = settings
  const set = (column: NumberArray, value: number | boolean | null | undefined): void => {
    if (value !== undefined) change(column, eid, Number(value ?? Infinity))
  }
  const share = hashRandom(crowd.seed, SPEED_STREAM, Agent.serial[eid])
  set(Body.speed, typeof speed === 'object' ? speed[0] + (speed[1] - speed[0]) * share : speed)
  if (speed !== undefined) set(Body.ownSpeed, 0)
  set(Body.paused, settings.paused)
  if (speed !== undefined || settings.paused !== undefined) scaleSpeed(crowd, eid, 1)
  for (const key of ['acceleration', 'turnRate'] as const)
    set(Body[key], settings[key] === null ? 0 : settings[key])
  set(
    Agent.profile,
    settings.profile === undefined ? undefined : crowd.profileNames.indexOf(settings.profile),
  )
  set(Body.radius, settings.radius)
  set(Body.mass, settings.mass)
  set(Body.fixed, settings.fixed)
  set(Body.priority, settings.priority)
  set(Body.avoidanceLayers, settings.avoidanceLayers)
  set(Body.avoidanceMask, settings.avoidanceMask)
  set(Agent.navigation, navigation && (crowd.plans ? NAVIGATIONS.indexOf(navigation) : CA_ONLY))
  set(Goal.arrivalRadius, settings.arrivalRadius)
  set(Goal.removesAgent, onArrival && onArrival === 'remove')
  set(Choice.replanInterval, settings.replanInterval)
  set(Choice.maxDetour, settings.maxDetour)
  set(Choice.strict, settings.strict)
  if (settings.fixed) halt(crowd, eid)
  for (const [level, index] of findAlgorithms(crowd, settings, '')) Algorithm[level][eid] = index
  set(RoutePreferences.clearance, settings.clearance)
  set(RoutePreferences.side, settings.side)
  set(RoutePreferences.crowdAversion, settings.crowdAversion)
  set(RoutePreferences.timeGap, settings.timeGap)
  if (terrain) fillList(crowd, RoutePreferences.terrainCosts, eid, costsByType(crowd.environment, terrain))
  if (settings.keys) {
    fillList(crowd, crowd.components.Place.keys, eid, keysNamed(crowd.environment, settings.keys))
    if (gateCode && isOnFoot(crowd, eid)) putOutOfGates(crowd, eid)
  }
  applyLevelSettings(crowd, eid, settings)
  const goal = settings.goal ?? via?.at(-1)
  // A new drawing makes a new order, even to the same goal.
  if (via && goal) setGoal(crowd, eid, null)
  if (goal || settings.waypoints) setGoal(crowd, eid, goal ?? null, settings.waypoints)
  if (via) drawRoute(crowd, eid, via)
}
