/** Plays one sequence, and throws if the library breaks a promise. */
import { Game } from './game.js'
import { expectSame } from './observe.js'
import { performAll } from './perform.js'
import { COMMANDS } from './sequences.js'

export function traceOf({ setting, opening, commands }, threads) {
  const game = new Game(setting, COMMANDS, threads)
  performAll(game, [...opening, ...commands])
  game.close()
  return game.trace
}

export async function play(sequence, threads) {
  const alone = traceOf(sequence)
  try {
    expectSame(alone, traceOf(sequence, threads), 'Two threads differ from one')
  } catch (error) {
    throw Object.assign(error, { isOnThreads: true })
  }
}
