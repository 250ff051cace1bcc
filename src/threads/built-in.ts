import { adaptive } from '../pipelines/adaptive.js'
import { alternatives } from '../pipelines/alternatives.js'
import { caOnly } from '../pipelines/paper.js'
import type { System } from '../schedule/types.js'
import { strategicLevel } from '../systems/strategy/strategic-level.js'

/** Of two with one name, the later can do the work of both. */
const SYSTEMS = [
  ...[adaptive(), caOnly()].flatMap(({ slots }) => slots.flatMap(({ systems }) => systems)),
  ...alternatives(),
  strategicLevel(),
]

/** The systems that every worker carries, by name. */
export const BUILT_IN_SYSTEMS: ReadonlyMap<string, System> = new Map(
  SYSTEMS.map((system) => [system.name, system]),
)

/** By its function and not only its name, which a user's own system may share. */
export const isBuiltIn = ({ name, run, planner }: System): boolean =>
  SYSTEMS.some((known) => known.name === name && known.run === run && known.planner === planner)
