import { adaptive } from '../pipelines/adaptive.js'
import { alternatives } from '../pipelines/alternatives.js'
import { caOnly } from '../pipelines/paper.js'
import type { System } from '../schedule/types.js'

/** The systems that every worker carries, by name. */
export const BUILT_IN_SYSTEMS: ReadonlyMap<string, System> = new Map(
  [
    ...[adaptive(), caOnly()].flatMap(({ slots }) => slots.flatMap(({ systems }) => systems)),
    ...alternatives(),
  ].map((system) => [system.name, system]),
)
