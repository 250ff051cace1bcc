/** What only a map with heights or several floors has to show. */
import { AxisPoint, discOnAxis, isParabolic, pointOnArc } from '../../environment/arcs.js'
import { MARKER_RADIUS, placeBody } from '../../environment/queries/locate.js'
import { cellOf, type Disc, nextEdge } from '../../environment/mesh.js'
import { cornersOf } from '../../geometry/box.js'
import type { Point, Ring } from '../../geometry/point.js'
import type { Environment } from '../../index.js'
import { liveRows } from '../../storage/table.js'
import { triangulate } from '../shapes.js'
import { label, type LegendEntry } from './captions.js'
import { element, layer } from './markup.js'
import { lineOnSheets, onSheet, sheetOf, type Sheets } from './sheets.js'
import { COLOURS } from './style.js'
import type { View } from './view.js'

/** Pieces of a parabola in a drawing; a sheet is small. */
const CURVE_PIECES = 6
/** Metres of rise within a triangle above which it is shaded as a slope. */
const LEVEL = 0.05

const heightsOf = (points: Ring): number[] => points.map((point) => point[2])
const isSloped = (triangle: Ring): boolean =>
  Math.max(...heightsOf(triangle)) - Math.min(...heightsOf(triangle)) > LEVEL

/** From the ground's own triangles, since a cell can span a slope and the level ground beside it. */
function slopesOf({ workshop }: Environment, { ofLayer }: Sheets): Ring[] {
  return workshop.source.shapes
    .filter(({ kind }) => kind === 'walkable')
    .flatMap(({ ring, layer }) => triangulate([ring.map((point) => onSheet(point, ofLayer[layer]))]))
    .filter(isSloped)
}

/** Each sheet's floor over the shadow of the whole map, which shows how the sheets line up. */
export function drawFloors(view: View, environment: Environment, sheets: Sheets): string {
  const { count, triangles } = sheets
  const fill = (colour: string, shapes: readonly Ring[]): string =>
    layer({ fill: colour, stroke: colour, 'stroke-width': 0.5 }, shapes.map(view.ring))
  const [left, top] = view.toPixels([0, 0])
  const shadows = Array.from({ length: count - 1 }, (_, i) => {
    const [x, y] = view.toPixels(onSheet([0, 0], i + 1))
    return element('use', { href: '#shadow', x: (x - left).toFixed(2), y: (y - top).toFixed(2) })
  })
  const plan = triangles.map((triangle) => triangle.map((point) => onSheet(point, 0)))
  return element('g', { id: 'ground' }, [
    element('g', { id: 'shadow' }, [fill(COLOURS.solid, plan)]),
    ...shadows,
    fill(COLOURS.floor, triangles),
    element('clipPath', { id: 'free' }, [element('path', { d: triangles.map(view.ring).join('') })]),
    element('g', { id: 'slopes', 'clip-path': 'url(#free)' }, [
      fill(COLOURS.slope, slopesOf(environment, sheets)),
    ]),
  ])
}

/** Above each sheet, the heights that it spans. */
export function drawHeights(view: View, { bounds }: Environment, { count, triangles }: Sheets): string {
  const labels = Array.from({ length: count }, (_, sheet) => {
    const heights = heightsOf(triangles.flat().filter((point) => sheetOf(point) === sheet)).sort(
      (a, b) => a - b,
    )
    const ends = new Set([heights[0], heights.at(-1)].map((z) => Number(z?.toFixed(1))))
    const [x, y] = view.toPixels(onSheet(cornersOf(bounds)[3], sheet))
    return label(`z = ${[...ends].join(' to ')} m`, x, y - 12)
  })
  return element('g', { id: 'heights' }, labels)
}

/** The edges at which the ground goes on on another sheet, and the links. */
export function drawCrossings(view: View, environment: Environment, { ofLayer }: Sheets): string[] {
  const { x, y, across, layer: layers } = environment.mesh.cells
  const sheetAt = (cell: number): number => ofLayer[layers[cell]]
  const seams = liveRows(environment.mesh.cells)
    .flatMap((cell) => [3 * cell, 3 * cell + 1, 3 * cell + 2])
    .filter((edge) => across[edge] >= 0 && sheetAt(cellOf(edge)) !== sheetAt(cellOf(across[edge])))
    .map((edge) =>
      view.line([edge, nextEdge(edge)].map((end) => onSheet([x[end], y[end]], sheetAt(cellOf(edge))))),
    )
  const links = environment.links.map(({ from, to }) => {
    const ends = [from, to].map((end) =>
      onSheet(end, sheetAt(placeBody(environment, end, MARKER_RADIUS).cell) ?? 0),
    )
    return `M${ends.flatMap(view.toPixels).join(' ')}`
  })
  const style = { stroke: COLOURS.crossing, 'stroke-width': 2.5 }
  return [
    ...(seams.length > 0 ? [layer({ id: 'connections', ...style }, seams)] : []),
    ...(links.length > 0 ? [layer({ id: 'links', ...style, 'stroke-dasharray': '1 5' }, links)] : []),
  ]
}

export function floorLegend({ links }: Environment, { count, triangles }: Sheets): LegendEntry[] {
  const entries: LegendEntry[] = triangles.some(isSloped) ? [['slope', COLOURS.slope]] : []
  return count > 1 || links.length > 0 ? [...entries, ['to another floor', COLOURS.crossing]] : entries
}

/** `medialAxis` does not say which floor an edge is on, so each arc is followed from its own cell. */
export function axisOnSheets(environment: Environment, sheets: Sheets): { edges: Ring[]; passages: Ring[] } {
  const { mesh } = environment
  const { arcs, passages } = mesh
  const onAxis = new AxisPoint()
  const follow = (start: Disc, points: Point[]): Ring => lineOnSheets(environment, sheets, points, start)
  const lowEnd = (arc: number): Disc => discOnAxis(mesh, onAxis.atEnd(arcs, 2 * arc))
  const pointsOn = (arc: number, pieces: number): Point[] =>
    Array.from({ length: pieces + 1 }, (_, i) => {
      pointOnArc(mesh, arc, i / pieces, onAxis)
      return [onAxis.x, onAxis.y]
    })
  return {
    edges: liveRows(arcs).map((arc) =>
      follow(lowEnd(arc), pointsOn(arc, isParabolic(arcs, arc) ? CURVE_PIECES : 1)),
    ),
    passages: liveRows(passages)
      .flatMap((passage) => [2 * passage, 2 * passage + 1])
      .map((end) => {
        const middle = lowEnd(passages.arc[end])
        return follow(middle, [
          [middle.x, middle.y],
          [passages.x[end], passages.y[end]],
        ])
      }),
  }
}
