/** Guidance that an agent learns on seeing it, and then keeps (topology paper, 6.3 and 8). Writes `Memory`. */
import * as v from 'valibot'
import { CA_ONLY } from '../../components/agent.js'
import { pointSchema } from '../../environment/description.js'
import { Disc } from '../../environment/mesh.js'
import { expectPlace, placeBody } from '../../environment/queries/locate.js'
import { canWalk } from '../../environment/queries/walk.js'
import type { Point } from '../../geometry/point.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import { between, fields, parseInput, text } from '../../input/parse.js'
import { defineSystem } from '../../schedule/system.js'
import { lengthen, reserve } from '../../schedule/view.js'
import { NONE } from '../../storage/columns.js'
import { decisionsByLabel, expectKnownObstacles } from '../../strategy/names.js'
import { strategySchema, type Strategy } from '../../strategy/strategy.js'
import { loadBody } from '../toolkit/body.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** Guidance that an agent learns on seeing it, under `adaptive({ signs })`. */
export interface Sign {
  position: Point
  /** The side on which to pass obstacles, by their ids. */
  guidance: Strategy
  /** Metres from which it can be read; 10 by default. */
  range?: number
  /** It speaks only to agents of this profile. */
  profile?: string
}

const DEFAULT_RANGE = 10
/** Metres: a sign on a wall hangs this far in front of it. */
const STANDOFF = 0.01

export const signsSchema = v.array(
  fields({
    position: pointSchema,
    guidance: strategySchema,
    range: v.optional(between(0, 1e6)),
    profile: v.optional(text),
  }),
  'a list of signs',
)

export const signs = (list: readonly Sign[] = []): System =>
  defineSystem({
    name: 'signs',
    reads: ['Position', 'Place'],
    writes: ['Memory', 'SignPlaces'],
    options: parseInput(signsSchema, list, 'signs') as readonly Sign[],
    parallel: true,
    check,
    prepare,
    run,
  })

function check({ environment, profileNames }: CrowdView, list: readonly Sign[]): void {
  list.forEach(({ position, guidance, profile }, i) => {
    expectPlace(environment, position, STANDOFF, `signs[${i}].position`)
    expectKnownObstacles(environment, guidance, `signs[${i}].guidance`)
    if (profile === undefined || profileNames.includes(profile)) return
    throw new PasserbyError(
      `signs[${i}].profile: there is no profile ${quote(profile)}. ${suggest(profile, profileNames)}`,
    )
  })
}

function prepare(crowd: CrowdView, _: Int32Array, list: readonly Sign[]): void {
  const places = lengthen(crowd, crowd.components.SignPlaces, 'places', 3 * list.length)
  list.forEach(({ position }, i) => {
    const { x, y, cell } = placeBody(crowd.environment, position, STANDOFF)
    places.set([x, y, cell], 3 * i)
  })
}

function run(crowd: CrowdView, agents: Int32Array, list: readonly Sign[]): void {
  for (let i = 0; i < agents.length && list.length > 0; i++) {
    const eid = agents[i]
    let sign = 0
    while (sign < list.length && !isNewTo(crowd, eid, list, sign)) sign++
    if (sign < list.length) learn(crowd, eid, list, sign)
  }
}

const eye = new Disc()
const post = new Disc()

function isNewTo(crowd: CrowdView, eid: number, list: readonly Sign[], sign: number): boolean {
  const { Agent, Memory, SignPlaces } = crowd.components
  const { range = DEFAULT_RANGE, profile } = list[sign]
  loadBody(crowd, eid, eye)
  post.x = SignPlaces.places[3 * sign]
  post.y = SignPlaces.places[3 * sign + 1]
  post.cell = SignPlaces.places[3 * sign + 2] | 0
  if ((post.x - eye.x) * (post.x - eye.x) + (post.y - eye.y) * (post.y - eye.y) > range * range) return false
  if (post.cell === NONE || (profile !== undefined && crowd.profileNames[Agent.profile[eid]] !== profile))
    return false
  const { values, start, count } = Memory.signs
  for (let at = start[eid]; at < start[eid] + count[eid]; at++) if (values[at] === sign) return false
  return canWalk(crowd.mesh.cells, eye, post)
}

/** Pairs of an obstacle's label and a decision, from the signs that were read. A later one overrules an earlier one. */
export function decisionsFrom(crowd: CrowdView, list: readonly Sign[], read: readonly number[]): number[] {
  const guidance = Object.fromEntries(read.flatMap((each) => Object.entries(list[each]?.guidance ?? {})))
  return [...decisionsByLabel(crowd.environment, guidance)].flatMap((decision, label) =>
    decision ? [label, decision] : [],
  )
}

function learn(crowd: CrowdView, eid: number, list: readonly Sign[], sign: number): void {
  const { Agent, Goal, Route, Memory } = crowd.components
  const read = [
    ...Memory.signs.values.subarray(Memory.signs.start[eid]).subarray(0, Memory.signs.count[eid]),
    sign,
  ]
  const decisions = decisionsFrom(crowd, list, read)
  if (
    !reserve(crowd, Memory.signs, eid, read.length) ||
    !reserve(crowd, Memory.decisions, eid, decisions.length / 2)
  )
    return
  Memory.signs.values.set(read, Memory.signs.start[eid])
  Memory.signs.count[eid] = read.length
  Memory.decisions.values.set(decisions, Memory.decisions.start[eid])
  Memory.decisions.count[eid] = decisions.length / 2
  const mayPlan = Goal.active[eid] && Agent.navigation[eid] !== CA_ONLY && Route.wantedSince[eid] === NONE
  if (mayPlan) Route.wantedSince[eid] = crowd.steps
}
