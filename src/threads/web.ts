/** `passerby/threads` in a browser. */
import type { ThreadPool } from '../schedule/types.js'
import { startPool, type Spawn, type ThreadPoolOptions } from './start.js'

const spawn: Spawn = (onReady, onDeath) => {
  // Bundlers find the worker by this exact form.
  const worker = new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' })
  worker.onerror = (event) => onDeath(event.message ?? 'its script did not load.')
  worker.onmessage = (event) => onReady(event.data)
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() }
}

/** Starts a pool of `size` threads, counting the caller's. The page must be cross-origin isolated. */
export function createThreadPool(size: number, options: ThreadPoolOptions = {}): Promise<ThreadPool> {
  return startPool(spawn, size, options)
}
