/**
 * Social groups, which the framework paper leaves as future work, as a level between path following and avoidance. Each
 * member has a place in a formation on its guide's route. It steers for that place, and sets its speed to draw level with
 * it. The velocity is offered as a strategy, so a member whose route passes an obstacle on the other side re-plans.
 */
import { defineOffer, defineSystem, NONE, offerVelocity, readOptions, storeOf, type CrowdView, type System } from '../../toolkit/index.js'
import { Arrow } from '../long-range/arrow.js'
import { isBarred } from '../long-range/course.js'
import { Formation } from './formation.js'
import { formParties, Group, Party } from './parties.js'

/** How `socialGroups()` keeps members together. */
export interface SocialGroupsOptions {
  /** Metres between the bodies of two who walk side by side or in file, from 0 to 10. 0.2 by default. */
  gap?: number
  /** Metres beyond which a member is lost, and goals are not the same place, from 0 to 1000. 15 by default. */
  range?: number
  /** Metres before a narrow place at which a row becomes a file, from 0 to 100. 3 by default. */
  foresight?: number
  /** Seconds in which a member means to draw level with its place, from 0.1 to 60. 1 by default; less makes it overshoot. */
  catchUpTime?: number
  /** The share of the pace that one who waits keeps, from 0.01 to 1. 0.1 by default, so that nobody blocks a door for ever. */
  crawl?: number
}

type Options = Required<SocialGroupsOptions>

/** The cosine of the widest turn from a member's own route, about 80°. So it always makes some way towards its own goal. */
const LEAST_COSINE = 0.17
/** The shares of the way to the guide's attraction point at which a member looks for its place, until it sees one. */
const AIMS = [1, 0.5, 0.25]

const Together = /* @__PURE__ */ defineOffer('social-groups')

/** Makes agents with the same `group` setting walk together. Insert it after `path-following`. */
export function socialGroups(options: SocialGroupsOptions = {}): System {
  return defineSystem({
    name: 'social-groups',
    settings: { group: { component: Group, field: 'id', min: 0 } },
    reads: ['PreferredVelocity', 'Sight', 'Agent', 'Position', 'Place', 'Body', 'Goal', 'Drive', 'RoutePreferences', Group],
    writes: ['PreferredVelocity', Party, Together],
    parallel: true,
    options: readOptions('socialGroups', options, {
      gap: [0.2, 0, 10],
      range: [15, 0, 1000],
      foresight: [3, 0, 100],
      catchUpTime: [1, 0.1, 60],
      crawl: [0.1, 0.01, 1],
    }),
    prepare: (crowd, agents, { range }) => formParties(crowd, agents, range),
    run,
  })
}

const formation = /* @__PURE__ */ new Formation()
const preferred = /* @__PURE__ */ new Arrow()
const aim = /* @__PURE__ */ new Arrow()

function run(crowd: CrowdView, agents: Int32Array, { gap, foresight, catchUpTime, crawl }: Options): void {
  const { PreferredVelocity } = crowd.components
  const party = storeOf(crowd, Party)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const guide = party.guide[eid]
    if (guide === NONE || party.next[guide] === NONE) continue
    formation.load(crowd, party, guide, gap, foresight)
    preferred.set(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
    const wanted = formation.pace - formation.leadOf(eid) / Math.max(catchUpTime, crowd.timeStep)
    const speed = Math.min(Math.max(wanted, crawl * formation.pace), preferred.length)
    offerVelocity(crowd, Together, eid, (findAim(crowd, party, eid) ? aim : preferred).stretchTo(speed))
  }
}

/** Sets `aim` to the offset of the member's place further on. Returns false if it must go its own way instead. */
function findAim(crowd: CrowdView, { guide: guides, headingX, headingY }: Party, eid: number): boolean {
  const { Position, PreferredVelocity } = crowd.components
  const guide = guides[eid]
  if (PreferredVelocity.isFinal[eid] || PreferredVelocity.isFinal[guide]) return false
  for (let i = 0; i < AIMS.length; i++) {
    const ahead = AIMS[i] * PreferredVelocity.reach[guide]
    // The guide walks in its own place, and so its line meets the route only at the attraction point.
    const leftwards = formation.offsetOf(eid) - (1 - AIMS[i]) * formation.offsetOf(guide)
    aim.set(
      Position.x[guide] - Position.x[eid] + headingX[guide] * ahead - headingY[guide] * leftwards,
      Position.y[guide] - Position.y[eid] + headingY[guide] * ahead + headingX[guide] * leftwards,
    )
    if (aim.dot(preferred) > LEAST_COSINE * aim.length * preferred.length && !isBarred(crowd, eid, aim)) return true
  }
  return false
}
