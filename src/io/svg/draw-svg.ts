import { expectEnvironment } from '../../environment/environment.js'
import type { Point } from '../../geometry/point.js'
import type { Environment } from '../../index.js'
import type { Strategy } from '../../strategy/strategy.js'
import { drawLegend, drawScaleBar, drawTitle, type LegendEntry } from './captions.js'
import { type DensityCell, drawDensity } from './density-layer.js'
import { drawCrossings, drawFloors, drawHeights, floorLegend } from './floor-layers.js'
import { drawGates, gateLegend } from './gate-layer.js'
import { drawAxis, drawDecisions, drawGround, drawWalls, penFor } from './map-layers.js'
import { svgDocument } from './markup.js'
import { drawPlan, drawRoute, drawWalks, type Walk } from './motion-layers.js'
import { lineOnSheets, sortIntoSheets, wallsOnSheets } from './sheets.js'
import { COLOURS } from './style.js'
import { drawTerrain, terrainLegend } from './terrain-layer.js'
import { fitView, MARGIN } from './view.js'

/** What `drawSvg` adds to the map. */
export interface SvgOptions {
  title?: string
  /** Drawn bold. Obstacles that it passes on the left are red, and those it passes on the right are blue. */
  route?: { points: readonly Point[]; strategy: Strategy }
}

interface Scene extends SvgOptions {
  walks: readonly Walk[]
  plan?: readonly Point[]
  /** Drawn in place of the terrain and the axis. */
  density?: readonly DensityCell[]
}

/** Under trajectories, the axis and the passages recede to this. */
const BACKGROUND_OPACITY = 0.45

/** A picture of the walls, the medial axis and the passages, and perhaps a route. */
export function drawSvg(environment: Environment, options: SvgOptions = {}): string {
  return drawScene(environment, { ...options, walks: [] })
}

export function drawScene(environment: Environment, { title, route, walks, plan, density }: Scene): string {
  expectEnvironment(environment, 'drawSvg')
  const sheets = sortIntoSheets(environment)
  const [isFlat, hasSheets] = [sheets.triangles.length === 0, sheets.count > 1]
  const view = fitView(environment, sheets.count, MARGIN * (1 + (title ? 0.75 : 0) + (hasSheets ? 0.5 : 0)))
  const walls = wallsOnSheets(environment, sheets)
  const placed = (points: readonly Point[]): readonly Point[] => lineOnSheets(environment, sheets, points)
  const pen = penFor(view, walls)
  const decisions = route?.strategy ?? {}
  const { width } = view
  const height = view.bottom + 1.75 * MARGIN
  const footer = view.bottom + 0.9 * MARGIN
  const floor = isFlat ? walls.map(({ points }) => points) : sheets.triangles
  const shading = density && drawDensity(view, density, floor, sheets)
  const parts = [
    isFlat ? drawGround(view, walls) : drawFloors(view, environment, sheets),
    ...(shading?.parts ?? [
      ...drawTerrain(view, environment, floor, sheets),
      ...drawAxis(view, environment, sheets, pen, walks.length > 0 ? BACKGROUND_OPACITY : 1),
    ]),
    ...(walks.length > 0
      ? drawWalks(
          view,
          walks.map((walk) => ({ ...walk, trail: { points: placed(walk.trail.points) } })),
        )
      : []),
    ...drawCrossings(view, environment, sheets),
    ...drawGates(view, environment, sheets, pen),
    drawWalls(view, walls, pen),
    drawDecisions(view, walls, decisions, 'left', pen),
    drawDecisions(view, walls, decisions, 'right', pen),
    ...(plan ? [drawPlan(view, placed(plan))] : []),
    ...(route?.points.length ? [drawRoute(view, placed(route.points))] : []),
    ...(hasSheets ? [drawHeights(view, environment, sheets)] : []),
    ...(title ? [drawTitle(view, title, 0.9 * MARGIN)] : []),
    drawLegend(
      view,
      shading?.legend ?? [
        ...legend(route, walks.length > 0),
        ...floorLegend(environment, sheets),
        ...gateLegend(environment),
        ...terrainLegend(environment),
      ],
      footer,
    ),
    drawScaleBar(view, footer),
  ]
  return svgDocument({ width, height, title, background: COLOURS.page }, parts)
}

function legend(route: SvgOptions['route'], hasTrails: boolean): LegendEntry[] {
  const entries: LegendEntry[] = [
    ['medial axis', COLOURS.axis],
    ['passage', COLOURS.passage],
  ]
  if (route?.points.length) entries.push([hasTrails ? 'first agent' : 'route', COLOURS.ink])
  for (const side of ['left', 'right'] as const) {
    if (Object.values(route?.strategy ?? {}).includes(side))
      entries.push([`passed on the ${side}`, COLOURS[side]])
  }
  return entries
}
