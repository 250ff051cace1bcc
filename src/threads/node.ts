/** `passerby/threads` in Node. */
import { Worker } from 'node:worker_threads'
import type { ThreadPool } from '../schedule/types.js'
import { startPool, type Spawn, type ThreadPoolOptions } from './start.js'

export type { ThreadPool, ThreadPoolOptions }

const spawn: Spawn = (onReady, onDeath) => {
  // A worker would inherit flags that only make sense for the main script, such as --input-type.
  const worker = new Worker(new URL('./node-worker.js', import.meta.url), { execArgv: [] })
  worker.on('error', (error) => onDeath(error.message))
  const onExit = (code: number): void => onDeath(`it exited with code ${code}.`)
  worker.on('exit', onExit)
  worker.once('message', (ready) => {
    worker.unref()
    onReady(ready)
  })
  return {
    post: (message) => worker.postMessage(message),
    terminate: () => worker.off('exit', onExit).terminate(),
  }
}

/** Starts a pool of `size` threads, counting the caller's. While idle it neither spins nor keeps the process alive. */
export function createThreadPool(size: number, options: ThreadPoolOptions = {}): Promise<ThreadPool> {
  return startPool(spawn, size, options)
}
