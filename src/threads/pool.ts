/** The calling thread's side of a pool. It knows workers only through a `Worker` of either platform. */
import { addedShapes } from '../environment/queries/added.js'
import type { Environment } from '../environment/environment.js'
import { PasserbyError } from '../input/error.js'
import { allocate } from '../storage/columns.js'
import type { ThreadPool } from '../schedule/run.js'
import type { System } from '../schedule/system.js'
import type { CrowdView } from '../schedule/view.js'
import * as Board from './job-queue.js'
import { BUILT_IN_SYSTEMS } from './built-in.js'
import type { Message, Share, SystemKey } from './messages.js'

export interface WorkerHandle {
  post(message: Message): void
  terminate(): unknown
}

/** Enough that claiming a batch costs little beside running it, and few enough that threads finish together. */
const DEFAULT_BATCH = 128
/** Crowds whose arrays the workers hold at once. With no seat free, a further one takes each in turn. */
const SEATS = 4
/** Looks at the board between looks at the clock. */
const SPINS_A_CHECK = 4096

interface Seat {
  crowd: CrowdView
  revision: number
  /** The environment's revision. */
  edits: number
  systems: System[]
  agents: Int32Array
}

export class Pool implements ThreadPool {
  readonly size: number
  private readonly seats = new Array<Seat | undefined>(SEATS).fill(undefined)
  private seatsTakenOver = 0
  private job = 0
  private isClosed = false

  constructor(
    private readonly board: Board.Board,
    private readonly workers: WorkerHandle[],
    /** The names of the user's systems that the workers have. */
    private readonly custom: ReadonlySet<string>,
    /** Milliseconds without a batch being finished, after which a worker counts as dead. */
    private readonly timeout: number,
  ) {
    this.size = workers.length + 1
  }

  run(crowd: CrowdView, system: System, agents: Int32Array): void {
    this.expectHealthy()
    const batchSize = Math.max(
      system.batchSize ?? DEFAULT_BATCH,
      Math.ceil(agents.length / Board.MOST_BATCHES),
    )
    const batches = Math.ceil(agents.length / batchSize)
    const isKnown = isBuiltIn(system) || this.custom.has(system.name)
    if (batches === 1 || this.size === 1 || !isKnown) return system.run(crowd, agents, system.options)

    const { state } = this.board
    const seat = this.seatFor(crowd, system, agents.length)
    seat.agents.set(agents)
    state[Board.CROWD] = this.seats.indexOf(seat)
    state[Board.SYSTEM] = seat.systems.indexOf(system)
    state[Board.AGENT_COUNT] = agents.length
    state[Board.BATCH_SIZE] = batchSize
    state[Board.STEPS] = crowd.steps
    state[Board.FINISHED] = state[Board.TAKEN_FROM_BACK] = 0
    const ticket = this.post(batches)
    try {
      Board.workOn(this.board, ticket, 'front', agents, (batch) => system.run(crowd, batch, system.options))
    } catch (error) {
      // Withdraw what is unclaimed, and let the workers finish, so that nothing writes to the crowd afterwards.
      const unclaimed = Atomics.and(state, Board.TICKET, ~Board.MOST_BATCHES) & Board.MOST_BATCHES
      this.waitFor(batches - unclaimed - 1, system)
      throw error
    }
    this.waitFor(batches, system)
  }

  release(crowd: CrowdView): void {
    const vacated = this.seats.findIndex((seat) => seat?.crowd === crowd)
    if (vacated < 0) return
    this.seats[vacated] = undefined
    this.send({ vacated })
    // A job of no batches wakes the workers, who then read their messages.
    this.post(0)
  }

  async close(): Promise<void> {
    this.isClosed = true
    this.seats.fill(undefined)
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()))
  }

  /** Puts a job on the board, and gives its ticket. */
  private post(batches: number): number {
    const { state } = this.board
    const ticket = (++this.job << Board.BATCH_BITS) | batches
    Atomics.store(state, Board.TICKET, ticket)
    if (Atomics.load(state, Board.SLEEPERS) > 0) Atomics.notify(state, Board.TICKET)
    return ticket
  }

  private send(message: Message): void {
    for (const worker of this.workers) worker.post(message)
    Atomics.add(this.board.state, Board.MESSAGES_SENT, 1)
  }

  /** A browser's main thread may not sleep, and the last batches take microseconds, so this spins. */
  private waitFor(batches: number, system: System): void {
    const { state } = this.board
    let lastFinished = -1
    let lastProgress = 0
    for (let spin = 1; ; spin++) {
      const finished = Atomics.load(state, Board.FINISHED)
      if (finished >= batches) return
      if (spin % SPINS_A_CHECK !== 0) continue
      if (finished !== lastFinished) [lastFinished, lastProgress] = [finished, performance.now()]
      if (performance.now() - lastProgress > this.timeout) {
        Board.reportFailure(
          this.board,
          `no answer from the system "${system.name}" in ${this.timeout / 1000} s.`,
        )
      }
      this.expectHealthy()
    }
  }

  private expectHealthy(): void {
    const failure = Board.failureOf(this.board)
    if (failure !== undefined) {
      void this.close()
      throw new PasserbyError(`step: a worker thread failed, and its pool is closed: ${failure}`)
    }
    if (this.isClosed) throw new PasserbyError("step: the crowd's thread pool is closed.")
  }

  /** Sends the workers whatever they lack for this job. */
  private seatFor(crowd: CrowdView, system: System, agentCount: number): Seat {
    const held = this.seats.find((seat) => seat?.crowd === crowd)
    const hasSystem = held?.systems.includes(system)
    if (held?.revision === crowd.revision && hasSystem && held.agents.length >= agentCount) return held

    const heldOrFree = this.seats.indexOf(held)
    const index = heldOrFree >= 0 ? heldOrFree : this.seatsTakenOver++ % SEATS
    const systems = hasSystem ? held!.systems : [...(held?.systems ?? []), system]
    const hasRoom = held && held.agents.length >= agentCount
    const agents = hasRoom ? held.agents : allocate<Int32Array>(Int32Array, 2 * agentCount, true)
    const share: Share = { seat: index, view: viewOf(crowd), systems: systems.map(keyOf), agents }
    const { environment } = crowd
    if (held?.edits !== environment.revision) share.environment = sendable(environment)
    this.send(share)
    return (this.seats[index] = {
      crowd,
      revision: crowd.revision,
      edits: environment.revision,
      systems,
      agents,
    })
  }
}

/** By its function and not its name, which a user's own system may share. */
const isBuiltIn = (system: System): boolean => BUILT_IN_SYSTEMS.get(system.name)?.run === system.run

const keyOf = (system: System): SystemKey => ({
  name: system.name,
  isBuiltIn: isBuiltIn(system),
  options: system.options,
})

function viewOf(crowd: CrowdView): Share['view'] {
  const {
    components,
    timeStep,
    steps,
    seed,
    guidance,
    written,
    avoids,
    offers,
    profileNames,
    routeBudget,
    revision,
  } = crowd
  return {
    components,
    timeStep,
    steps,
    seed,
    guidance,
    written,
    avoids,
    offers,
    profileNames,
    routeBudget,
    revision,
  }
}

function sendable(environment: Environment): Share['environment'] {
  const sent = { ...environment, cellIndex: environment.cellIndex.data, added: addedShapes(environment) }
  return Object.assign(sent, { workshop: undefined })
}
