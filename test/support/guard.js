import { runInNewContext } from 'node:vm'

/** Milliseconds. No measure of speed: it only turns a loop that never ends into a failure. */
const FOR_EVER = 100_000

export const returning = (work) => runInNewContext('work()', { work }, { timeout: FOR_EVER })
