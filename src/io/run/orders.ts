/** Gives a scenario's orders as they fall due. */
import { fullSettings } from '../../crowd/agents/profiles.js'
import { expectSettings } from '../../crowd/agents/settings.js'
import { expectEnoughOffsets } from '../../crowd/control/group/group-goal.js'
import { configureAgent, type Crowd, follow, knockBack, setGroupGoal } from '../../index.js'
import { PasserbyError } from '../../input/error.js'
import type { ScenarioOrder } from '../scenario/orders.js'
import { at } from './place.js'
import type { Journey, Roster } from './roster.js'

type Numbered = ScenarioOrder & { where: string }

/** Who there will be, for checking orders at the start. */
export interface Cast {
  /** The highest id that the run can reach. */
  lastId: number
  /** The ids of those who play a space-time plan. */
  planned: readonly number[]
}

export class Orders {
  private readonly pending: Numbered[]
  private readonly named: Set<number>
  private readonly namesAll: boolean

  constructor(
    private readonly crowd: Crowd,
    private readonly roster: Roster,
    orders: readonly ScenarioOrder[],
    cast: Cast,
  ) {
    const numbered = orders.map((order, i) => ({ ...order, where: `orders[${i}]` }))
    for (const order of numbered) expectOrder(crowd, order, cast)
    this.pending = numbered.sort((a, b) => a.time - b.time)
    this.named = new Set(orders.flatMap(({ agents = [], follow = [] }) => agents.concat(follow)))
    this.namesAll = orders.some(({ agents }) => !agents)
  }

  /** Whether any order, past or to come, concerns the agent. */
  concern(id: number): boolean {
    return this.namesAll || this.named.has(id)
  }

  isAnyDueBefore(time: number): boolean {
    return this.pending[0]?.time < time
  }

  /** Orders at one time go in the order listed. An agent that has left, or has not yet come, is passed over. */
  giveUntil(time: number): void {
    const { journeys, present } = this.roster
    while (this.pending[0]?.time <= time) {
      const order = this.pending.shift()!
      const told = (order.agents?.map((id) => journeys[id - 1]) ?? present).filter(isThere)
      at(order.where, () => this.give(order, told))
      for (const journey of told) this.roster.noteOrder(journey)
    }
  }

  private give(order: ScenarioOrder, told: readonly Journey[]): void {
    const { crowd } = this
    const { goal, formation, distance, settings } = order
    const eids = told.map(({ eid }) => eid)
    if (goal) return setGroupGoal(crowd, eids, goal, { formation })
    const leader = order.follow ? this.roster.journeys[order.follow - 1] : undefined
    for (const eid of eids) {
      if (settings) configureAgent(crowd, eid, settings)
      else if (order.knockBack) knockBack(crowd, eid, order.knockBack)
      else if (isThere(leader) && leader.eid !== eid) follow(crowd, eid, leader.eid, { distance })
    }
  }
}

const isThere = (journey: Journey | undefined): journey is Journey => journey?.isRemoved === false

/** A wrong order is refused at the start, and not when the run gets there. */
function expectOrder(crowd: Crowd, order: Numbered, { lastId, planned }: Cast): void {
  const { agents, follow, formation, settings, where } = order
  const expectId = (id: number, place: string): void => {
    if (id > lastId) throw new PasserbyError(`${place}: expected an agent's id, up to ${lastId}, got ${id}.`)
  }
  agents?.forEach((id, i) => expectId(id, `${where}.agents[${i}]`))
  if (follow) expectId(follow, `${where}.follow`)
  if (follow && agents?.includes(follow))
    throw new PasserbyError(`${where}.follow: expected an id that is not among its "agents", got ${follow}.`)
  const bound = planned.find((id) => agents?.includes(id) ?? true)
  if (bound) {
    throw new PasserbyError(
      `${where}.agents: expected no planned agent, got ${bound}. Give it "plan": false to take orders.`,
    )
  }
  if (formation && agents) expectEnoughOffsets(formation, new Set(agents).size, `${where}.formation`)
  if (!settings) return
  const place = `${where}.settings`
  expectSettings(
    crowd,
    settings.profile === undefined ? settings : fullSettings(crowd.profiles, settings, place),
    place,
  )
}
