/**
 * Social groups, which the framework paper leaves as future work, as a level between path following and avoidance. Each
 * member has a place in a formation on its guide's route. It steers for that place, and sets its speed to draw level with
 * it. One who strays is drawn back.
 * The velocity is offered as a strategy, so a member whose route passes an obstacle on the other side re-plans.
 */
import {
  clamp,
  defineOffer,
  defineSystem,
  isPostponed,
  norm,
  offerVelocity,
  readOptions,
  REPLANNING,
  storeOf,
  type CrowdView,
  type System,
} from '../../toolkit/index.js'
import { Arrow } from '../long-range/arrow.js'
import { isBarred } from '../long-range/course.js'
import { Formation } from './formation.js'
import { formParties, Group, hasCompany, Party, seesStranger } from './parties.js'
import { hasGivenUp, noteWait, Waiting } from './waiting.js'
import { goRoundNarrows, Narrows, noticeNarrows } from './wide-ways.js'

/** How `socialGroups()` keeps members together. */
export interface SocialGroupsOptions {
  /** Metres between the bodies of two who walk side by side or in file, from 0 to 10. 0.2 by default. */
  gap?: number
  /** Metres beyond which a member is lost, from 0 to 1000. 15 by default. */
  range?: number
  /** Metres before a narrow place at which a row becomes a file, from 0 to 100. 3 by default. */
  foresight?: number
  /** Seconds in which a member means to draw level with its place, from 0.1 to 60. 1 by default; less makes it overshoot. */
  catchUpTime?: number
  /** The share of the pace that one who waits keeps, from 0.01 to 1. 0.1 by default, so that nobody blocks a door for ever. */
  crawl?: number
  /** Metres a second towards the others for each metre that a member has strayed, from 0 to 100. 2 by default. */
  cohesion?: number
  /** Seconds of waiting after which members go on without one who does not come, from 0 to 3600. 15 by default. */
  patience?: number
  /** The most metres that a party among strangers adds to its way to go round a narrow passage, from 0 to 1000. 10 by default. */
  detour?: number
}

type Options = Required<SocialGroupsOptions>

/** The cosine of the widest turn from a member's own route, about 80°. So it always makes some way towards its own goal. */
const LEAST_COSINE = 0.17
/** The shares of the way to the guide's attraction point at which a member looks for its place, until it sees one. */
const AIMS = [1, 0.5, 0.25]
/** Metres ahead at which a member means to be in its place. Further, and a row that was parted is slow to close. */
const FURTHEST_AIM = 2
/** The share of a row's width that a party keeps among strangers: too little for one of them to walk through it. */
const CLOSED_RANKS = 0.55
/** A member with so many strangers within so many metres of its body is in a throng, where one who waits starts a jam. */
const THRONG = 2
const THRONG_GAP = 0.3
/** The share of the pace that a member keeps along its own route in a throng. */
const THRONG_PACE = 0.5

const Together = /* @__PURE__ */ defineOffer('social-groups')

/** Makes agents with the same `group` setting walk together. Insert it after `path-following`. */
export function socialGroups(options: SocialGroupsOptions = {}): System {
  return defineSystem({
    name: 'social-groups',
    skipsSleepers: true,
    settings: { group: { component: Group, field: 'id', min: 0 } },
    reads: [...REPLANNING.reads, 'PreferredVelocity', 'Sight', 'Drive', 'Choice', Group],
    optionalReads: [...REPLANNING.optionalReads, 'Neighbours'],
    writes: [...REPLANNING.writes, 'Memory', 'PreferredVelocity', Party, Waiting, Narrows, Together],
    parallel: true,
    options: readOptions('socialGroups', options, {
      gap: [0.2, 0, 10],
      range: [15, 0, 1000],
      foresight: [3, 0, 100],
      catchUpTime: [1, 0.1, 60],
      crawl: [0.1, 0.01, 1],
      cohesion: [2, 0, 100],
      patience: [15, 0, 3600],
      detour: [10, 0, 1000],
    }),
    prepare,
    run,
  })
}

function prepare(crowd: CrowdView, agents: Int32Array, { range, gap }: Options): void {
  formParties(crowd, agents, range)
  noticeNarrows(crowd, agents, gap)
}

