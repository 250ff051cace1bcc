/** What an agent carries from step to step in `adaptive()`. */
import { f32, f64, i32, NONE } from '../storage/columns.js'
import { CACHE, defineComponent, list, perCrowd, TRANSIENT } from './component.js'

export const SHUNNED_EXITS = 4

/** What an agent has learnt, and holds to whenever it plans. */
export const Memory = defineComponent('Memory', {
  /** Exits that it has given up, and the step in which it forgets each. */
  shunned: i32({ width: SHUNNED_EXITS }),
  forgottenAt: i32({ width: SHUNNED_EXITS }),
  /** The next exits of its route when it last had a conflict. */
  noted: i32({ width: 2, initial: NONE }),
  /** The step in which it last looked for a way round a jam. */
  lookedAt: i32(),
  /** The signs that it has read, by index, and the pairs of an obstacle's label and a decision that they make. */
  signs: list(i32()),
  decisions: list(i32({ width: 2 })),
})

/** Each sign's x, y and cell. */
export const SignPlaces = defineComponent('SignPlaces', { places: perCrowd(f64({ width: 3 })) }, TRANSIENT)

/** What the crowd knows of the flow through each passage. */
export const Traffic = defineComponent(
  'Traffic',
  {
    /** By exit: the metres that going through it adds to the cost of a route. */
    tolls: perCrowd(f32()),
    /** By exit: -1 for a way that keeps to the right, 1 for one that keeps to the left, and else 0. */
    sides: perCrowd(f32()),
    /** The environment's stamp at the last count, since an edit renumbers passages. */
    stamp: perCrowd(f64({ initial: NONE })),
  },
  CACHE,
)
