/** Finds the gaps in a pipeline, and the systems that stand in the wrong order, from what each declares. */
import { Position } from '../components/body.js'
import { labelOf, type Component } from '../components/component.js'
import { SpatialIndex } from '../components/perception.js'
import { Route } from '../components/route.js'
import { NewVelocity, PreferredVelocity } from '../components/steering.js'
import { PasserbyError, quote } from '../input/error.js'
import { declarationsOf, isGiven, needsWriter, type Access, type Declarations } from './declarations.js'
import type { Pipeline } from './types.js'

/** Returns a message for each gap and each system out of order. The list is empty if the pipeline is sound. */
export function checkPipeline(pipeline: Pipeline): string[] {
  if (!Array.isArray(pipeline?.slots))
    throw new PasserbyError(
      `checkPipeline: expected a pipeline, such as strategic(), got ${quote(pipeline)}.`,
    )
  const { accesses, faults } = declarationsOf(pipeline)
  const found = accesses.flatMap((access, i) => [
    ...[...access.reads, ...access.optionalReads].map((component) => checkRead(accesses, i, component)),
    ...access.writes.map((component) => checkWrite(accesses, i, component)),
  ])
  return [...new Set([...faults, ...found.filter((message) => message !== undefined)])]
}

/** A crowd refuses only what could not work at all, since a pipeline that is out of order may be so on purpose. */
export function expectRunnable({ accesses, faults }: Declarations): void {
  // A cache can be read at its defaults. A search leaves its hints in the index, but does not build one.
  const isUnwritten = (component: Component): boolean =>
    needsWriter(component) &&
    !component.cache &&
    !accesses.some(({ writes, produces }) =>
      (component === SpatialIndex ? produces : writes).includes(component),
    )
  const gaps = accesses.flatMap((access) => access.reads.filter(isUnwritten).map((each) => gap(access, each)))
  const [first] = [...faults, ...gaps]
  if (first) throw new PasserbyError(`createCrowd: ${first}`)
}

const nameOf = ({ slot, system }: Access): string =>
  slot === system.name ? quote(slot) : `${quote(system.name)} (in ${quote(slot)})`

const gap = ({ system }: Access, component: Component): string =>
  `the system ${quote(system.name)} reads ${quote(labelOf(component))}, which nothing writes. Add a system that does.`

function checkRead(accesses: Access[], index: number, component: Component): string | undefined {
  const access = accesses[index]
  const isNeeded = access.reads.includes(component)
  const first = accesses.findIndex(({ produces }) => produces.includes(component))
  if (first < 0) {
    // Path following writes to a route, but only a planner makes one.
    const keepsItself = component !== Route && !component.transient && access.writes.includes(component)
    return isNeeded && needsWriter(component) && !keepsItself ? gap(access, component) : undefined
  }
  // What lasts from step to step may be read as the last step left it, by a system that can do without.
  if (first < index || isGiven(component) || !(isNeeded || component.transient)) return undefined
  const advice = component.transient
    ? ''
    : " If the last step's values will do, list it among its optionalReads."
  return `the system ${nameOf(access)} reads ${quote(labelOf(component))} before ${nameOf(accesses[first])} writes it.${advice}`
}

/** A write comes to nothing once the bodies have moved, once avoidance has chosen, or if an algorithm writes over it. */
function checkWrite(accesses: Access[], index: number, component: Component): string | undefined {
  const access = accesses[index]
  if (!component.transient || access.writes.includes(Position)) return undefined
  const usesUp = ({ reads, optionalReads, writes, produces }: Access): boolean =>
    [...reads, ...optionalReads].includes(component) &&
    (writes.includes(Position) || (component === PreferredVelocity && produces.includes(NewVelocity)))
  const writesOver = ({ slot, system, produces }: Access): boolean =>
    system.serves !== undefined && slot !== access.slot && produces.includes(component)
  const user = accesses.slice(0, index).find(usesUp)
  const rival = access.system.serves ? undefined : accesses.slice(index + 1).find(writesOver)
  const start = `the system ${nameOf(access)} writes ${quote(labelOf(component))}`
  if (user) return `${start} after ${nameOf(user)} has used it.`
  return rival && `${start} before ${nameOf(rival)} writes over it.`
}
