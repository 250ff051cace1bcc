import { defineComponent, f64, i32, NONE, u8, type Store } from '../../toolkit/index.js'

/** An agent's turn at the next narrow place, junction or link. `admission()` writes it. */
export const Turn = defineComponent(
  'passerby.Turn',
  {
    /** The first way that it has asked for. */
    way: i32({ initial: NONE }),
    /** Whether it has been refused, and the step in which it first was. */
    waits: u8(),
    since: i32({ initial: NONE }),
    /** Where it waits. */
    x: f64(),
    y: f64(),
  },
  { cache: true },
)
export type Turn = Store<typeof Turn>
