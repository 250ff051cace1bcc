/** The calling thread's side of a pool. It knows workers only through a `Worker` of either platform. */
import type { Environment } from '../environment/environment.js'
import { addedShapes } from '../environment/queries/added.js'
import { PasserbyError } from '../input/error.js'
import type { CrowdView, System, ThreadPool } from '../schedule/types.js'
import { allocate } from '../storage/columns.js'
import { isBuiltIn } from './built-in.js'
import { SENT, type Message, type Share, type SystemKey } from './messages.js'
import * as Jobs from './job-queue.js'

export interface WorkerHandle {
  post(message: Message): void
  terminate(): unknown
}

/** Enough that claiming a batch costs little beside running it, and few enough that threads finish together. */
const DEFAULT_BATCH = 128
/** Crowds whose arrays the workers hold at once. With no seat free, a further one takes each in turn. */
const SEATS = 4
/** Looks at the queue between looks at the clock. */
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
    private readonly queue: Jobs.JobQueue,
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
      Math.ceil(agents.length / Jobs.MOST_BATCHES),
    )
    const batches = Math.ceil(agents.length / batchSize)
    if (batches === 1 || this.size === 1 || !this.canShare(crowd, system))
      return system.run(crowd, agents, system.options)

    const { state } = this.queue
    const seat = this.seatFor(crowd, system, agents.length)
    seat.agents.set(agents)
    state[Jobs.CROWD] = this.seats.indexOf(seat)
    state[Jobs.SYSTEM] = seat.systems.indexOf(system)
    state[Jobs.AGENT_COUNT] = agents.length
    state[Jobs.BATCH_SIZE] = batchSize
    state[Jobs.STEPS] = crowd.steps
    state[Jobs.FINISHED] = state[Jobs.TAKEN_FROM_BACK] = 0
    const ticket = this.post(batches)
    try {
      Jobs.workOn(this.queue, ticket, 'front', agents, (batch) => system.run(crowd, batch, system.options))
    } catch (error) {
      // Withdraw what is unclaimed, and let the workers finish, so that nothing writes to the crowd afterwards.
      const unclaimed = Atomics.and(state, Jobs.TICKET, ~Jobs.MOST_BATCHES) & Jobs.MOST_BATCHES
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

  private knows(system: System): boolean {
    return system.parallel === true && (isBuiltIn(system) || this.custom.has(system.name))
  }

  /** A system that changes routes calls on the agents' planners, so the workers need those too. */
  private canShare({ planners }: CrowdView, system: System): boolean {
    const mayPlan = !system.planner && system.writes?.includes('Route')
    return this.knows(system) && (!mayPlan || planners.every((planner) => !planner || this.knows(planner)))
  }

  /** Puts a job in the queue, and gives its ticket. */
  private post(batches: number): number {
    const { state } = this.queue
    const ticket = (++this.job << Jobs.BATCH_BITS) | batches
    Atomics.store(state, Jobs.TICKET, ticket)
    if (Atomics.load(state, Jobs.SLEEPERS) > 0) Atomics.notify(state, Jobs.TICKET)
    return ticket
  }

  private send(message: Message): void {
    for (const worker of this.workers) worker.post(message)
    Atomics.add(this.queue.state, Jobs.MESSAGES_SENT, 1)
  }

  /** A browser's main thread may not sleep, and the last batches take microseconds, so this spins. */
  private waitFor(batches: number, system: System): void {
    const { state } = this.queue
    let lastFinished = -1
    let lastProgress = 0
    for (let spin = 1; ; spin++) {
      const finished = Atomics.load(state, Jobs.FINISHED)
      if (finished >= batches) return
      if (spin % SPINS_A_CHECK !== 0) continue
      if (finished !== lastFinished) [lastFinished, lastProgress] = [finished, performance.now()]
      if (performance.now() - lastProgress > this.timeout) {
        Jobs.reportFailure(
          this.queue,
          `no answer from the system "${system.name}" in ${this.timeout / 1000} s.`,
        )
      }
      this.expectHealthy()
    }
  }

  private expectHealthy(): void {
    const failure = Jobs.failureOf(this.queue)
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
    const planners = crowd.planners.map((planner) =>
      planner && this.knows(planner) ? keyOf(planner) : undefined,
    )
    const { environment } = crowd
    const shutGates = environment.shutGates.map(({ index }) => index)
    const share: Share = {
      seat: index,
      view: viewOf(crowd),
      shutGates,
      systems: systems.map(keyOf),
      planners,
      agents,
    }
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

const keyOf = (system: System): SystemKey => ({
  name: system.name,
  isBuiltIn: isBuiltIn(system),
  options: system.options,
})

function viewOf(crowd: CrowdView): Share['view'] {
  return Object.fromEntries(SENT.map((key) => [key, crowd[key]])) as Share['view']
}

function sendable(environment: Environment): Share['environment'] {
  const { numItems, data } = environment.cellIndex
  const sent = { ...environment, cellIndex: { numItems, data }, added: addedShapes(environment) }
  return Object.assign(sent, { workshop: undefined })
}
