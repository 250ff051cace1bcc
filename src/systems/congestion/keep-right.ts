/**
 * A side convention, between opposed routes only. An agent bears right for those who come its way. If it is held up it
 * bears as those in front do, so that a jam on open ground turns like a roundabout. Word of an oncoming crowd passes back
 * down a corridor, and all who have heard it keep to their half before they meet.
 */
import {
  clamp,
  cutAtWall,
  decisionRound,
  defineCache,
  defineSystem,
  f32,
  Heading,
  outranks,
  readOptions,
  sightRange,
  storeOf,
  Tolls,
  wallsInSight,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'
import { PASSING } from './admission/requests.js'
import { Turn } from './admission/turn.js'
import { Expected } from './expected.js'
import { Divide } from './halves.js'
import { Patience } from './patience.js'
import { goSameWay, OPPOSED, PRECEDENCE } from './precedence.js'

/** How far `keepRight()` turns an agent. A turn is given by its tangent. */
export interface KeepRightOptions {
  /** Keep to the left instead. False by default. */
  keepsLeft?: boolean
  /** The turn for one oncoming agent close by, from 0 to 10. 0.15 by default. */
  turnForOne?: number
  /** The turn for any number of them, from 0 to 10. 0.5 by default. One who is held up turns three times as far. */
  mostTurn?: number
}

type Options = Required<KeepRightOptions>

/** Each is held for even and for odd rounds: an agent writes one while its neighbours read the other. */
const Bearing = defineCache('Bearing', {
  turn: f32({ width: 2 }),
  /** 1 for an agent who sees a crowd coming, and less for one who has only heard of it. */
  warning: f32({ width: 2 }),
})
type Bearing = Store<typeof Bearing>

/** So many oncoming agents are a crowd. */
const CROWD = 3
/** The share of a turn or a warning that the next row takes over, and the faintest warning: it carries some thirty rows. */
const PASSED_ON = 0.96
const FAINTEST = 0.3
/** In radii: one who is in the wrong half aims this far ahead, at a point just inside its own. */
const MERGING = 4

/** The `keep-right` slot, between `patience` and `avoidance`. */
export function keepRight(options: KeepRightOptions = {}): System {
  return defineSystem({
    name: 'keep-right',
    skipsSleepers: true,
    reads: [...PRECEDENCE.reads, 'Agent', 'Neighbours', 'PreferredVelocity'],
    optionalReads: ['Route', 'Progress', 'Sight', Turn, Expected, Tolls],
    writes: ['PreferredVelocity', Bearing],
    options: readOptions('keepRight', options, {
      keepsLeft: false,
      turnForOne: [0.15, 0, 10],
      mostTurn: [0.5, 0, 10],
    }),
    parallel: true,
    run,
  })
}

const divide = new Divide()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Agent, Goal, PreferredVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const bearing = storeOf(crowd, Bearing)
  const { waits } = storeOf(crowd, Turn)
  const { oncoming } = storeOf(crowd, Expected)
  const { headingX, headingY, waited } = patience
  const side = options.keepsLeft ? -1 : 1
  const rounds = decisionRound(crowd)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + (rounds & 1)
    bearing.turn[now] = bearing.warning[now] = 0
    if (!Goal.active[eid] || waits[eid] || (PreferredVelocity.isFinal[eid] && waited[eid] < 1)) continue
    // A look in every other round is soon enough, and is the dearest part.
    if ((Agent.serial[eid] + rounds) % 2 === 0) lookAhead(crowd, eid, patience, waits, bearing, options)
    else {
      bearing.turn[now] = bearing.turn[now ^ 1]
      bearing.warning[now] = bearing.warning[now ^ 1]
    }
    const isDivided =
      divide.findAtPassage(crowd, eid, patience, oncoming) ||
      (bearing.warning[now] > 0 && divide.findBetweenWalls(crowd, eid, headingX[eid], headingY[eid]))
    const turn =
      side * (isDivided ? keepToHalf(crowd, eid, patience, side, bearing.turn[now]) : bearing.turn[now])
    if (turn === 0) continue
    const x = PreferredVelocity.x[eid]
    const y = PreferredVelocity.y[eid]
    const scale = 1 / Math.sqrt(1 + turn * turn)
    PreferredVelocity.x[eid] = (x + y * turn) * scale
    PreferredVelocity.y[eid] = (y - x * turn) * scale
  }
}

function lookAhead(
  crowd: CrowdView,
  eid: number,
  patience: Patience,
  waits: Uint8Array,
  { turn, warning }: Bearing,
  options: Options,
): void {
  const { Neighbours, Position, Body } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY } = patience
  const { x: xs, y: ys } = Position
  const forwardX = headingX[eid]
  const forwardY = headingY[eid]
  const last = 1 - (decisionRound(crowd) & 1)
  const heldUp = Math.min(1, patience.waited[eid])
  const listens = heldUp > 0 || wallsInSight(crowd, eid) > 0
  let nearness = 0
  let oncoming = 0
  let copied = 0
  let heard = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const agreement = headingX[other] * forwardX + headingY[other] * forwardY
    const hasNews = listens && turn[2 * other + last] + warning[2 * other + last] > 0
    if (agreement >= OPPOSED && !hasNews) continue
    const ahead = (xs[other] - xs[eid]) * forwardX + (ys[other] - ys[eid]) * forwardY
    const aside = (ys[other] - ys[eid]) * forwardX - (xs[other] - xs[eid]) * forwardY
    const isInWay = Math.abs(aside) < 2 * (Body.radius[eid] + Body.radius[other])
    if (ahead <= 0 || outranks(crowd, eid, other)) continue
    if (agreement >= OPPOSED) {
      if (isInWay) copied = Math.max(copied, turn[2 * other + last])
      if (agreement > -OPPOSED) heard = Math.max(heard, warning[2 * other + last])
    } else if ((isInWay || listens) && !waits[other] && !goSameWay(crowd, eid, other, patience)) {
      oncoming++
      if (isInWay) nearness += Math.max(0, 1 - ahead / sightRange(crowd, eid))
    }
  }
  const own = Math.min(options.turnForOne * nearness, options.mostTurn) * (1 + 2 * heldUp)
  turn[2 * eid + 1 - last] = Math.max(own, copied * PASSED_ON * heldUp)
  warning[2 * eid + 1 - last] = oncoming >= CROWD ? 1 : heard * PASSED_ON > FAINTEST ? heard * PASSED_ON : 0
}

const aim = new Heading()

/** The turn that brings an agent into its own half. One who is there turns the less, the nearer it is to the wall. */
function keepToHalf(
  crowd: CrowdView,
  eid: number,
  { headingX, headingY }: Patience,
  side: number,
  turn: number,
): number {
  const radius = crowd.components.Body.radius[eid]
  const { x, y, half } = divide
  if (half < 2 * PASSING * radius) return turn
  const over = side * divide.left + radius
  if (over < 0) return divide.isWithin ? turn * clamp((over + half - 2 * radius) / half, 0, 1) : turn
  const aside = side * (over + radius / 2)
  aim.x = x * MERGING * radius + y * aside
  aim.y = y * MERGING * radius - x * aside
  const along = aim.x * headingX[eid] + aim.y * headingY[eid]
  const across = side * (aim.x * headingY[eid] - aim.y * headingX[eid])
  const canMerge = across > 0 && MERGING * along > across && !cutAtWall(crowd, eid, aim)
  return canMerge ? Math.max(turn, across / along) : turn
}
