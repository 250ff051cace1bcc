/** Between strategies by name, which users see, and decisions by obstacle label, which the mesh knows. */
import { obstacleIds, type Environment } from '../environment/environment.js'
import { PasserbyError, quote, suggest } from '../input/error.js'
import { allocate, canShareMemory } from '../storage/columns.js'
import { LEFT, RIGHT } from './decision.js'
import type { Side, Strategy } from './strategy.js'

/** Collects decisions, and cancels those that disagree (section 4.1.2). */
export class Decisions<Key> extends Map<Key, number> {
  tryToSet(key: Key, decision: number): void {
    this.set(key, (this.get(key) ?? 0) | decision)
  }
}

export function toStrategy(decisions: Iterable<[name: string, decision: number]>): Strategy {
  // With no prototype yet, any name is a plain key, and the engine makes no new shape for each.
  const strategy: Record<string, Side> = Object.create(null)
  for (const [name, decision] of decisions) {
    if (decision === LEFT || decision === RIGHT) strategy[name] = decision === LEFT ? 'left' : 'right'
  }
  return Object.setPrototypeOf(strategy, Object.prototype)
}

export function namedDecisions(
  { obstacleNames }: Environment,
  byLabel: Decisions<number>,
): Decisions<string> {
  const byName = new Decisions<string>()
  for (const [label, decision] of byLabel)
    for (const name of obstacleNames[label] ?? []) byName.tryToSet(name, decision)
  return byName
}

export function expectKnownObstacles(environment: Environment, guidance: Strategy, where: string): void {
  for (const name of Object.keys(guidance)) {
    if (environment.obstacleNames.some((names) => names.includes(name))) continue
    const ids = obstacleIds(environment)
    if (!ids.includes(name))
      throw new PasserbyError(`${where}: no obstacle has the id ${quote(name)}. ${suggest(name, ids)}`)
  }
}

const NO_DECISIONS = allocate<Uint8Array>(Uint8Array, 0, canShareMemory)

export function decisionsByLabel({ obstacleNames }: Environment, guidance: Strategy): Uint8Array {
  const sides = new Map(Object.entries(guidance))
  if (sides.size === 0) return NO_DECISIONS
  const decisions = allocate<Uint8Array>(Uint8Array, obstacleNames.length, canShareMemory)
  for (let label = 0; label < decisions.length; label++) {
    for (const name of obstacleNames[label]) {
      if (sides.has(name)) decisions[label] |= sides.get(name) === 'left' ? LEFT : RIGHT
    }
  }
  return decisions
}
