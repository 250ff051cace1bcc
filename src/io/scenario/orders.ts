/** Orders that a scenario gives its agents as it runs. */
import * as v from 'valibot'
import { type AgentSettings, settingsEntries } from '../../components/settings.js'
import { velocitySchema } from '../../crowd/control/control.js'
import { type Formation, formationSchema } from '../../crowd/control/group/group-goal.js'
import { pointSchema } from '../../environment/description.js'
import type { Point } from '../../geometry/point.js'
import { between, fields, wholeBetween } from '../../input/parse.js'

/** It has one of `goal`, `follow`, `knockBack` and `settings`. */
export interface ScenarioOrder {
  /** Seconds into the run. */
  time: number
  /** Ids, which count from 1 in order of creation. Without them, the order is for everyone who is there. */
  agents?: readonly number[]
  /** The point to which they go as a group, and how they stand there. */
  goal?: Point
  formation?: Formation
  /** The id of the agent whom they follow, and the metres to keep between the bodies. */
  follow?: number
  distance?: number
  /** A velocity that fades. */
  knockBack?: Point
  /** The settings to change. */
  settings?: AgentSettings
}

const id = wholeBetween(1, 2 ** 31 - 1)

export const ordersSchema = v.array(
  v.pipe(
    fields({
      time: between(0, Infinity),
      agents: v.optional(v.array(id, 'a list of agent ids')),
      goal: v.optional(pointSchema),
      formation: v.optional(formationSchema()),
      follow: v.optional(id),
      distance: v.optional(between(0, 1e6)),
      knockBack: v.optional(velocitySchema),
      settings: v.optional(fields(settingsEntries)),
    }),
    v.check(
      ({ goal, follow, knockBack, settings }) =>
        [goal, follow, knockBack, settings].filter(Boolean).length === 1,
      'exactly one of "goal", "follow", "knockBack" and "settings"',
    ),
    v.forward(
      v.check(({ goal, formation }) => !formation || goal !== undefined, 'no "formation" without a "goal"'),
      ['formation'],
    ),
    v.forward(
      v.check(
        ({ follow, distance }) => distance === undefined || follow !== undefined,
        'no "distance" without a "follow"',
      ),
      ['distance'],
    ),
  ),
  'a list of orders',
)
