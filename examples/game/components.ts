/** The game's own components. Passerby knows none of them. */
import { addComponent, addEntity, createRelation, type World } from 'bitecs'
import type { Point } from 'passerby'

export type Side = 'blue' | 'red'
export type Kind = 'soldier' | 'flyer' | 'giant' | 'runner' | 'warlord'

/** Metres and radians, with y down the screen. */
export const Transform = { x: [] as number[], y: [] as number[], rotation: [] as number[] }
export const Unit = { kind: [] as Kind[], radius: [] as number[] }
export const Team = { side: [] as Side[] }
export const Health = { left: [] as number[], full: [] as number[] }
/** `readyAt` is the step from which it can strike again. */
export const Weapon = { damage: [] as number[], readyAt: [] as number[] }
/** A ring that spreads and fades, to mark an order, a blow or a blast. */
export const Ripple = { radius: [] as number[], age: [] as number[] }

export const Selected = {}
export const Held = {}
export const HasKey = {}
export const House = {}

/** bitECS ends this relation when its target is removed. */
export const Chases = createRelation({ exclusive: true })

export const placeOf = (eid: number): Point => [Transform.x[eid], Transform.y[eid]]
export const distanceTo = (eid: number, [x, y]: Point): number =>
  Math.hypot(Transform.x[eid] - x, Transform.y[eid] - y)

/** Makes an entity that has a `Transform` and the given components. */
export function addAt(world: World, [x, y]: Point, ...components: object[]): number {
  const eid = addEntity(world)
  for (const component of [Transform, ...components]) addComponent(world, eid, component)
  Transform.x[eid] = x
  Transform.y[eid] = y
  Transform.rotation[eid] = 0
  return eid
}

export function addRipple(world: World, point: Point, radius: number): void {
  const eid = addAt(world, point, Ripple)
  Ripple.radius[eid] = radius
  Ripple.age[eid] = 0
}
