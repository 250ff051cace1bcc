/**
 * A side convention. An agent who meets others coming its way bears right, so opposing flows sort themselves into
 * lanes. One who is held up bears as those in front of it do, so a whole jam moves over, or turns like a roundabout.
 */
import {
  decisionRound,
  defineComponent,
  defineSystem,
  f64,
  readOptions,
  sightRange,
  storeOf,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'
import { Patience } from './patience.js'
import { goSameWay, OPPOSED, PRECEDENCE } from './precedence.js'

/** How far `keepRight()` turns an agent. A turn is given by its tangent. */
export interface KeepRightOptions {
  /** The turn for one oncoming agent close by, from 0 to 10. 0.15 by default. */
  turnForOne?: number
  /** The turn for any number of them, from 0 to 10. 0.5 by default. */
  mostTurn?: number
  /** How many times further an agent turns when it has been held up for a second, from 1 to 100. 3 by default. */
  whenHeldUp?: number
  /**
   * The share of a turn that those behind copy, from 0 to 1. 0.97 by default: it dies away over some thirty rows.
   */
  copied?: number
  /** Seconds of waiting after which an agent turns even though its goal is near, from 0 to 3600. 1 by default. */
  stalled?: number
}

type Options = Required<KeepRightOptions>

/** The tangent of the turn, in even and in odd steps: an agent writes one while its neighbours read the other. */
const Bearing = defineComponent('Bearing', { turn: f64({ width: 2 }) }, { cache: true })

/** The `keep-right` slot, between `patience` and `avoidance`. */
export function keepRight(options: KeepRightOptions = {}): System {
  return defineSystem({
    name: 'keep-right',
    skipsSleepers: true,
    reads: [...PRECEDENCE.reads, 'Neighbours', 'PreferredVelocity'],
    optionalReads: ['Route', 'Progress', 'Sight'],
    writes: ['PreferredVelocity', Bearing],
    options: readOptions('keepRight', options, {
      turnForOne: [0.15, 0, 10],
      mostTurn: [0.5, 0, 10],
      whenHeldUp: [3, 1, 100],
      copied: [0.97, 0, 1],
      stalled: [1, 0, 3600],
    }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Neighbours, Goal, PreferredVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const bearing = storeOf(crowd, Bearing)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + (decisionRound(crowd) & 1)
    bearing.turn[now] = 0
    if (Neighbours.agents.count[eid] === 0 || !Goal.active[eid]) continue
    if (PreferredVelocity.isFinal[eid] && patience.waited[eid] < options.stalled) continue
    chooseTurn(crowd, eid, patience, bearing, options)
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
  options: Options,
): void {
  const { Neighbours, Position, Body } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY, waited } = patience
  const now = decisionRound(crowd) & 1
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
    else if (!goSameWay(crowd, eid, other))
      own += options.turnForOne * Math.max(0, 1 - ahead / sightRange(crowd, eid))
  }
  turn[2 * eid + now] = Math.max(
    Math.min(own, options.mostTurn) * (1 + (options.whenHeldUp - 1) * heldUp),
    copied * options.copied * heldUp,
  )
}
