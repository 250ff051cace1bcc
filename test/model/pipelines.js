/** Each ready-made pipeline, with every algorithm that it can hold and the game's own systems. */
import fc from 'fast-check'
import * as p from 'passerby'
import { socialGroups } from 'passerby/systems'
import { expect } from 'vitest'
import { dawdling, diary, meeting, roundabout, wellMannered } from './user-systems.js'
import { guidance, oneOf } from './values.js'

const sign = fc.record({ position: oneOf([8, 9, 0], [12, 3, 0], [28, 2, 3]), guidance, range: oneOf(10, 3) })

export const pipelineChoices = {
  pipeline: oneOf('adaptive', 'adaptive', 'adaptive', 'strategic', 'standard', 'caOnly'),
  signs: fc.array(sign, { maxLength: 2 }),
  keep: oneOf('right', 'right', 'left'),
  index: oneOf('grid', 'kdTree'),
  hasChoiceModel: fc.boolean(),
}

/** The witness is called as each step begins. */
export function pipelineOf({ pipeline: name, signs, keep, index, hasChoiceModel }, witness) {
  let pipeline = {
    adaptive: () => p.adaptive({ signs, keep }),
    strategic: p.strategic,
    standard: p.standard,
    caOnly: p.caOnly,
  }[name]()
  if (name !== 'caOnly') {
    pipeline = pipeline
      .replace('route-planning', p.shortestRoutes(), p.sideRoutes(), p.densityRoutes())
      .add('route-planning', p.weightedRoutes(), p.drawnRoutes(), roundabout)
      .replace('path-following', p.visibleFollowing(), p.irm(), p.miran())
  }
  if (name !== 'adaptive') pipeline = pipeline.replace('avoidance', p.sampling())
  if (hasChoiceModel && pipeline.slots.some((slot) => slot.name === 'strategic-level'))
    pipeline = pipeline.replace('strategic-level', wellMannered)
  expect(p.checkPipeline(pipeline)).toEqual([])
  pipeline = p.createPipeline(Object.fromEntries(pipeline.slots.map((slot) => [slot.name, slot.systems])))
  const first = pipeline.slots[0].name
  return pipeline
    .insertBefore(first, p.defineSystem({ name: 'witness', run: witness }))
    .insertBefore(first, meeting)
    .replace('spatial-index', { grid: p.grid, kdTree: p.kdTree }[index]())
    .insertAfter('path-following', p.lookahead({ method: 'none' }))
    .insertAfter('lookahead', diary)
    .insertBefore('path-following', p.terrainSpeeds({ mud: 0.5 }))
    .insertAfter('path-following', socialGroups())
    .add('avoidance', p.orca(), p.moussaid(), p.karamouzas(), p.continuum(), dawdling)
}

/** A crowd without routes would refuse most new agents for naming a way to plan or follow them. */
export function suitedTo({ pipeline }, settings) {
  return pipeline === 'caOnly' ? { ...settings, route: undefined, following: undefined } : settings
}
