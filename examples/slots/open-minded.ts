// For `strategic-level`: an agent never overrules its avoidance. Once a second, it looks for a route that agrees with it.
import {
  closeConflict,
  defineSystem,
  hasConflict,
  hasRoute,
  isConflictWithRoute,
  replanAsLowerLevel,
  SETTLING,
  stepsIn,
  stepsSinceSearch,
  withinBudget,
} from 'passerby/systems'

/** Seconds between two searches, and how many times as long as the old route the new one may be. */
const INTERVAL = 1
const MAX_DETOUR = 10

export const openMinded = defineSystem({
  name: 'open-minded',
  ...SETTLING,
  select(crowd, agents) {
    const isDue = (eid: number): boolean =>
      crowd.components.Goal.active[eid] === 1 &&
      hasRoute(crowd, eid) &&
      stepsSinceSearch(crowd, eid) >= stepsIn(crowd, INTERVAL)
    const doubts = (eid: number): boolean => hasConflict(crowd, eid) && isConflictWithRoute(crowd, eid)
    return withinBudget(crowd, agents.filter(isDue).filter(doubts))
  },
  run(crowd, agents) {
    for (const eid of agents) closeConflict(crowd, eid, replanAsLowerLevel(crowd, eid, MAX_DETOUR), false)
  },
})
