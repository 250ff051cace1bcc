import * as v from 'valibot'
import type { Point, Ring } from '../geometry/point.js'
import { between, fields, flag, text, wholeBetween } from '../input/parse.js'

/** An obstacle that strategies and guidance can name. */
export interface NamedObstacle {
  id?: string
  polygon: Ring
}

/** An area of one kind of ground, such as grass. */
interface TerrainRegion {
  type: string
  polygon: Ring
}

/** A barrier that can be opened. It is shut at first, and is then a wall to whoever lacks its key. */
interface GateDescription {
  id?: string
  /** Two points. It may run into walls, or end in the open. */
  segment: readonly Point[]
  /** Without one, it is a wall to everyone while it is shut. */
  key?: string
}

/** One floor, which must not lie over itself. Polygons may overlap, touch or cross the boundary. */
export interface LayerDescription {
  id?: string
  /** The z of the walkable points that have none; 0 by default. */
  height?: number
  /** Their points' z gives the ground its height, so a ramp is one ring. */
  walkable: readonly Ring[]
  /** These overrule `walkable`. */
  obstacles?: readonly (Ring | NamedObstacle)[]
  /** These overrule `obstacles`. */
  openings?: readonly Ring[]
  regions?: readonly TerrainRegion[]
  gates?: readonly GateDescription[]
}

/** A segment on the edge of two layers, across which agents walk from one to the other. */
interface ConnectionDescription {
  /** Two ids, or indices. */
  layers: readonly (string | number)[]
  segment: readonly Point[]
}

/** A way to get from one place to another without walking: a door, a ladder, a lift or a teleporter. */
interface LinkDescription {
  id?: string
  from: Point
  to: Point
  twoWay?: boolean
  /** Metres of walking that it is worth; by default, its length. */
  cost?: number
  /** Seconds that it takes; by default, as long as walking its cost. With `null` it lasts until `finishLink`. */
  duration?: number | null
  /** Only those who hold this key may take it. */
  key?: string
}

/** Where agents can walk: one floor, or `layers` of them. */
export interface EnvironmentDescription extends Partial<Omit<LayerDescription, 'id'>> {
  layers?: readonly LayerDescription[]
  connections?: readonly ConnectionDescription[]
  links?: readonly LinkDescription[]
}

/** Metres. Within this, a 64-bit number holds every point of the mesh's lattice exactly. */
export const LARGEST_COORDINATE = 1e9

const POINT = 'a point, [x, y] or [x, y, z]'
const RING = 'a ring of at least 3 points'

export const pointSchema: v.GenericSchema<Point> = v.pipe(
  v.array(between(-LARGEST_COORDINATE, LARGEST_COORDINATE, 'a coordinate between -1e9 and 1e9'), POINT),
  v.minLength(2, POINT),
  v.maxLength(3, POINT),
) as v.GenericSchema<Point>

export const ringSchema: v.GenericSchema<Ring> = v.pipe(
  v.array(pointSchema, RING),
  v.minLength(3, RING),
) as v.GenericSchema<Ring>

const rings = v.array(ringSchema, 'a list of rings')

export const obstacleSchema = v.union(
  [ringSchema, fields({ id: v.optional(text), polygon: ringSchema })],
  `${RING}, or { id, polygon }`,
)

const pair = (item: v.GenericSchema, expected: string): v.GenericSchema =>
  v.pipe(v.array(item, expected), v.length(2, expected))

export const keysSchema = v.array(text, 'a list of names of keys')

const gate = fields({ id: v.optional(text), segment: pair(pointSchema, 'two points'), key: v.optional(text) })

const floor = {
  height: v.optional(between(-LARGEST_COORDINATE, LARGEST_COORDINATE)),
  obstacles: v.optional(v.array(obstacleSchema, 'a list of obstacles')),
  openings: v.optional(rings),
  regions: v.optional(v.array(fields({ type: text, polygon: ringSchema }), 'a list of regions')),
  gates: v.optional(v.array(gate, 'a list of gates')),
}

const connection = fields({
  layers: pair(v.union([text, wholeBetween(0, 1e6)], "a layer's id or index"), 'two layers'),
  segment: pair(pointSchema, 'two points'),
})

const link = fields({
  id: v.optional(text),
  from: pointSchema,
  to: pointSchema,
  twoWay: v.optional(flag),
  cost: v.optional(between(0, 1e9)),
  duration: v.optional(v.nullable(between(0, 1e9))),
  key: v.optional(text),
})

export const descriptionSchema: v.GenericSchema<EnvironmentDescription> = fields(
  {
    walkable: v.optional(rings),
    ...floor,
    layers: v.optional(
      v.array(fields({ id: v.optional(text), walkable: rings, ...floor }), 'a list of layers'),
    ),
    connections: v.optional(v.array(connection, 'a list of connections')),
    links: v.optional(v.array(link, 'a list of links')),
  },
  'an environment description, such as { walkable: [ring] }',
) as v.GenericSchema<EnvironmentDescription>
