/** Carries out commands, which are plain data such as `{ do: 'step', count: 3 }`. */
import { onEvent } from 'passerby'
import { serialOf } from './observe.js'

/** In a listener, `crowd: 0` and `agent: 0` mean those of the event. A command about an agent of an empty crowd is skipped. */
export function perform(game, command) {
  const { crowds, subject } = game
  const i = (Math.max(0, crowds.indexOf(subject?.crowd)) + (command.crowd ?? 0)) % crowds.length
  const { agents } = crowds[i]
  const first = subject?.crowd === crowds[i] ? Math.max(0, agents.indexOf(subject.eid)) : 0
  const eid = agents[(first + command.agent) % agents.length]
  if (command.agent !== undefined && eid === undefined) return
  game.commands[command.do].run(game, { ...command, crowd: crowds[i], choices: game.setting.crowds[i], eid })
  game.check()
}

export function performAll(game, commands) {
  for (const command of commands) {
    perform(game, command)
    game.record()
  }
}

/** Makes the crowds' listeners those of the model's list. */
export function listenAfresh(game) {
  for (const stop of game.stopListening) stop()
  game.stopListening = game.listeners.map(({ i, event, reaction }) => {
    const crowd = game.crowds[i]
    return onEvent(crowd, event, (eid) => {
      const outer = game.subject
      game.subject = { crowd, eid }
      game.trace.push({ event, serial: serialOf(crowd, eid), steps: crowd.steps })
      game.check()
      perform(game, reaction)
      game.subject = outer
    })
  })
}
