/** The rules: catch the runner, take his key into the fort, and bring down the warlord. Nothing here draws. */
import { addComponent, createWorld, hasComponent, query, removeEntity } from 'bitecs'
import {
  adaptive,
  agentsNear,
  configureAgent,
  createCrowd,
  createEnvironment,
  listGates,
  onEvent,
  setGate,
  setGroupGoal,
  terrainSpeeds,
  update,
  type Crowd,
} from 'passerby'
import { pickFights, strike } from './combat.js'
import { HasKey, Health, placeOf, Ripple, Team, Transform, Unit } from './components.js'
import { CAMP, description, isInFort, LAP, THRONE, WIDTH } from './map.js'
import { profiles, spawn, spawnSquad } from './units.js'

/** Seconds. */
export const RIPPLE_LIFE = 0.4
/** Steps. */
const RAID_INTERVAL = 25 * 60

export function createBattle(): Crowd {
  const crowd = createCrowd({
    world: createWorld(),
    environment: createEnvironment(description),
    pipeline: adaptive().insertBefore('path-following', terrainSpeeds({ mud: 0.5 })),
    profiles,
    timeStep: 1 / 60,
    decisionInterval: 0.1,
  })
  spawnSquad(crowd, 'blue', 'soldier', CAMP, [5, 6])
  spawnSquad(crowd, 'blue', 'flyer', [6, 7], [4, 1])
  spawn(crowd, 'blue', 'giant', [6, 21])
  spawnSquad(crowd, 'red', 'soldier', [38, 7], [3, 2])
  spawnSquad(crowd, 'red', 'soldier', [38, 21], [3, 2])
  spawn(crowd, 'red', 'warlord', THRONE)

  const runner = spawn(crowd, 'red', 'runner', LAP[LAP.length - 1])
  const runLap = (): void => configureAgent(crowd, runner, { waypoints: LAP })
  addComponent(crowd.world, runner, HasKey)
  onEvent(crowd, 'arrived', (eid) => Unit.kind[eid] === 'runner' && runLap())
  runLap()
  return crowd
}

/** One frame, of any length. */
export function play(crowd: Crowd, seconds: number): void {
  const before = crowd.steps
  update(crowd, seconds)
  copyPoses(crowd)
  pickFights(crowd)
  strike(crowd)
  removeFallen(crowd)
  unbarGate(crowd)
  fadeRipples(crowd, seconds)
  if (Math.floor(crowd.steps / RAID_INTERVAL) > Math.floor(before / RAID_INTERVAL)) raid(crowd)
}

function copyPoses({ world, components: { Pose } }: Crowd): void {
  for (const eid of query(world, [Transform, Pose])) {
    Transform.x[eid] = Pose.x[eid]
    Transform.y[eid] = Pose.y[eid]
    Transform.rotation[eid] = Pose.heading[eid]
  }
}

/** Removing an entity removes its agent too. */
function removeFallen(crowd: Crowd): void {
  for (const eid of query(crowd.world, [Health]).filter((eid) => Health.left[eid] <= 0)) {
    if (hasComponent(crowd.world, eid, HasKey)) passKey(crowd, eid)
    removeEntity(crowd.world, eid)
  }
}

/** The nearest blue unit takes it, and other soldiers make way for that one. */
function passKey(crowd: Crowd, from: number): void {
  const nearby = agentsNear(crowd, placeOf(from), 2 * WIDTH)
  const heir = nearby.find((eid) => Team.side[eid] === 'blue' && Health.left[eid] > 0)
  if (heir === undefined) return
  addComponent(crowd.world, heir, HasKey)
  configureAgent(crowd, heir, { keys: ['iron'], priority: 1 })
}

export const isGateOpen = (crowd: Crowd): boolean => listGates(crowd.environment)[0].state === 'open'
const blueBearer = ({ world }: Crowd): number | undefined =>
  query(world, [HasKey]).find((eid) => Team.side[eid] === 'blue')

/** The key lets in only its bearer, who then opens the gate to all. Those who wait outside go on by themselves. */
function unbarGate(crowd: Crowd): void {
  const bearer = blueBearer(crowd)
  if (bearer !== undefined && isInFort(placeOf(bearer)) && !isGateOpen(crowd))
    setGate(crowd.environment, 'fort', 'open')
}

function fadeRipples({ world }: Crowd, seconds: number): void {
  for (const eid of [...query(world, [Ripple])]) {
    Ripple.age[eid] += seconds
    if (Ripple.age[eid] > RIPPLE_LIFE) removeEntity(world, eid)
  }
}

/** Every red unit has a key, so raiders pass the shut gate. */
function raid(crowd: Crowd): void {
  if (stageOf(crowd) === 'won' || stageOf(crowd) === 'lost') return
  setGroupGoal(crowd, spawnSquad(crowd, 'red', 'soldier', [45.5, 7], [2, 2]), CAMP)
}

export function stageOf(crowd: Crowd): 'chase' | 'gate' | 'siege' | 'won' | 'lost' {
  const units = query(crowd.world, [Unit, Team])
  if (!units.some((eid) => Unit.kind[eid] === 'warlord')) return 'won'
  if (!units.some((eid) => Team.side[eid] === 'blue')) return 'lost'
  if (isGateOpen(crowd)) return 'siege'
  return blueBearer(crowd) === undefined ? 'chase' : 'gate'
}
