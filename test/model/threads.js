/** Two threads that share even the smallest crowd. */
import { createThreadPool } from 'passerby/threads'

/**
 * A system with one batch of agents never reaches a worker, so this pool cuts every job into single agents. It adds to
 * `shared` the name of each system of which the worker has run some.
 */
export async function startSharingPool(shared) {
  const pool = await createThreadPool(2, { modules: [new URL('./user-systems.js', import.meta.url)] })
  const cutFine = new WeakMap()
  return {
    size: pool.size,
    close: () => pool.close(),
    release: (crowd) => pool.release(crowd),
    run(crowd, system, agents) {
      if (!cutFine.has(system)) cutFine.set(system, { ...system, batchSize: 1 })
      // The caller takes each of its own batches as a subarray.
      const counted = agents.slice()
      let own = 0
      counted.subarray = (start, end) => (own++, agents.subarray(start, end))
      pool.run(crowd, cutFine.get(system), counted)
      if (own > 0 && own < agents.length) shared.add(system.name)
    },
  }
}
