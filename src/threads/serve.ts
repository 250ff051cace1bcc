/** A worker's life: load the user's systems, then take batches from the queue and sleep when there are none. */
import { bringGates } from '../crowd/gates/bring-gates.js'
import { allowOtherIndexes } from '../systems/toolkit/perception/nearby.js'
import type { Environment } from '../environment/environment.js'
import { openCellIndex } from '../environment/queries/locate.js'
import { PasserbyError } from '../input/error.js'
import type { CrowdView, System } from '../schedule/types.js'
import { shaped } from '../storage/columns.js'
import { forgetTolls } from '../systems/toolkit/routes/route-search.js'
import { createMidTerm } from '../systems/toolkit/strategies/mid-term.js'
import { BUILT_IN_SYSTEMS } from './built-in.js'
import type { Message, Ready, Share, Start, SystemKey } from './messages.js'
import * as Jobs from './job-queue.js'

/** Looks at the queue before sleeping: about as long as the gaps within a step, since waking takes longer. */
const SPINS = 60_000

/** As with a crowd's `agents`, a getter in the view's literal would slow every read of it. */
const NO_WORLD = {
  get(): never {
    throw new PasserbyError('a parallel system has no world in its run. Use it in select or prepare.')
  },
}

export class Server {
  private queue: Jobs.JobQueue | undefined
  private readonly custom = new Map<string, System>()
  private readonly seats: (Share & { view: CrowdView & { steps: number } })[] = []
  private received = 0

  constructor(private readonly reply: (ready: Ready) => void) {}

  receive(message: Message): void {
    if ('queue' in message) return void this.start(message)
    if ('vacated' in message) this.vacate(message.vacated)
    else this.seat(message)
    this.received++
    try {
      this.serve(this.queue!)
    } catch (error) {
      this.fail(error instanceof Error ? (error.stack ?? error.message) : String(error))
    }
  }

  fail(reason: string): void {
    if (this.queue) Jobs.reportFailure(this.queue, reason)
  }

  private seat(share: Share): void {
    bringGates()
    allowOtherIndexes()
    const sent = share.environment
    const environment = sent
      ? ({ ...sent, cellIndex: openCellIndex(sent.cellIndex) } as Environment)
      : this.seats[share.seat].view.environment
    environment.shutGates = share.shutGates.map((index) => environment.gates[index])
    const planners = share.planners.map((key) => key && { ...this.find(key), options: key.options })
    const midTerm = createMidTerm(share.view.components, share.view.written)
    const state = { ...share.view, environment, mesh: environment.mesh, planners, midTerm }
    const view = Object.defineProperty(
      shaped(Object.entries(state)),
      'world',
      NO_WORLD,
    ) as unknown as typeof state & { world: never }
    this.seats[share.seat] = { ...share, view }
  }

  private find({ name, isBuiltIn }: SystemKey): System {
    return (isBuiltIn ? BUILT_IN_SYSTEMS : this.custom).get(name)!
  }

  private vacate(seat: number): void {
    delete this.seats[seat]
    forgetTolls()
  }

  private async start({ queue, modules }: Start): Promise<void> {
    this.queue = queue
    try {
      for (const url of modules) {
        const exported = Object.values<System | undefined>(await import(/* @vite-ignore */ url))
        const systems = exported.filter(
          (system) => system?.parallel && typeof system.run === 'function',
        ) as System[]
        if (systems.length === 0) throw new PasserbyError(`the module ${url} exports no parallel system.`)
        for (const system of systems) this.custom.set(system.name, system)
      }
      this.reply({ systems: [...this.custom.keys()] })
    } catch (error) {
      this.reply({ error: String(error) })
    }
  }

  /** Returns when a message is waiting, since only the event loop can deliver it. */
  private serve(queue: Jobs.JobQueue): void {
    const { state } = queue
    for (;;) {
      const ticket = Atomics.load(state, Jobs.TICKET)
      if (Atomics.load(state, Jobs.MESSAGES_SENT) > this.received) return
      if ((ticket & Jobs.MOST_BATCHES) === 0) {
        idle(state, ticket)
        continue
      }
      const [seat, index, steps] = [state[Jobs.CROWD], state[Jobs.SYSTEM], state[Jobs.STEPS]]
      // The job may have moved on since the ticket was read. Only a successful claim shows that these are its own.
      Jobs.workOn(queue, ticket, 'back', this.seats[seat]?.agents, (batch) => {
        const { view, systems } = this.seats[seat]
        view.steps = steps
        this.find(systems[index]).run(view, batch, systems[index].options)
      })
    }
  }
}

function idle(state: Int32Array, ticket: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(state, Jobs.TICKET) !== ticket) return
  Atomics.add(state, Jobs.SLEEPERS, 1)
  Atomics.wait(state, Jobs.TICKET, ticket)
  Atomics.sub(state, Jobs.SLEEPERS, 1)
}
