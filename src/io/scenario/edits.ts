/** Obstacles that a scenario adds and removes, and gates that it opens and shuts, as it runs. */
import * as v from 'valibot'
import { type NamedObstacle, obstacleSchema } from '../../environment/description.js'
import type { Ring } from '../../geometry/point.js'
import { between, fields, text } from '../../input/parse.js'

/** It has one of `add`, `remove`, `open` and `shut`. */
export interface ScenarioEdit {
  /** Seconds into the run. */
  time: number
  add?: Ring | NamedObstacle
  /** An obstacle's id. */
  remove?: string
  /** A gate's id. */
  open?: string
  shut?: string
}

export const editsSchema = v.array(
  v.pipe(
    fields({
      time: between(0, Infinity),
      add: v.optional(obstacleSchema),
      remove: v.optional(text),
      open: v.optional(text),
      shut: v.optional(text),
    }),
    v.forward(
      v.check(
        ({ add, remove, open, shut }) =>
          [add, remove, open, shut].filter((given) => given !== undefined).length === 1,
        'either an "add" or a "remove", or else an "open" or a "shut"',
      ),
      ['add'],
    ),
  ),
  'a list of edits',
)
