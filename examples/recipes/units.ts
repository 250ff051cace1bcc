/** A game with a `Position` and a `Transform` of its own, a ghost, and a bird. */
import { addComponent, addEntity, createWorld, query } from 'bitecs'
import { addAgent, createCrowd, createEnvironment, teleport, update, type Crowd } from 'passerby'
import { box, environment } from '../plaza.js'

const Position = { x: [] as number[], y: [] as number[] }
const Transform = { rotation: [] as number[], scale: [] as number[] }

const world = createWorld()
const crowd = createCrowd({ environment, world, timeStep: 1 / 60, decisionInterval: 0.1 })
const { Position: CrowdPosition } = crowd.components

function addThing(): number {
  const entity = addEntity(world)
  addComponent(world, entity, Position)
  addComponent(world, entity, Transform)
  return entity
}

const knight = addAgent(crowd, { entity: addThing(), position: [2, 8], goal: [18, 8], speed: 3 })

function copyPoses({ components: { Pose } }: Crowd): void {
  for (const eid of query(world, [Pose, Position, Transform])) {
    Position.x[eid] = Pose.x[eid]
    Position.y[eid] = Pose.y[eid]
    Transform.rotation[eid] = Pose.heading[eid]
  }
}

const ghostly = { avoidanceLayers: 0, avoidanceMask: 0 }
const ghost = addAgent(crowd, { ...ghostly, entity: addThing(), position: [2, 2], goal: [18, 2], speed: 3 })
const guard = addAgent(crowd, { entity: addThing(), position: [18, 2], goal: [2, 2], speed: 3 })

const sky = createEnvironment({ walkable: [box(0, 0, 20, 10)] })
const flock = createCrowd({ environment: sky, world, timeStep: 1 / 60, decisionInterval: 0.1 })
const bird = addAgent(flock, { entity: addThing(), position: [2, 5], goal: [18, 5], speed: 6 })

function frame(seconds: number): void {
  for (const each of [crowd, flock]) {
    update(each, seconds)
    copyPoses(each)
  }
}

const swerves = [0, 0]
let isOverFountain = false
for (let i = 0; i < 600; i++) {
  frame(1 / 60)
  for (const [k, eid] of [ghost, guard].entries())
    swerves[k] = Math.max(swerves[k], Math.abs(Position.y[eid] - 2))
  isOverFountain ||= Math.hypot(Position.x[bird] - 10, Position.y[bird] - 5) < 0.5
}
const drawnAt = (eid: number): string => `${Position.x[eid].toFixed(0)}, ${Position.y[eid].toFixed(0)}`
console.log(`the knight is drawn at ${drawnAt(knight)}`)
console.log(`the ghost swerves by ${swerves[0].toFixed(1)} m, and the guard by ${swerves[1].toFixed(1)} m`)
console.log(`the bird flies over the fountain: ${isOverFountain}`)

const crate = addAgent(crowd, { entity: addThing(), position: [18, 5] })

teleport(crowd, crate, [2, 5]) // a jump
for (let i = 0; i < 240; i++) {
  CrowdPosition.x[crate] += 0.5 / 60 // a conveyor belt
  frame(1 / 60)
}

console.log(`the belt carries the crate to ${drawnAt(crate)}`)
