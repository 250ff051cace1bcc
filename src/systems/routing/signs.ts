/** Guidance that an agent learns on seeing it, and then keeps (topology paper, 6.3 and 8). */
import {
  checkSigns,
  defineSystem,
  learnSign,
  parseSigns,
  placeSigns,
  recallSigns,
  seesNewSign,
  requestRoute,
  type CrowdView,
  type Sign,
  type System,
} from '../toolkit/index.js'

/** Metres from which a sign can be read, unless it has a range of its own. */
const DEFAULT_RANGE = 10

/** The `signs` slot, which comes before `route-planning`. An agent who reads a sign plans again. */
export const signs = (posted: readonly Sign[] = []): System =>
  defineSystem({
    name: 'signs',
    reads: ['Agent', 'Position', 'Place', 'Body', 'Goal'],
    optionalReads: ['Route', 'Memory'],
    writes: ['Route', 'Memory', 'SignPlaces'],
    options: parseSigns(posted),
    parallel: true,
    check: checkSigns,
    afterEdit: (crowd, _isGone, list) => recallSigns(crowd, list),
    prepare: (crowd, _agents, list) => placeSigns(crowd, list),
    run,
  })

function run(crowd: CrowdView, agents: Int32Array, list: readonly Sign[]): void {
  const { Goal } = crowd.components
  for (let i = 0; i < agents.length && list.length > 0; i++) {
    const eid = agents[i]
    let sign = 0
    while (sign < list.length && !isNewTo(crowd, eid, list, sign)) sign++
    if (sign < list.length && learnSign(crowd, eid, list, sign) && Goal.active[eid]) requestRoute(crowd, eid)
  }
}

function isNewTo(crowd: CrowdView, eid: number, list: readonly Sign[], sign: number): boolean {
  const { range = DEFAULT_RANGE, profile } = list[sign]
  const isAddressed =
    profile === undefined || crowd.profileNames[crowd.components.Agent.profile[eid]] === profile
  return isAddressed && seesNewSign(crowd, eid, sign, range)
}
