/** The three ways to step, and the change of level. */
import fc from 'fast-check'
import * as p from 'passerby'
import { REFUSED } from '../game.js'
import { listenAfresh } from '../perform.js'
import { oneOf } from '../values.js'

/** A step is refused while someone's `Position` has been written far from any floor. The game then takes that back. */
function advance(game, crowd, callee, ...args) {
  if (game.call(callee, ...args) !== REFUSED) return game.check()
  const { x, y } = crowd.components.Position
  for (const eid of crowd.agents) [x[eid], y[eid]] = game.notesOn(crowd, eid).beforeWrite ?? [x[eid], y[eid]]
}

/** With no reason to be refused a step must succeed, which also saves taking a snapshot before each. */
function stepOnce(game, crowd) {
  const isWritten = crowd.agents.some((eid) => game.notesOn(crowd, eid).beforeWrite)
  if (isWritten || game.subject || game.spoil) return advance(game, crowd, 'step', crowd)
  game.guard('step', () => p.step(crowd))
  game.check()
}

/** Steps every crowd. In a listener it tries once, and is refused for the crowd whose step is under way. */
export const step = {
  weight: 14,
  takes: { count: fc.integer({ min: 1, max: 25 }) },
  run(game, { count }) {
    for (let i = game.subject ? 1 : count; i > 0; i--) for (const crowd of game.crowds) stepOnce(game, crowd)
  },
}

export const update = {
  weight: 2,
  takes: { seconds: oneOf(1 / 60, 0, 0.25, 3) },
  run: (game, { crowd, seconds }) => advance(game, crowd, 'update', crowd, seconds),
}

export const runPipeline = {
  run: (game, { crowd }) => advance(game, crowd, () => crowd.pipeline(game.world)),
}

export const replaceCrowd = {
  run(game, { crowd }) {
    const i = game.crowds.indexOf(crowd)
    const options = game.crowdOptions(i)
    const next = game.call('createCrowd', options)
    if (next === REFUSED) return
    // A mistaken argument may be a sound one that leaves the pipeline out.
    if (next.pipeline !== options.pipeline) return p.removeCrowd(next)
    game.call('removeCrowd', crowd)
    game.crowds[i] = next
    game.notes[i] = new Map()
    game.call('step', crowd)
    listenAfresh(game)
  },
}