const formation = /* @__PURE__ */ new Formation()
const preferred = /* @__PURE__ */ new Arrow()
const aim = /* @__PURE__ */ new Arrow()
const velocity = /* @__PURE__ */ new Arrow()
const pull = /* @__PURE__ */ new Arrow()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { gap, foresight, catchUpTime, crawl, cohesion, patience, detour } = options
  const { PreferredVelocity } = crowd.components
  const party = storeOf(crowd, Party)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const guide = party.guide[eid]
    PreferredVelocity.isInFormation[eid] = +hasCompany(party, eid)
    if (!PreferredVelocity.isInFormation[eid]) continue
    goRoundNarrows(crowd, eid, detour)
    if (isPostponed(crowd, eid)) continue
    formation.load(crowd, party, eid, gap, foresight)
    preferred.set(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
    const wanted = formation.pace - formation.leadOf(eid) / Math.max(catchUpTime, crowd.decisionInterval)
    const speed = Math.min(Math.max(wanted, crawl * formation.pace), preferred.length)
    const isEnding = PreferredVelocity.isFinal[eid] || PreferredVelocity.isFinal[guide]
    const way = !isEnding && findAim(crowd, party, eid) ? aim : preferred
    velocity.set(way.x, way.y).stretchTo(speed)
    if (!isEnding && !hasGivenUp(crowd, eid) && findPull(crowd, party, eid)) {
      velocity.set(velocity.x + cohesion * pull.x, velocity.y + cohesion * pull.y)
      velocity.stretchTo(clamp(velocity.length, crawl * preferred.length, preferred.length))
    }
    if (isInThrong(crowd, party, eid)) keepUp(THRONG_PACE * Math.min(formation.pace, preferred.length))
    noteWait(
      crowd,
      eid,
      velocity.dot(preferred) / (preferred.length * Math.min(preferred.length, formation.pace)),
      patience,
    )
    offerVelocity(crowd, Together, eid, velocity)
  }
}

/** Sets `pull` to the offset by which a member has strayed from its party. Returns false if it has not, or cannot get back. */
function findPull(crowd: CrowdView, party: Party, eid: number): boolean {
  const { Position } = crowd.components
  pull.set(formation.centreX - Position.x[eid], formation.centreY - Position.y[eid])
  const strayed = pull.length - formation.halfWidth * (seesStranger(crowd, party, eid) ? CLOSED_RANKS : 1)
  if (strayed <= 0 || isBarred(crowd, eid, pull)) return false
  pull.stretchTo(strayed)
  return true
}

function isInThrong({ components }: CrowdView, { guide }: Party, eid: number): boolean {
  const { Neighbours, Position, Body } = components
  const { values, start, count } = Neighbours.agents
  let strangers = 0
  for (let at = start[eid], end = at + count[eid]; at < end && strangers < THRONG; at++) {
    const other = values[at]
    const distance = norm(Position.x[other] - Position.x[eid], Position.y[other] - Position.y[eid])
    if (guide[other] !== guide[eid] && distance <= Body.radius[eid] + Body.radius[other] + THRONG_GAP)
      strangers++
  }
  return strangers === THRONG
}

/** Makes `velocity` go at least so many metres a second along the member's own route. */
function keepUp(speed: number): void {
  const lacking = (speed - velocity.dot(preferred) / preferred.length) / preferred.length
  if (lacking <= 0) return
  velocity.set(velocity.x + lacking * preferred.x, velocity.y + lacking * preferred.y)
  if (velocity.length > preferred.length) velocity.stretchTo(preferred.length)
}

/** Sets `aim` to the offset of the member's place further on. Returns false if it must go its own way instead. */
function findAim(crowd: CrowdView, { guide: guides, headingX, headingY }: Party, eid: number): boolean {
  const { Position, PreferredVelocity } = crowd.components
  const guide = guides[eid]
  for (let i = 0; i < AIMS.length; i++) {
    const ahead = AIMS[i] * Math.min(FURTHEST_AIM, PreferredVelocity.reach[guide])
    // The guide walks in its own place, and so its line meets the route only at the attraction point.
    const leftwards = formation.offsetOf(eid) - (1 - AIMS[i]) * formation.offsetOf(guide)
    aim.set(
      Position.x[guide] - Position.x[eid] + headingX[guide] * ahead - headingY[guide] * leftwards,
      Position.y[guide] - Position.y[eid] + headingY[guide] * ahead + headingX[guide] * leftwards,
    )
    if (aim.dot(preferred) > LEAST_COSINE * aim.length * preferred.length && !isBarred(crowd, eid, aim))
      return true
  }
  return false
}
