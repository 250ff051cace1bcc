/**
 * The commands, and random sequences of them. To add a command, export `{ takes, run(game, args) }` from a file of
 * `commands/` that is listed here. It is then also tried in listeners, with wrong arguments, and after a restore.
 *
 * - `takes` holds a fast-check arbitrary for each argument, of data that survives JSON.
 * - `run` is also given the `crowd` and, if it takes an `agent`, that one's `eid`. It calls the library by `game.call`.
 * - `weight` makes it more common than 1, and `isBetweenSteps` keeps it out of listeners.
 */
import fc from 'fast-check'
import * as agents from './commands/agents.js'
import * as edits from './commands/edits.js'
import { listen } from './commands/listeners.js'
import { mistake } from './commands/mistakes.js'
import * as queries from './commands/queries.js'
import * as saves from './commands/saves.js'
import * as time from './commands/time.js'
import { pipelineChoices } from './pipelines.js'
import { links, SCENES } from './scenes.js'
import { guidance, oneOf } from './values.js'

const only = (commands, test) =>
  Object.fromEntries(Object.entries(commands).filter(([, command]) => test(command)))

const anyOf = (commands) =>
  fc.oneof(
    ...Object.entries(commands).map(([name, { weight = 1, takes }]) => ({
      weight,
      arbitrary: fc.record({ do: fc.constant(name), crowd: oneOf(0, 0, 1), ...takes }),
    })),
  )

const listOf = (commands, maxLength) => fc.array(anyOf(commands), { maxLength, size: 'max' })
const mayReact = ({ isBetweenSteps }) => !isBetweenSteps

const simple = only({ ...agents, ...edits, ...queries, ...saves, ...time }, ({ run }) => run)
const fallible = { ...simple, mistake: mistake(anyOf(only(simple, mayReact))) }
const reaction = anyOf(only({ ...fallible, step: { ...time.step, weight: 1 } }, mayReact))
const repeatable = { ...fallible, listen: listen(reaction) }

export const COMMANDS = { ...repeatable, playTwice: saves.playTwice(listOf(repeatable, 8)) }

const crowd = fc.record({
  ...pipelineChoices,
  timeStep: oneOf(0.1, 0.1, 1 / 30, 0.25, 1),
  decisionInterval: oneOf(undefined, undefined, 0.1, 0.3),
  maxRoutesPerStep: oneOf(undefined, 1, 3),
  seed: fc.nat(9),
  guidance,
})

export const sequences = fc.record({
  setting: fc.record({
    scene: oneOf(...Object.keys(SCENES)),
    links,
    crowds: fc.array(crowd, { minLength: 1, maxLength: 2 }),
  }),
  opening: listOf({ addAgent: { ...agents.addAgent, weight: 25 }, listen: repeatable.listen }, 24),
  commands: listOf(COMMANDS, 50),
})
