/** The `avoidance` slot, by social forces: the agent leans away from where it will come nearest to others, and from walls. */
import {
  AVOIDANCE,
  avoidWith,
  clamp,
  defineSystem,
  Heading,
  nearestFraction,
  norm,
  obeys,
  SeenWall,
  type AvoidanceMethod,
} from 'passerby/systems'

/** Seconds for which the agent looks ahead. */
const HORIZON = 2
/** Metres from the body at which a push begins. */
const AGENT_RANGE = 0.4
const WALL_RANGE = 0.15
/** Metres. Others seem this much further left, so that two who meet head-on both keep right. */
const BIAS = 0.05

const wall = new SeenWall()
const trial = new Heading()

/** Pushes the trial velocity away from something at an offset, by up to `most` m/s. */
function pushFrom(x: number, y: number, contact: number, range: number, most: number): void {
  const distance = norm(x, y)
  if (distance === 0) return
  const push = most * clamp(1 - (distance - contact) / range, 0, 1)
  trial.x -= (x / distance) * push
  trial.y -= (y / distance) * push
}

const lean: AvoidanceMethod = (crowd, eid, chosen, constraint) => {
  const { Position, Velocity, PreferredVelocity, Body, Neighbours } = crowd.components
  const { x: wishX, y: wishY } = trial.load(PreferredVelocity, eid)
  const speed = norm(wishX, wishY)
  if (speed === 0) return
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid]; at < start[eid] + count[eid]; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid] - (wishY / speed) * BIAS
    const y = Position.y[other] - Position.y[eid] + (wishX / speed) * BIAS
    const driftX = (Velocity.x[other] - wishX) * HORIZON
    const driftY = (Velocity.y[other] - wishY) * HORIZON
    const when = nearestFraction(x, y, x + driftX, y + driftY)
    const contact = Body.radius[eid] + Body.radius[other]
    pushFrom(x + driftX * when, y + driftY * when, contact, AGENT_RANGE, (speed * (1 - when)) / 2)
  }
  for (wall.open(crowd, eid); wall.next();) {
    const { rightX, rightY, leftX, leftY } = wall
    const along = nearestFraction(rightX, rightY, leftX, leftY)
    pushFrom(
      rightX + (leftX - rightX) * along,
      rightY + (leftY - rightY) * along,
      Body.radius[eid],
      WALL_RANGE,
      speed / 4,
    )
  }
  if (constraint && !obeys(crowd, eid, trial, constraint)) return
  const scale = speed / Math.max(speed, norm(trial.x, trial.y))
  chosen.x = trial.x * scale
  chosen.y = trial.y * scale
}

export const socialForces = defineSystem({
  name: 'social-forces',
  ...AVOIDANCE,
  run: (crowd, agents) => avoidWith(lean, crowd, agents),
})
