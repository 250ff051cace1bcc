/** A worker's life: load the user's systems, then take batches from the board and sleep when there are none. */
import Flatbush from 'flatbush'
import type { Environment } from '../environment/environment.js'
import { PasserbyError } from '../input/error.js'
import type { System } from '../schedule/system.js'
import type { CrowdView } from '../schedule/view.js'
import { forgetTolls } from '../systems/toolkit/routes/router.js'
import * as Board from './job-queue.js'
import { BUILT_IN_SYSTEMS } from './built-in.js'
import type { Message, Ready, Share, Start } from './messages.js'

/** Looks at the board before sleeping: about as long as the gaps within a step, since waking takes longer. */
const SPINS = 60_000

export class Server {
  private board: Board.Board | undefined
  private readonly custom = new Map<string, System>()
  private readonly seats: (Share & { view: CrowdView & { steps: number } })[] = []
  private received = 0

  constructor(private readonly reply: (ready: Ready) => void) {}

  receive(message: Message): void {
    if ('board' in message) return void this.start(message)
    if ('vacated' in message) this.vacate(message.vacated)
    else this.seat(message)
    this.received++
    try {
      this.serve(this.board!)
    } catch (error) {
      this.fail(error instanceof Error ? (error.stack ?? error.message) : String(error))
    }
  }

  fail(reason: string): void {
    if (this.board) Board.reportFailure(this.board, reason)
  }

  private seat(share: Share): void {
    const sent = share.environment
    const environment = sent
      ? ({ ...sent, cellIndex: Flatbush.from(sent.cellIndex) } as Environment)
      : this.seats[share.seat].view.environment
    this.seats[share.seat] = { ...share, view: { ...share.view, environment, mesh: environment.mesh } }
  }

  private vacate(seat: number): void {
    delete this.seats[seat]
    forgetTolls()
  }

  private async start({ board, modules }: Start): Promise<void> {
    this.board = board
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
  private serve(board: Board.Board): void {
    const { state } = board
    for (;;) {
      const ticket = Atomics.load(state, Board.TICKET)
      if (Atomics.load(state, Board.MESSAGES_SENT) > this.received) return
      if ((ticket & Board.MOST_BATCHES) === 0) {
        idle(state, ticket)
        continue
      }
      const [seat, index, steps] = [state[Board.CROWD], state[Board.SYSTEM], state[Board.STEPS]]
      // The job may have moved on since the ticket was read. Only a successful claim shows that these are its own.
      Board.workOn(board, ticket, 'back', this.seats[seat]?.agents, (batch) => {
        const { view, systems } = this.seats[seat]
        const { name, isBuiltIn, options } = systems[index]
        view.steps = steps
        ;(isBuiltIn ? BUILT_IN_SYSTEMS : this.custom).get(name)!.run(view, batch, options)
      })
    }
  }
}

function idle(state: Int32Array, ticket: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(state, Board.TICKET) !== ticket) return
  Atomics.add(state, Board.SLEEPERS, 1)
  Atomics.wait(state, Board.TICKET, ticket)
  Atomics.sub(state, Board.SLEEPERS, 1)
}
