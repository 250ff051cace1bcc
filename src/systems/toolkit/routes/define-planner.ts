/** Makes a system from a function that plans one walk. */
import type { World } from 'bitecs'
import * as v from 'valibot'
import { pointSchema } from '../../../environment/description.js'
import { PasserbyError } from '../../../input/error.js'
import { fields, parseInput, text } from '../../../input/parse.js'
import { costOfSegment } from '../../../planning/terrain.js'
import { checkSystem } from '../../../schedule/system.js'
import type { Crowd, CrowdView, Declared, System, SystemDefinition } from '../../../schedule/types.js'
import { crossesForbidden } from '../perception/line-of-sight.js'
import { mendRoute } from './mending.js'
import { ROUTE_PLANNING } from './route-planning.js'
import { PlannedRoute, type PlannerAids, type PlanRoute } from './route-search.js'

/** What `definePlanner` takes. Its declarations need list only what `plan` and its hooks touch of their own. */
export interface PlannerDefinition<Options, Host, View> extends Pick<
  SystemDefinition<Options, Host, View>,
  | 'name'
  | 'reads'
  | 'optionalReads'
  | 'writes'
  | 'parallel'
  | 'options'
  | 'settings'
  | 'check'
  | 'afterEdit'
  | 'prepare'
> {
  /**
   * Plans one walk: to a goal, to a link, or to the nearest place to a goal that is cut off. It may be asked several
   * times for one route. The points may leave out `from` and `to`, and are mended where the body does not fit. If it
   * returns `undefined`, the agent is `'unreachable'` until an edit or a new order. When a system re-plans, an answer
   * that is too long or breaks its constraints is not taken.
   */
  plan: PlanRoute<View, Options>
  /** Promises that `plan` only calls `planShortest`, with no toll. Many who are sent to one goal then share one search. */
  sharesSearch?: boolean
}

const unchecked = v.optional(v.unknown())
const declared = v.optional(v.array(v.unknown(), 'a list'))
const definitionSchema = fields(
  {
    name: text,
    plan: v.function('a function'),
    sharesSearch: unchecked,
    ...{ reads: declared, optionalReads: declared, writes: declared },
    ...{ parallel: unchecked, options: unchecked, settings: unchecked },
    ...{ check: unchecked, afterEdit: unchecked, prepare: unchecked },
  },
  'a planner, such as definePlanner({ name, plan })',
)

/** A system for the `route-planning` slot, which serves the agents whose `route` setting is its name. */
export function definePlanner<Options = undefined, GameWorld extends World = World>(
  definition: PlannerDefinition<Options, Crowd<GameWorld>, CrowdView<GameWorld>> & { parallel: true },
): System
/** A planner that is not parallel is given the whole crowd. */
export function definePlanner<Options = undefined, GameWorld extends World = World>(
  definition: PlannerDefinition<Options, Crowd<GameWorld>, Crowd<GameWorld>>,
): System
export function definePlanner(definition: object): System {
  parseInput(definitionSchema, definition, 'definePlanner')
  const {
    plan,
    reads = [],
    optionalReads = [],
    writes = [],
    ...rest
  } = definition as PlannerDefinition<unknown, CrowdView, CrowdView>
  const system: System = {
    ...rest,
    serves: ['route', rest.name],
    ...ROUTE_PLANNING,
    reads: [...ROUTE_PLANNING.reads, ...reads.filter(isNotRoute)],
    optionalReads: [...ROUTE_PLANNING.optionalReads, ...optionalReads.filter(isNotRoute)],
    writes: [...ROUTE_PLANNING.writes, ...writes],
    planner: plan,
    plannerAids: AIDS,
  }
  return checkSystem(system, 'definePlanner')
}

/** A planner writes these afresh, which is how a crowd knows that its pipeline plans. It may read them all the same. */
const isNotRoute = (component: Declared): boolean => component !== 'Route' && component !== 'Progress'

const answerSchema = v.array(pointSchema, 'a list of points, or undefined for no way')

const AIDS: PlannerAids = {
  takeAnswer({ planner, crowd }, answer, where) {
    if (answer instanceof PlannedRoute)
      throw new PasserbyError(`${where}: expected the route that was planned last, got an earlier one.`)
    return mendRoute(planner, crowd.environment, parseInput(answerSchema, answer, where))
  },
  costOfSegment,
  crossesForbidden,
}
