/** Signs: where they hang, who can see them, and what an agent keeps of them in its `Memory`. */
import * as v from 'valibot'
import { recordsOf } from '../../../components/list.js'
import { pointSchema } from '../../../environment/description.js'
import { Disc } from '../../../environment/mesh.js'
import { expectPlace, placeBody } from '../../../environment/queries/locate.js'
import { canWalk } from '../../../environment/queries/walk.js'
import type { Point } from '../../../geometry/point.js'
import { PasserbyError, quote, suggest } from '../../../input/error.js'
import { between, fields, parseInput, text } from '../../../input/parse.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { lengthen, reserve, writeList } from '../../../schedule/view.js'
import { NONE } from '../../../storage/columns.js'
import { decisionsByLabel, expectKnownObstacles } from '../../../strategy/names.js'
import { strategySchema, type Strategy } from '../../../strategy/strategy.js'
import { loadBody } from '../body.js'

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

/** Returns a checked copy of a list of signs. */
export const parseSigns = (list: readonly Sign[]): readonly Sign[] => parseInput(signsSchema, list, 'signs')

/** Throws if a sign names a place, an obstacle or a profile that the crowd lacks. */
export function checkSigns({ environment, profileNames }: CrowdView, list: readonly Sign[]): void {
  list.forEach(({ position, guidance, profile }, i) => {
    expectPlace(environment, position, STANDOFF, `signs[${i}].position`)
    expectKnownObstacles(environment, guidance, `signs[${i}].guidance`)
    if (profile === undefined || profileNames.includes(profile)) return
    throw new PasserbyError(
      `signs[${i}].profile: there is no profile ${quote(profile)}. ${suggest(profile, profileNames)}`,
    )
  })
}

/** Finds where the signs hang in this step, and writes that to `SignPlaces`. Call it in `prepare`. */
export function placeSigns(crowd: CrowdView, list: readonly Sign[]): void {
  const places = lengthen(crowd, crowd.components.SignPlaces, 'places', 3 * list.length)
  list.forEach(({ position }, i) => {
    const { x, y, cell } = placeBody(crowd.environment, position, STANDOFF)
    places.set([x, y, cell], 3 * i)
  })
}

const eye = new Disc()
const post = new Disc()

/** Whether the sign at an index is in the agent's sight, within so many metres, and not yet learnt. */
export function seesNewSign(crowd: CrowdView, eid: number, sign: number, range: number): boolean {
  const { Memory, SignPlaces } = crowd.components
  loadBody(crowd, eid, eye)
  post.x = SignPlaces.places[3 * sign]
  post.y = SignPlaces.places[3 * sign + 1]
  post.cell = SignPlaces.places[3 * sign + 2] | 0
  if ((post.x - eye.x) * (post.x - eye.x) + (post.y - eye.y) * (post.y - eye.y) > range * range) return false
  if (post.cell === NONE) return false
  const { values, start, count } = Memory.signs
  for (let at = start[eid]; at < start[eid] + count[eid]; at++) if (values[at] === sign) return false
  return canWalk(crowd.mesh.cells, eye, post)
}

/** Pairs of an obstacle's label and a decision, from the signs that were read. A later one overrules an earlier one. */
function decisionsFrom(crowd: CrowdView, list: readonly Sign[], read: readonly number[]): number[] {
  const guidance = Object.fromEntries(read.flatMap((each) => Object.entries(list[each]?.guidance ?? {})))
  return [...decisionsByLabel(crowd.environment, guidance)].flatMap((decision, label) =>
    decision ? [label, decision] : [],
  )
}

/** From now on, the agent's routes keep to the guidance of the sign at an index. It returns what `reserve` does. */
export function learnSign(crowd: CrowdView, eid: number, list: readonly Sign[], sign: number): boolean {
  const { signs, decisions } = crowd.components.Memory
  const read = [...recordsOf(signs, eid).flat(), sign]
  return (
    reserve(crowd, signs, eid, read.length) &&
    writeList(crowd, decisions, eid, decisionsFrom(crowd, list, read)) &&
    writeList(crowd, signs, eid, read)
  )
}

/** Gives everyone back the guidance of the signs that they have learnt. Call it in `afterEdit`, since an edit voids that. */
export function recallSigns(crowd: Crowd, list: readonly Sign[]): void {
  const { signs, decisions } = crowd.components.Memory
  for (const eid of crowd.agents) {
    if (signs.count[eid] > 0)
      fillList(crowd, decisions, eid, decisionsFrom(crowd, list, recordsOf(signs, eid).flat()))
  }
}
