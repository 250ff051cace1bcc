import { startScenario } from 'passerby/io'
import { distance } from '../support/brute-force.js'
import { times } from '../support/property.js'

/** A block of agents whose first stands at a point. `settings` is given each one's position. */
export const block = (columns, rows, [x, y], spacing, settings) =>
  times(columns * rows, (i) => {
    const position = [x + spacing * (i % columns), y + spacing * Math.floor(i / columns)]
    return { position, ...settings(position) }
  })

/** Plays a scenario out. A walk is an agent's trail, in strides of 10 cm, with its goal and the time of its arrival. */
export function play(scenario, { afterStep, ...options } = {}) {
  const run = startScenario({ duration: 200, ...scenario }, options)
  const { Goal, Body } = run.crowd.components
  const walks = new Map()
  for (;;) {
    for (const { id, eid, x, y, arrivalFrame } of run.agents) {
      if (!walks.has(id)) {
        const [goal, radius, speed] = [[Goal.x[eid], Goal.y[eid]], Body.radius[eid], Body.speed[eid]]
        const [hasGoal, arrivalRadius] = [Goal.active[eid] === 1, Goal.arrivalRadius[eid]]
        walks.set(id, { trail: [[x, y]], goal, hasGoal, radius, speed, arrivalRadius, time: Infinity })
      }
      const walk = walks.get(id)
      if (distance(walk.trail.at(-1), [x, y]) > 0.1) walk.trail.push([x, y])
      if (arrivalFrame !== undefined) walk.time = run.time
    }
    if (run.finished) break
    run.advance()
    afterStep?.(run)
  }
  const walkers = [...walks.values()].filter(({ hasGoal }) => hasGoal)
  const last = Math.max(...walkers.map(({ time }) => time))
  return { ...run.summary(), ...run.measurements(), environment: run.environment, walks: walkers, last }
}

export const lengthOf = ({ trail }) => trail.slice(1).reduce((sum, to, i) => sum + distance(trail[i], to), 0)

/** Whether a trail turns through a full circle without getting 1.5 m away. */
export function hasLoop({ trail }) {
  const headings = trail.slice(1).map(([x, y], i) => Math.atan2(y - trail[i][1], x - trail[i][0]))
  return headings.some((_, first) => {
    for (let i = first + 1, turned = 0; i < headings.length && distance(trail[first], trail[i]) < 1.5; i++) {
      const turn = headings[i] - headings[i - 1]
      turned += Math.atan2(Math.sin(turn), Math.cos(turn))
      if (Math.abs(turned) >= 2 * Math.PI) return true
    }
    return false
  })
}
