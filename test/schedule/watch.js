// Watches a crowd's stores while its systems run, and notes what each touches without having declared it.
import { createCrowd } from '../../src/index.js'

const nameOf = (declared) => declared.name ?? declared

/** Every value that a store holds for the crowd's agents. Where a list keeps its records does not count. */
function contentsOf(crowd, store) {
  return Object.values(store).flatMap((field) => {
    if (ArrayBuffer.isView(field)) return [field.slice()]
    const { values, start, count, width } = field
    return Array.from(crowd.agents, (eid) => values.slice(start[eid], start[eid] + count[eid] * width))
  })
}

const isSame = (first, second) =>
  first.every((values, i) => Buffer.from(values.buffer).equals(Buffer.from(second[i].buffer)))

/** Gives a `createCrowd` whose crowds add to `faults`, and the name of each system that did any work to `exercised`. */
export function watching(faults, exercised) {
  let onAccess

  function watchCall(system, call) {
    const { reads = [], optionalReads = [], writes = [] } = system
    const [readable, writable] = [[...reads, ...optionalReads], writes].map(
      (list) => new Set(list.map(nameOf)),
    )
    return (crowd, ...rest) => {
      const [before, outer] = [new Map(), onAccess]
      onAccess = function note(name, store) {
        exercised.add(system.name)
        if (writable.has(name) || before.has(name)) return
        if (!readable.has(name)) faults.add(`${system.name} reads ${name}`)
        onAccess = undefined
        before.set(name, contentsOf(crowd, store))
        onAccess = note
      }
      const result = call(crowd, ...rest)
      onAccess = undefined
      for (const [name, contents] of before)
        if (!isSame(contents, contentsOf(crowd, crowd.components[name])))
          faults.add(`${system.name} writes ${name}`)
      onAccess = outer
      return result
    }
  }

  function watchStore(name, store) {
    for (let [field, value] of Object.entries(store)) {
      Object.defineProperty(store, field, {
        get: () => (onAccess?.(name, store), value),
        set(next) {
          onAccess?.(name, store)
          value = next
        },
      })
    }
  }

  function watchSlot({ systems }) {
    const selects = new Map()
    return systems.map((system) => {
      const { select, prepare, planner, run } = system
      if (select && !selects.has(select)) selects.set(select, watchCall(system, select))
      return {
        ...system,
        select: selects.get(select),
        prepare: prepare && watchCall(system, prepare),
        // A planner answers for what it touches, whichever system has called it.
        planner: planner && watchCall(system, planner),
        run: watchCall(system, run),
      }
    })
  }

  return ({ pipeline, ...options }) => {
    const watched = pipeline.slots.reduce(
      (result, slot) => result.replace(slot.name, ...watchSlot(slot)),
      pipeline,
    )
    const crowd = createCrowd({ ...options, pipeline: watched })
    // The levels below find every offer by themselves, and cannot name one.
    for (const [name, store] of Object.entries(crowd.components))
      if (!name.startsWith('Offer:')) watchStore(name, store)
    return crowd
  }
}
