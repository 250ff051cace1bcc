/** A game's own components, queries, prefabs and settings, in a crowd's pipeline. */
import { addComponent, addEntity, addPrefab, createWorld, IsA, query } from 'bitecs'
import {
  adaptive,
  addAgent,
  agentsNear,
  createCrowd,
  defineComponent,
  defineSystem,
  f32,
  setGoal,
  step,
  storeOf,
  type Crowd,
} from 'passerby'
import { environment } from '../plaza.js'

const world = createWorld({ alarm: [18, 8] })
const Guard = {}
const Stamina = { left: [] as number[] }

const answerAlarm = defineSystem({
  name: 'answer-alarm',
  reads: [Guard, Stamina, 'Position'],
  writes: ['Goal'],
  select: (crowd) => query(crowd.world, [Guard, Stamina]),
  run(crowd: Crowd<typeof world>, guards) {
    const isHandled = agentsNear(crowd, crowd.world.alarm, 1).length > 0
    for (const eid of guards) if (!isHandled && Stamina.left[eid] > 0) setGoal(crowd, eid, crowd.world.alarm)
  },
})

const Limp = defineComponent('Limp', { share: f32() })

const limping = defineSystem({
  name: 'limping',
  settings: { limp: { component: Limp, field: 'share', min: 0, max: 1 } },
  reads: [Limp, 'PreferredVelocity'],
  writes: ['PreferredVelocity'],
  parallel: true,
  run(crowd, agents) {
    const { x, y } = crowd.components.PreferredVelocity
    const { share } = storeOf(crowd, Limp)
    for (const eid of agents) {
      x[eid] *= 1 - share[eid]
      y[eid] *= 1 - share[eid]
    }
  },
})

declare module 'passerby' {
  interface AgentSettings {
    limp?: number
  }
}

const pipeline = adaptive().insertBefore('route-planning', answerAlarm).insertAfter('path-following', limping)
const profiles = { guard: { speed: 2 }, veteran: { profile: 'guard', limp: 0.5 } }
const crowd = createCrowd({ environment, world, pipeline, profiles })

const GuardPrefab = addPrefab(world)
addComponent(world, GuardPrefab, Guard)
addComponent(world, GuardPrefab, Stamina)

function spawnGuard(position: number[], profile: string): number {
  const entity = addEntity(world)
  addComponent(world, entity, IsA(GuardPrefab))
  Stamina.left[entity] = 10
  return addAgent(crowd, { entity, position, profile })
}

const [recruit, veteran] = [spawnGuard([2, 8], 'guard'), spawnGuard([2, 9], 'veteran')]
for (let i = 0; i < 30; i++) step(crowd)
const { Velocity } = crowd.components
console.log(`recruit ${Velocity.x[recruit].toFixed(0)} m/s, veteran ${Velocity.x[veteran].toFixed(0)} m/s`)
