/** Substep 4 for the CA-Only variant (section 6). Reads `Goal`; writes `PreferredVelocity`. */
import { defineSystem, type System } from '../../schedule/system.js'
import type { CrowdView } from '../../schedule/view.js'
import { giveWay } from '../toolkit/following/give-way.js'
import { headForGoal } from '../toolkit/following/head-for.js'

export const straightToGoal = (): System =>
  defineSystem({
    name: 'straight-to-goal',
    reads: ['Position', 'Goal', 'Body'],
    writes: ['PreferredVelocity'],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { active } = crowd.components.Goal
  for (let i = 0; i < agents.length; i++) {
    if (active[agents[i]]) headForGoal(crowd, agents[i])
    else giveWay(crowd, agents[i])
  }
}
