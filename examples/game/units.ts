/** The kinds of unit: how each moves, which is Passerby's business, and how it fights, which is ours. */
import { addAgent, type AgentSettings, type Crowd, type Point } from 'passerby'
import { addAt, Health, Team, Unit, Weapon, type Kind, type Side } from './components.js'

/** Avoidance layers. Flyers pass over heads and mud, but are too low to pass over walls. */
const [GROUND, AIR] = [1, 2]
const onFoot = { avoidanceLayers: GROUND, avoidanceMask: GROUND }
const aloft = { avoidanceLayers: AIR, avoidanceMask: AIR, terrainEffect: 0 }

export const profiles = {
  soldier: { ...onFoot, radius: 0.4, speed: 4.5, acceleration: 30, turnRate: 14, arrivalRadius: 0.15 },
  runner: { ...onFoot, radius: 0.4, speed: 3.8, acceleration: 30, turnRate: 14 },
  giant: { ...onFoot, radius: 1.1, speed: 3.5, acceleration: 8, turnRate: 4, mass: 800, priority: 2 },
  warlord: { ...onFoot, radius: 1.6, speed: 1.5, acceleration: 4, turnRate: 2, mass: 2000, priority: 2 },
  flyer: { ...aloft, radius: 0.5, speed: 6.5, acceleration: 14, turnRate: 7 },
} satisfies Record<Kind, AgentSettings>

export const LARGEST_RADIUS = profiles.warlord.radius

const STRENGTH: Record<Kind, { health: number; damage: number }> = {
  soldier: { health: 10, damage: 1 },
  runner: { health: 30, damage: 0 },
  giant: { health: 80, damage: 4 },
  warlord: { health: 220, damage: 5 },
  flyer: { health: 6, damage: 1 },
}

export function spawn(crowd: Crowd, side: Side, kind: Kind, position: Point): number {
  const entity = addAt(crowd.world, position, Unit, Team, Health, Weapon)
  Unit.kind[entity] = kind
  Unit.radius[entity] = profiles[kind].radius
  Team.side[entity] = side
  Health.left[entity] = Health.full[entity] = STRENGTH[kind].health
  Weapon.damage[entity] = STRENGTH[kind].damage
  Weapon.readyAt[entity] = 0
  return addAgent(crowd, { entity, position, profile: kind, keys: side === 'red' ? ['iron'] : [] })
}

/** Spawns a block of units round a point. */
export function spawnSquad(crowd: Crowd, side: Side, kind: Kind, [x, y]: Point, size: Point): number[] {
  const [columns, rows] = size
  const spacing = 3 * profiles[kind].radius
  return Array.from({ length: columns * rows }, (_, i) => {
    const across = (i % columns) - (columns - 1) / 2
    const down = Math.floor(i / columns) - (rows - 1) / 2
    return spawn(crowd, side, kind, [x + across * spacing, y + down * spacing])
  })
}
