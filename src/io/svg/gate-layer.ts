/** Gates as they are now: solid if shut, and dashed if open. */
import { type Environment, listGates } from '../../index.js'
import type { LegendEntry } from './captions.js'
import { layer } from './markup.js'
import { onSheet, type Sheets } from './sheets.js'
import { COLOURS } from './style.js'
import { rounded, type View } from './view.js'

export function drawGates(view: View, environment: Environment, { ofLayer }: Sheets, pen: number): string[] {
  const gates = listGates(environment)
  return (['shut', 'open'] as const).flatMap((wanted) => {
    const lines = gates
      .filter(({ state }) => state === wanted)
      .map((gate) => view.line(gate.segment.map((end) => onSheet(end, ofLayer[gate.layer] ?? 0))))
    const stroke: Record<string, string | number> =
      wanted === 'shut'
        ? { 'stroke-width': rounded(2 * pen) }
        : { 'stroke-width': rounded(pen), 'stroke-dasharray': `${rounded(2 * pen)} ${rounded(3 * pen)}` }
    return lines.length > 0 ? layer({ id: `gates-${wanted}`, stroke: COLOURS.gate, ...stroke }, lines) : []
  })
}

export const gateLegend = ({ gates }: Environment): LegendEntry[] =>
  gates.length > 0 ? [['gate', COLOURS.gate]] : []
