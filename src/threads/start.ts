import * as v from 'valibot'
import { PasserbyError } from '../input/error.js'
import { between, fields, parseInput, text, wholeBetween } from '../input/parse.js'
import type { ThreadPool } from '../schedule/types.js'
import { canShareMemory } from '../storage/columns.js'
import { allowOtherIndexes } from '../systems/toolkit/perception/nearby.js'
import { createQueue, reportFailure } from './job-queue.js'
import type { Ready } from './messages.js'
import { Pool, type WorkerHandle } from './pool.js'

/** What `createThreadPool` can be told. */
export interface ThreadPoolOptions {
  /** Absolute URLs of modules. The parallel systems that they export can run on the workers. */
  modules?: readonly (string | URL)[]
  /** Seconds that a step waits for a silent worker before it throws; 10 by default. */
  timeout?: number
}

/** Starts one worker, and says when it answers or dies. */
export type Spawn = (onReady: (ready: Ready) => void, onDeath: (reason: string) => void) => WorkerHandle

const optionsSchema = fields({
  modules: v.optional(v.array(v.union([text, v.instance(URL)], 'a URL'), 'a list of URLs'), []),
  timeout: v.optional(between(0.001, Infinity, 'a positive number of seconds'), 10),
})

export async function startPool(spawn: Spawn, size: number, options: ThreadPoolOptions): Promise<ThreadPool> {
  // A worker may be the only one to write an index that this thread then searches.
  allowOtherIndexes()
  parseInput(wholeBetween(1, 256), size, 'createThreadPool: threads')
  const { modules, timeout } = parseInput(optionsSchema, options, 'createThreadPool')
  if (!canShareMemory) {
    throw new PasserbyError(
      'createThreadPool: threads need a cross-origin isolated page. Serve it with the headers ' +
        '"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".',
    )
  }
  const queue = createQueue()
  const workers: WorkerHandle[] = []
  const startWorker = (): Promise<Ready> =>
    new Promise((resolve) => {
      const worker = spawn(resolve, (reason) => {
        reportFailure(queue, reason)
        resolve({ error: reason })
      })
      workers.push(worker)
      worker.post({ queue, modules: modules.map(String) })
    })
  const answers = await Promise.all(Array.from({ length: size - 1 }, startWorker))
  const systems = answers.flatMap((answer) => ('systems' in answer ? answer.systems : []))
  const pool = new Pool(queue, workers, new Set(systems), timeout * 1000)
  const failed = answers.find((answer) => 'error' in answer)
  if (!failed) return pool
  await pool.close()
  throw new PasserbyError(`createThreadPool: a worker could not start: ${failed.error}`)
}
