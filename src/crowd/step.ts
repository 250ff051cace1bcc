import { PasserbyError } from '../input/error.js'
import { expectCrowd } from '../schedule/expect.js'
import { runPipeline } from '../schedule/run.js'
import type { Crowd } from '../schedule/types.js'
import { expectNoStrays } from './agents/entities.js'
import { adoptPositions } from './control/teleport.js'
import { deliverEvents } from './events.js'

/** Advances the crowd by one time step: takes up what the game has written, runs the pipeline, and tells the listeners. */
export function step(crowd: Crowd): void {
  expectCrowd(crowd, 'step')
  if (crowd.isStepping)
    throw new PasserbyError(
      'step: the crowd is already in a step. A system or listener cannot start another.',
    )
  expectNoStrays(crowd)
  crowd.isStepping = true
  crowd.routeBudget = crowd.maxRoutesPerStep
  try {
    adoptPositions(crowd)
    runPipeline(crowd)
    Object.assign(crowd, { steps: crowd.steps + 1 })
    deliverEvents(crowd)
  } finally {
    crowd.isStepping = false
  }
}
