import { PasserbyError } from '../input/error.js'
import { onMesh, runSlot } from '../schedule/run.js'
import { keepAgendas } from '../systems/toolkit/goals/waypoints.js'
import type { Crowd } from './crowd.js'
import { deliverEvents } from './events.js'
import { expectCrowd } from '../schedule/expect.js'
import { trackLeaders } from './control/follow.js'
import { agentsOnFoot, crossLinks } from './control/links.js'
import { heedRepeats } from '../systems/toolkit/goals/repeated-orders.js'
import { adoptPositions } from './control/teleport.js'

/** Advances the crowd by one time step. */
export function step(crowd: Crowd): void {
  expectCrowd(crowd, 'step')
  if (crowd.isStepping)
    throw new PasserbyError(
      'step: the crowd is already in a step. A system or listener cannot start another.',
    )
  const { clock, timings } = crowd
  crowd.isStepping = true
  crowd.routeBudget = crowd.maxRoutesPerStep
  try {
    adoptPositions(crowd)
    trackLeaders(crowd)
    let agents = crowd.agents
    let onFoot = agentsOnFoot(crowd)
    let { revision } = crowd
    for (const slot of crowd.pipeline.slots) {
      const start = clock?.() ?? 0
      if (agents !== crowd.agents) [agents, onFoot] = [crowd.agents, agentsOnFoot(crowd)]
      if (revision !== crowd.revision) [onFoot, revision] = [onMesh(crowd, onFoot), crowd.revision]
      runSlot(crowd, slot, onFoot)
      if (clock) timings.set(slot.name, (timings.get(slot.name) ?? 0) + clock() - start)
    }
    Object.assign(crowd, { steps: crowd.steps + 1 })
    crossLinks(crowd, crowd.agents)
    keepAgendas(crowd, crowd.agents)
    heedRepeats(crowd, crowd.agents)
    deliverEvents(crowd)
  } finally {
    crowd.isStepping = false
  }
}
