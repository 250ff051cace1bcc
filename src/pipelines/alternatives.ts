/** Every algorithm that can go into a slot. Workers and scenario files need them all; a game imports its own few. */
import type { AgentSettings } from '../components/settings.js'
import { systemsOf } from '../schedule/declarations.js'
import type { Pipeline, System } from '../schedule/types.js'
import { karamouzas } from '../systems/avoidance/karamouzas.js'
import { moussaid } from '../systems/avoidance/moussaid.js'
import { orca } from '../systems/avoidance/orca.js'
import { sampling } from '../systems/avoidance/sampling.js'
import { irm } from '../systems/following/irm.js'
import { miran } from '../systems/following/miran.js'
import { visibleFollowing } from '../systems/following/visible.js'
import { socialGroups } from '../systems/mid-term/groups/social-groups.js'
import { continuum } from '../systems/mid-term/long-range/continuum.js'
import { lookahead } from '../systems/mid-term/long-range/lookahead.js'
import { densityRoutes } from '../systems/routing/density.js'
import { drawnRoutes } from '../systems/routing/drawn.js'
import { shortestRoutes } from '../systems/routing/shortest.js'
import { sideRoutes } from '../systems/routing/side.js'
import { weightedRoutes } from '../systems/routing/weighted.js'

const ROUTES = [shortestRoutes, sideRoutes, densityRoutes, weightedRoutes, drawnRoutes]
const FOLLOWING = [visibleFollowing, irm, miran]
const AVOIDANCE = [sampling, orca, moussaid, karamouzas, continuum]

export const alternatives = (): System[] =>
  [...ROUTES, ...FOLLOWING, ...AVOIDANCE, lookahead, socialGroups].map((make) => make())

/** The pipeline, with each algorithm that any of the settings names. Agents who name none keep the pipeline's own. */
export function withAlgorithms(pipeline: Pipeline, settings: readonly AgentSettings[]): Pipeline {
  return alternatives().reduce((result, system) => {
    if (!system.serves) return withLevel(result, system, settings)
    const [level, ...names] = system.serves
    if (!settings.some((each) => names.includes(each[level]!))) return result
    const slot = result.slots.find(({ systems }) => systems.some(({ serves }) => serves?.[0] === level))
    if (slot)
      return slot.systems.some(({ name }) => name === system.name) ? result : result.add(slot.name, system)
    const canLookAhead = level === 'lookahead' && hasFollowing(result)
    return canLookAhead ? result.insertAfter('path-following', lookahead({ method: 'none' })) : result
  }, pipeline)
}

const hasFollowing = ({ slots }: Pipeline): boolean => slots.some(({ name }) => name === 'path-following')

/** Inserts a level if an agent uses a setting that it brings, and that nothing in the pipeline does. */
function withLevel(pipeline: Pipeline, level: System, settings: readonly AgentSettings[]): Pipeline {
  const isMissed = (name: string): boolean =>
    settings.some((each) => (each[name as keyof AgentSettings] ?? null) !== null) &&
    !systemsOf(pipeline).some((system) => system.settings?.[name])
  const isWanted = Object.keys(level.settings ?? {}).some(isMissed) && hasFollowing(pipeline)
  return isWanted ? pipeline.insertAfter('path-following', level) : pipeline
}
