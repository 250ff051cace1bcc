// For `pursuit`: followers slow to a stroll over the last metres, instead of intercepting and surrounding.
import { defineSystem, followingRange, NONE, norm } from 'passerby/systems'

/** Metres beyond its range from which a follower slows, and the share of its speed that it keeps. */
const NEAR = 2
const STROLL = 0.6

export const breathless = defineSystem({
  name: 'breathless',
  reads: ['Follow', 'Position', 'Body', 'Goal', 'PreferredVelocity'],
  writes: ['PreferredVelocity'],
  run(crowd, agents) {
    const { Follow, Position, PreferredVelocity } = crowd.components
    for (const eid of agents) {
      const leader = Follow.leader[eid]
      if (leader === NONE) continue
      const distance = norm(Position.x[leader] - Position.x[eid], Position.y[leader] - Position.y[eid])
      if (distance > followingRange(crowd, eid) + NEAR) continue
      PreferredVelocity.x[eid] *= STROLL
      PreferredVelocity.y[eid] *= STROLL
    }
  },
})
