/** Who walks with whom in this step. A party is up to four members of a group who are near each other and go the same way. */
import {
  canSee,
  defineCache,
  defineComponent,
  f64,
  i32,
  IdList,
  isDeciding,
  NONE,
  norm,
  SAME_FLOOR,
  storeOf,
  type CrowdView,
  type Store,
} from '../../toolkit/index.js'
import { hasGivenUp } from './waiting.js'

/** The `group` setting, or -1. */
export const Group = /* @__PURE__ */ defineComponent('passerby.Group', {
  id: /* @__PURE__ */ i32({ initial: NONE }),
})

export const Party = /* @__PURE__ */ defineCache('passerby.Party', {
  /** The party's oldest member, whose route it takes. -1 for an agent who is in none. */
  guide: /* @__PURE__ */ i32(),
  /** The next member in order of creation, or -1. */
  next: /* @__PURE__ */ i32(),
  /** The unit vector of the preferred velocity, which companions read while the level changes that. */
  headingX: /* @__PURE__ */ f64(),
  headingY: /* @__PURE__ */ f64(),
})
export type Party = Store<typeof Party>

/** More people than this cannot talk as they walk, and split up. */
export const LARGEST_PARTY = 4
/** A member looks for its guide among so many before it, which bounds the work for a group of thousands. */
const MOST_ASKED = 16
/** The cosine of the angle, about 45°, within which two with different goals go the same way. */
const SAME_WAY = 0.7
/** Goals are one place while they are no further apart than this share of the distance to them. */
const SAME_PLACE = 0.5

const members = /* @__PURE__ */ new IdList()

/** `range` is the metres within which members count as near. */
export function formParties(crowd: CrowdView, agents: Int32Array, range: number): void {
  const { Agent } = crowd.components
  const { id } = storeOf(crowd, Group)
  const party = storeOf(crowd, Party)
  members.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    party.guide[eid] = party.next[eid] = NONE
    if (id[eid] !== NONE && noteHeading(crowd, party, eid)) members.push(eid)
  }
  const sorted = members.view().sort((a, b) => id[a] - id[b] || Agent.serial[a] - Agent.serial[b])
  for (let i = 0, first = 0; i < sorted.length; i++) {
    const eid = sorted[i]
    if (id[eid] !== id[sorted[first]]) first = i
    party.guide[eid] = eid
    for (let k = Math.max(first, i - MOST_ASKED); k < i && party.guide[eid] === eid; k++) {
      const other = sorted[k]
      if (party.guide[other] === other && goTogether(crowd, party, eid, other, range)) join(party, eid, other)
    }
  }
}

/** Returns whether the agent is walking to a goal of its own accord. Nobody waits for one who is not. */
function noteHeading(crowd: CrowdView, party: Party, eid: number): boolean {
  const { PreferredVelocity, Goal, Body, Drive } = crowd.components
  const speed = norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
  if (speed === 0 || !Goal.active[eid] || Body.fixed[eid] || Drive.active[eid]) return false
  // Between its turns, the preferred velocity is the one that this level has made.
  if (!isDeciding(crowd, eid)) return party.headingX[eid] !== 0 || party.headingY[eid] !== 0
  party.headingX[eid] = PreferredVelocity.x[eid] / speed
  party.headingY[eid] = PreferredVelocity.y[eid] / speed
  return true
}

function goTogether(
  crowd: CrowdView,
  { headingX, headingY }: Party,
  eid: number,
  guide: number,
  range: number,
): boolean {
  const { Position, Goal } = crowd.components
  if (hasGivenUp(crowd, eid) !== hasGivenUp(crowd, guide)) return false
  if (norm(Position.x[eid] - Position.x[guide], Position.y[eid] - Position.y[guide]) > range) return false
  // On a stair, companions are at different heights but see each other.
  if (Math.abs(Position.z[eid] - Position.z[guide]) >= SAME_FLOOR && !canSee(crowd, eid, guide)) return false
  const between = norm(Goal.x[eid] - Goal.x[guide], Goal.y[eid] - Goal.y[guide])
  const distance = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  // A goal's height is NaN where it is not known.
  const areFloorsApart = Math.abs(Goal.z[eid] - Goal.z[guide]) >= SAME_FLOOR
  return (
    (between <= SAME_PLACE * distance && !areFloorsApart) ||
    headingX[eid] * headingX[guide] + headingY[eid] * headingY[guide] > SAME_WAY
  )
}

/** Does nothing if the party is full. */
function join(party: Party, eid: number, guide: number): void {
  let last = guide
  let size = 1
  for (; party.next[last] !== NONE; last = party.next[last]) size++
  if (size === LARGEST_PARTY) return
  party.next[last] = eid
  party.guide[eid] = guide
}

/** Whether the agent is in a party of two or more. */
export const hasCompany = ({ guide, next }: Party, eid: number): boolean =>
  guide[eid] !== NONE && next[guide[eid]] !== NONE

export function seesStranger(
  { components: { Neighbours } }: CrowdView,
  { guide }: Party,
  eid: number,
): boolean {
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], end = at + count[eid]; at < end; at++)
    if (guide[values[at]] !== guide[eid]) return true
  return false
}

/** Whose eyes a member goes by: its guide's, unless the guide has not looked in this step. */
export const lookoutFor = (crowd: CrowdView, { guide }: Party, eid: number): number =>
  isDeciding(crowd, guide[eid]) ? guide[eid] : eid
