/** Substep 4 for the CA-Only variant (section 6). Reads `Goal`; writes `PreferredVelocity`. */
import { defineSystem } from '../../schedule/system.js'
import { giveWay } from '../toolkit/following/give-way.js'
import { headForGoal } from '../toolkit/following/head-for.js'
import type { CrowdView, System } from '../toolkit/index.js'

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
