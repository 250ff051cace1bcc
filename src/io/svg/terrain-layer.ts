import type { Ring } from '../../geometry/point.js'
import type { Environment } from '../../index.js'
import type { LegendEntry } from './captions.js'
import { element } from './markup.js'
import { onSheet, type Sheets } from './sheets.js'
import { COLOURS } from './style.js'
import type { View } from './view.js'

const colourOf = (type: number): string => COLOURS.terrain[type % COLOURS.terrain.length]

/** The weighted regions, later over earlier, cut to the floor. */
export function drawTerrain(
  view: View,
  { terrain }: Environment,
  outline: readonly Ring[],
  { ofLayer }: Sheets,
): string[] {
  if (terrain.length === 0) return []
  const floor = outline.map(view.ring).join('')
  const shapes = terrain.map(({ type, polygon, layer }) =>
    element('path', {
      d: view.ring(polygon.map((point) => onSheet(point, ofLayer[layer]))),
      fill: colourOf(type),
    }),
  )
  return [
    element('clipPath', { id: 'floor' }, [element('path', { d: floor })]),
    element('g', { id: 'terrain', 'clip-path': 'url(#floor)', 'fill-rule': 'nonzero' }, shapes),
  ]
}

export function terrainLegend({ terrainTypes }: Environment): LegendEntry[] {
  return terrainTypes.map((name, type) => [name, colourOf(type)])
}
