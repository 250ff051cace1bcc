/** What a search for a route heeds besides the walls: what the agent has learnt, and the tolls of passages. */
import { f32, f64, i32, NONE } from '../storage/columns.js'
import { CACHE, declareComponent, list, perCrowd, TRANSIENT } from './component.js'

export const SHUNNED_EXITS = 4

/** What an agent has learnt, and holds to whenever it plans. */
export const Memory = declareComponent('Memory', {
  /** Exits that it has given up, and the step in which it forgets each. */
  shunned: i32({ width: SHUNNED_EXITS }),
  forgottenAt: i32({ width: SHUNNED_EXITS }),
  /** The signs that it has read, by index, and the pairs of an obstacle's label and a decision that they make. */
  signs: list(i32()),
  decisions: list(i32({ width: 2 })),
  /** The bodies that stand about, as `Standing` reads them. One who heeds any knows of them all. */
  standing: perCrowd(f64()),
  standingCount: perCrowd(i32()),
})

/** Each sign's x, y and cell. */
export const SignPlaces = declareComponent('SignPlaces', { places: perCrowd(f64({ width: 3 })) }, TRANSIENT)

/** What going through each passage costs. A system that calls `clearTolls` or `setToll` lists this among its `writes`. */
export const Tolls = declareComponent(
  'passerby.Tolls',
  {
    /** @internal By table and exit: the metres that going through it adds to the cost of a route. */
    metres: perCrowd(f32()),
    /** @internal The `avoidanceMask` of each table, and how many there are. With NONE, one table serves everyone. */
    masks: perCrowd(i32()),
    maskCount: perCrowd(i32({ initial: NONE })),
    /** @internal The environment's stamp when they were set, since an edit renumbers passages. */
    stamp: perCrowd(f64({ initial: NONE })),
  },
  CACHE,
)
