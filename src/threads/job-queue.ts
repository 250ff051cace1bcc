/**
 * The shared memory through which the calling thread hands out work. It posts one job at a time: a system and a list
 * of agents, cut into batches. Every thread, the caller included, then claims batches until none is left.
 * The caller takes them from the front and workers from the back, so an agent's data stays in one core's cache.
 */

/** Offsets in `Jobs.state`. The three that all threads write to are a cache line away from the rest. */
export const TICKET = 0
export const TAKEN_FROM_BACK = 1
export const FINISHED = 16
export const SLEEPERS = 32
/** 0 while all is well; then one more than the length of the message. */
export const FAILURE = 33
export const IS_FAILING = 34
/** The job. */
export const MESSAGES_SENT = 35
export const CROWD = 36
export const SYSTEM = 37
export const AGENT_COUNT = 38
export const BATCH_SIZE = 39
export const STEPS = 40
const STATE_LENGTH = 48

/**
 * The ticket is the job's number and, in its low bits, the batches not yet claimed. A late worker's claim fails on
 * the number, so it cannot take a batch of one job for a batch of another.
 */
export const BATCH_BITS = 12
export const MOST_BATCHES = (1 << BATCH_BITS) - 1

const MESSAGE_LENGTH = 2048

export interface JobQueue {
  state: Int32Array
  failureMessage: Uint16Array
}

export function createQueue(): JobQueue {
  return {
    state: new Int32Array(new SharedArrayBuffer(4 * STATE_LENGTH)),
    failureMessage: new Uint16Array(new SharedArrayBuffer(2 * MESSAGE_LENGTH)),
  }
}

/** Claims and runs batches of the job on this ticket, until there are none. */
export function workOn(
  { state }: JobQueue,
  ticket: number,
  end: 'front' | 'back',
  agents: Int32Array,
  run: (batch: Int32Array) => void,
): void {
  const job = ticket >> BATCH_BITS
  const count = state[AGENT_COUNT]
  const size = state[BATCH_SIZE]
  let taken = 0
  while (ticket >> BATCH_BITS === job && (ticket & MOST_BATCHES) > 0) {
    if (Atomics.compareExchange(state, TICKET, ticket, ticket - 1) === ticket) {
      const batch =
        end === 'front' ? taken++ : Math.ceil(count / size) - 1 - Atomics.add(state, TAKEN_FROM_BACK, 1)
      const start = batch * size
      run(agents.subarray(start, Math.min(count, start + size)))
      Atomics.add(state, FINISHED, 1)
    }
    ticket = Atomics.load(state, TICKET)
  }
}

/** The first failure is the one that is kept. */
export function reportFailure({ state, failureMessage }: JobQueue, message: string): void {
  if (Atomics.exchange(state, IS_FAILING, 1) === 1) return
  const length = Math.min(message.length, MESSAGE_LENGTH)
  for (let i = 0; i < length; i++) failureMessage[i] = message.charCodeAt(i)
  Atomics.store(state, FAILURE, length + 1)
}

export function failureOf({ state, failureMessage }: JobQueue): string | undefined {
  const length = Atomics.load(state, FAILURE) - 1
  return length < 0 ? undefined : String.fromCharCode(...failureMessage.subarray(0, length))
}
