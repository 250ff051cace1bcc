import { findGate } from '../../crowd/edits/gates.js'
import { obstacleIds } from '../../environment/environment.js'
import { addObstacle, type Environment, removeObstacle, setGate } from '../../index.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import type { ScenarioEdit } from '../scenario/edits.js'
import { at } from './place.js'

type Numbered = ScenarioEdit & { where: string }

/** Gives a function that makes every edit that has fallen due by a time. Edits at one time go in the order listed. */
export function scheduleEdits(
  environment: Environment,
  edits: readonly ScenarioEdit[],
): (time: number) => void {
  const pending = edits.map((edit, i) => ({ ...edit, where: `edits[${i}]` })).sort((a, b) => a.time - b.time)
  expectKnownIds(environment, pending)
  return (time) => {
    while (pending[0]?.time <= time) {
      const { add, remove, open, shut, where } = pending.shift()!
      const gate = open ?? shut
      if (gate !== undefined) setGate(environment, gate, open === undefined ? 'shut' : 'open')
      else at(where, () => (add ? addObstacle(environment, add) : removeObstacle(environment, remove!)))
    }
  }
}

/** A wrong id is refused at the start, and not when the run gets there. */
function expectKnownIds(environment: Environment, edits: readonly Numbered[]): void {
  const ids = new Set(obstacleIds(environment))
  for (const { add, remove, open, shut, time, where } of edits) {
    if (open !== undefined) findGate(environment, open, `${where}.open`)
    if (shut !== undefined) findGate(environment, shut, `${where}.shut`)
    if (remove !== undefined && !ids.delete(remove)) {
      throw new PasserbyError(
        `${where}.remove: no obstacle has the id ${quote(remove)} at ${time} s. ${suggest(remove, [...ids])}`,
      )
    }
    const id = add && 'id' in add ? add.id : undefined
    if (id === undefined) continue
    if (ids.has(id)) throw new PasserbyError(`${where}.add.id: expected an id not in use, got ${quote(id)}.`)
    ids.add(id)
  }
}
