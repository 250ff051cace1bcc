// For `leaders`: a follower glances at its leader once a second, and heads for where it last saw it.
import { aimAt, AIMING, askedGoal, defineSystem, hasLeader, locateLeader, stepsIn } from 'passerby/systems'

/** Seconds. */
const INTERVAL = 1

export const glances = defineSystem({
  name: 'glances',
  ...AIMING,
  reads: [...AIMING.reads, 'Follow'],
  offMesh: true,
  run(crowd, agents) {
    if (crowd.steps % stepsIn(crowd, INTERVAL) !== 0) return
    for (const eid of agents) {
      if (!hasLeader(crowd, eid)) continue
      const [seen, asked] = [locateLeader(crowd, eid), askedGoal(crowd, eid)]
      if (seen.some((value, axis) => value !== asked[axis])) aimAt(crowd, eid, [seen])
    }
  },
})
