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
  const decided = [...decisions].filter(([, decision]) => decision === LEFT || decision === RIGHT)
  return Object.fromEntries(
    decided.map(([name, decision]): [string, Side] => [name, decision === LEFT ? 'left' : 'right']),
  )
}

export function namedDecisions(
  { obstacleNames }: Environment,
  byLabel: Decisions<number>,
): Decisions<string> {
  const byName = new Decisions<string>()
  for (const [label, decision] of byLabel)
    for (const name of obstacleNames[label]) byName.tryToSet(name, decision)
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

export function decisionsByLabel({ obstacleNames }: Environment, guidance: Strategy): Uint8Array {
  const sides = new Map(Object.entries(guidance))
  const decisions = allocate<Uint8Array>(
    Uint8Array,
    sides.size > 0 ? obstacleNames.length : 0,
    canShareMemory,
  )
  for (let label = 0; label < decisions.length; label++) {
    for (const name of obstacleNames[label]) {
      if (sides.has(name)) decisions[label] |= sides.get(name) === 'left' ? LEFT : RIGHT
    }
  }
  return decisions
}
