import { Command } from 'commander'
import { cellOf } from '../environment/mesh.js'
import { signedArea } from '../geometry/point.js'
import { type Environment, medialAxis, outlines } from '../index.js'
import { drawSvg } from '../io/index.js'
import { DisjointSets } from '../storage/disjoint-sets.js'
import { liveRows } from '../storage/table.js'
import { buildEnvironment, readInput } from './input.js'
import { MAP_HELP, withMapOptions } from './map-options.js'
import { jsonOption, type OutputFlags, svgOption } from './options.js'
import { writeOutput } from './output-file.js'
import { checkDestinations, report } from './report.js'

export function meshCommand(): Command {
  return withMapOptions(new Command('mesh'))
    .description("build a map's corridor map and describe it")
    .argument('<map>', `${MAP_HELP}, or a scenario`)
    .addOption(svgOption())
    .addOption(jsonOption())
    .action(mesh)
}

async function mesh(path: string, flags: OutputFlags): Promise<void> {
  const input = readInput(path, flags)
  checkDestinations(input.files, flags)
  const start = performance.now()
  const environment = await buildEnvironment(input)
  const buildTime = performance.now() - start
  if (flags.svg !== undefined) await writeOutput(flags.svg, drawSvg(environment, { title: input.title }))

  const facts = { ...measure(environment), buildTime }
  const { minX, minY, maxX, maxY } = facts.bounds
  report(input, flags, facts, [
    ['Bounds', `x ${minX.toFixed(2)} to ${maxX.toFixed(2)}, y ${minY.toFixed(2)} to ${maxY.toFixed(2)}`],
    ['Free area', `${facts.area.toFixed(1)} m²`],
    ['Layers', `${facts.layers}`],
    ['Parts', `${facts.parts}`],
    ['Walls', `${facts.walls}`],
    ['Medial axis', `${facts.vertices} vertices, ${facts.edges} edges`],
    ['Passages', `${facts.passages}`],
    ['Built in', `${buildTime.toFixed(0)} ms`],
  ])
}

function measure(environment: Environment) {
  const rings = outlines(environment).map(({ points }) => points)
  const areas = rings.map(signedArea)
  const { vertices, edges, passages } = medialAxis(environment)
  return {
    bounds: environment.bounds,
    area: areas.reduce((sum, area) => sum + area, 0),
    layers: environment.layerCount,
    parts: countParts(environment),
    walls: rings.flat().length,
    vertices: vertices.length,
    edges: edges.length,
    passages: passages.length,
  }
}

/** Counting outer rings would not do: with several floors, one part can have any number of them. */
function countParts({ mesh: { cells } }: Environment): number {
  const parts = new DisjointSets(cells.count)
  const live = liveRows(cells)
  for (const cell of live) {
    for (const edge of cells.across.subarray(3 * cell, 3 * cell + 3))
      if (edge >= 0) parts.join(cell, cellOf(edge))
  }
  return live.filter((cell) => parts.find(cell) === cell).length
}
