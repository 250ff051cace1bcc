/** Units go for the enemies that they see, and strike those that they reach. */
import { addComponent, getRelationTargets, Not, query, removeComponent, Wildcard } from 'bitecs'
import { agentsNear, agentStatus, clearanceAt, follow, raycast, type Crowd } from 'passerby'
import { addRipple, Chases, distanceTo, Health, Held, placeOf, Team, Unit, Weapon } from './components.js'
import { LARGEST_RADIUS } from './units.js'

/** Metres between two bodies. A chaser keeps well within its reach. */
const [SIGHT, REACH, CHASING_GAP] = [4, 0.6, 0.2]
/** Steps between blows. */
const RECOVERY = 42

/** `follow` cuts off a target that runs, and spreads those who chase it round it. */
export function chase(crowd: Crowd, eid: number, target: number): void {
  addComponent(crowd.world, eid, Chases(target))
  follow(crowd, eid, target, { distance: CHASING_GAP })
}

export function stopChasing({ world }: Crowd, eid: number): void {
  for (const target of getRelationTargets(world, eid, Chases)) removeComponent(world, eid, Chases(target))
}

function enemyWithin(crowd: Crowd, eid: number, gap: number): number | undefined {
  const here = placeOf(eid)
  // A house may bury a unit that has nowhere to go, and a ray cannot start in a wall.
  if (clearanceAt(crowd.environment, here) === 0) return undefined
  const range = Unit.radius[eid] + gap
  return agentsNear(crowd, here, range + LARGEST_RADIUS).find(
    (other) =>
      Team.side[other] !== Team.side[eid] &&
      distanceTo(other, here) < range + Unit.radius[other] &&
      !raycast(crowd.environment, here, placeOf(other)),
  )
}

/** Those with nothing to do look for a fight. Nobody leaves a post for the runner, who is harmless. */
export function pickFights(crowd: Crowd): void {
  for (const eid of [...query(crowd.world, [Weapon, Not(Held), Not(Chases(Wildcard))])]) {
    if (Weapon.damage[eid] === 0 || agentStatus(crowd, eid) === 'walking') continue
    const enemy = enemyWithin(crowd, eid, SIGHT)
    if (enemy !== undefined && Weapon.damage[enemy] > 0) chase(crowd, eid, enemy)
  }
}

export function strike(crowd: Crowd): void {
  for (const eid of query(crowd.world, [Weapon])) {
    if (Weapon.damage[eid] === 0 || crowd.steps < Weapon.readyAt[eid]) continue
    const enemy = enemyWithin(crowd, eid, REACH)
    if (enemy === undefined) continue
    Health.left[enemy] -= Weapon.damage[eid]
    Weapon.readyAt[eid] = crowd.steps + RECOVERY
    addRipple(crowd.world, placeOf(enemy), Unit.radius[enemy] + 0.3)
  }
}
