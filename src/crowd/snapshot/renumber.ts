/** Some facts are indices into a list of names. The crowd may have more names than the saved one did, or another order. */
import { LEVELS } from '../../components/algorithms.js'
import type { Crowd } from '../../schedule/types.js'
import type { NumberArray } from '../../storage/columns.js'
import { findAlgorithms } from '../agents/algorithms.js'
import { FACT } from './fields.js'
import type { Facts } from './format.js'

type Arrays = Map<string, NumberArray>

const beginsWith = (names: readonly string[], first: readonly string[]): boolean =>
  first.every((name, i) => name === names[i])

function renumber(arrays: Arrays, name: string, indexNow: (saved: number) => number): void {
  const indices = arrays.get(FACT + name)
  if (indices) arrays.set(FACT + name, indices.map(indexNow))
}

/** Refuses an agent whose algorithm the pipeline lacks. */
export function renumberAlgorithms(crowd: Crowd, { offers }: Facts, arrays: Arrays): void {
  for (const level of LEVELS) {
    if (beginsWith(crowd.offers[level], offers[level])) continue
    renumber(arrays, `Algorithm.${level}`, (index) => {
      const [found] = findAlgorithms(crowd, { [level]: offers[level][index] }, 'restore')
      return found ? found[1] : index
    })
  }
}

/** An agent whose profile has gone keeps its settings, and counts as having the default one. */
export function renumberProfiles({ profileNames }: Crowd, { profiles }: Facts, arrays: Arrays): void {
  if (beginsWith(profileNames, profiles)) return
  renumber(arrays, 'Agent.profile', (index) => Math.max(0, profileNames.indexOf(profiles[index])))
}
