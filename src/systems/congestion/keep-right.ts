/**
 * A side convention. An agent who meets others coming its way bears right, so opposing flows sort themselves into
 * lanes. One who is held up bears as those in front of it do, so a whole jam moves over, or turns like a roundabout.
 * Reads `Neighbours` and `Patience`; writes `Bearing` and `PreferredVelocity`.
 */
import { CACHE, defineComponent, type Store } from '../../components/component.js'
import { SIGHT_RANGE } from '../../environment/queries/visibility.js'
import { defineSystem } from '../../schedule/system.js'
import { storeOf } from '../../schedule/view.js'
import { f64 } from '../../storage/columns.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { Patience } from './patience.js'
import { goSameWay, OPPOSED } from './precedence.js'

/** The tangent of the turn, in even and in odd steps: an agent writes one while its neighbours read the other. */
const Bearing = defineComponent('Bearing', { turn: f64({ width: 2 }) }, CACHE)

/** The tangent of the turn for one oncoming agent close by, and for any number of them. */
const TURN_FOR_ONE = 0.15
const MOST_TURN = 0.5
/** How many times further an agent turns when it has been held up for a second. */
const WHEN_HELD_UP = 3
/** The share of a turn that is copied. It dies away over some thirty rows. */
const COPIED = 0.97
/** Seconds of waiting after which an agent turns even though its goal is near. */
const STALLED = 1

export const keepRight = (): System =>
  defineSystem({
    name: 'keep-right',
    reads: ['Neighbours', 'Position', Patience],
    writes: ['PreferredVelocity', Bearing],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Neighbours, Goal, PreferredVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const bearing = storeOf(crowd, Bearing)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + (crowd.steps & 1)
    bearing.turn[now] = 0
    if (Neighbours.agents.count[eid] === 0 || !Goal.active[eid]) continue
    if (PreferredVelocity.isFinal[eid] && patience.waited[eid] < STALLED) continue
    chooseTurn(crowd, eid, patience, bearing)
    const turn = bearing.turn[now]
    if (turn === 0) continue
    const x = PreferredVelocity.x[eid]
    const y = PreferredVelocity.y[eid]
    const scale = 1 / Math.sqrt(1 + turn * turn)
    PreferredVelocity.x[eid] = (x + y * turn) * scale
    PreferredVelocity.y[eid] = (y - x * turn) * scale
  }
}

function chooseTurn(
  crowd: CrowdView,
  eid: number,
  patience: Patience,
  { turn }: Store<typeof Bearing>,
): void {
  const { Neighbours, Position, Body } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY, waited } = patience
  const now = crowd.steps & 1
  const heldUp = Math.min(1, waited[eid])
  let own = 0
  let copied = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const isOncoming = headingX[other] * headingX[eid] + headingY[other] * headingY[eid] < OPPOSED
    if (!isOncoming && heldUp === 0) continue
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const ahead = x * headingX[eid] + y * headingY[eid]
    const aside = y * headingX[eid] - x * headingY[eid]
    if (ahead <= 0 || Math.abs(aside) > 2 * (Body.radius[eid] + Body.radius[other])) continue
    if (!isOncoming) copied = Math.max(copied, turn[2 * other + 1 - now])
    else if (!goSameWay(crowd, eid, other)) own += TURN_FOR_ONE * Math.max(0, 1 - ahead / SIGHT_RANGE)
  }
  turn[2 * eid + now] = Math.max(
    Math.min(own, MOST_TURN) * (1 + (WHEN_HELD_UP - 1) * heldUp),
    copied * COPIED * heldUp,
  )
}
