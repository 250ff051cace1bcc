/** Which agents each system of a pipeline is given, as its place and its declarations imply. */
import { Force, Position, Velocity } from '../components/body.js'
import type { Component } from '../components/component.js'
import { Neighbours, Sight, SpatialIndex } from '../components/perception.js'
import { NewVelocity, PreferredVelocity } from '../components/steering.js'
import type { Access } from './declarations.js'
import { SLEEPS, WAITS_FOR_TURN } from './turns.js'
import type { Stages } from './types.js'

const writesAny = ({ writes, system }: Access, ...components: Component[]): boolean =>
  !system.offMesh && components.some((component) => writes.includes(component))

/** Deciding runs from the first system that perceives or steers to the last that steers. Bodies move in every step. */
export function stagesOf(accesses: Access[]): Stages {
  const perceives = (access: Access): boolean => writesAny(access, Sight, Neighbours)
  const steers = (access: Access): boolean => writesAny(access, PreferredVelocity, NewVelocity)
  const first = accesses.findIndex((access) => perceives(access) || steers(access))
  const last = accesses.findLastIndex(steers)
  const spared = accesses.map((access, i) => {
    const { system } = access
    if (first < 0 || i < first || system.offMesh) return 0
    const movesBodies = writesAny(access, SpatialIndex, Neighbours, Force, Velocity, Position)
    const everyStep = system.everyStep ?? (i > last || movesBodies)
    return (everyStep ? 0 : WAITS_FOR_TURN) | (system.skipsSleepers ? SLEEPS : 0)
  })
  // What a system of the user's lets a sleeper perceive may change at any time.
  const maySleep = accesses.every((access) => access.system.skipsSleepers || !perceives(access))
  return { first, spared, perceives: accesses.map(perceives), maySleep }
}
