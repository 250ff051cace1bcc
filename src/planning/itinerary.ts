/**
 * The best way to any of several goals, on foot and by links: Dijkstra's search over the links, whose legs are
 * routes. A leg is first taken as a straight line, and planned only if it then comes to the front.
 */
import TinyQueue from 'tinyqueue'
import type { Environment } from '../environment/environment.js'
import { Disc, type Mesh } from '../environment/mesh.js'
import type { Access } from '../environment/queries/gates.js'
import { islandAt, surveyOf } from '../environment/queries/survey.js'
import { norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { gatePlanning } from './gate-code.js'
import { nearestReachable } from './nearest-reachable.js'
import { Planner } from './planner.js'
import { placeLinkEnd } from './room.js'

interface Leg {
  /** Where the walk ends: at a link's entrance, or at a goal. */
  end: Disc
  /** The link that follows, or NONE after the last leg. */
  link: number
  /** Where that link lets out. */
  exit: Disc | undefined
  /** Metres of walking. */
  length: number
}

export interface Itinerary {
  legs: Leg[]
  /** An index of the goals, or NONE if it only goes as near as it can. */
  goal: number
  /** Metres, and links' costs, after the first leg. */
  costBeyond: number
}

interface Stop extends Omit<Leg, 'length'> {
  goal: number
  island: number
}

interface Label {
  stop: Stop
  before: Label | undefined
  /** Up to the end of the walk, and to the end of the first one. */
  cost: number
  firstCost: number
  isPlanned: boolean
}

/** What holds for one radius until the next edit. It saves work, and changes no result. */
interface Network {
  key: string
  stops: Stop[]
  /** By the two links, and the gates that were shut. */
  lengths: Map<string, number>
}

/** Lengths that a network keeps. Then it starts again. */
const MOST_LENGTHS = 100_000

const networks = new WeakMap<Mesh, Network>()
const planner = new Planner()

/**
 * `firstLeg` gives the length of the walk from the start to a place, or Infinity. `laterLeg` does the same from a
 * link's far end. Without it, those are shortest routes.
 */
export function findItinerary(
  environment: Environment,
  access: Access,
  start: Disc,
  goals: readonly Disc[],
  firstLeg: (to: Disc) => number,
  laterLeg?: (from: Disc, to: Disc) => number,
): Itinerary | undefined {
  const { mesh, links } = environment
  const islandOf = islandFinder(environment, start.radius)
  const network = networkOf(environment, start.radius)
  const ends = goals.map((end, goal) => ({ end, goal, link: NONE, exit: undefined, island: islandOf(end) }))
  const stops = [...ends, ...stopsFor(environment, access, start.radius)]
  const open = new TinyQueue<Label>([], (a, b) => a.cost - b.cost)
  const done = new Set<Stop>()
  const costAfter = (label: Label | undefined): number =>
    label ? label.cost + links[label.stop.link].cost : 0
  const setOut = (from: Disc, before: Label | undefined): void => {
    const island = islandOf(from)
    for (const stop of stops) {
      if (stop.island !== island || done.has(stop)) continue
      const cost = costAfter(before) + norm(stop.end.x - from.x, stop.end.y - from.y)
      open.push({ stop, before, cost, firstCost: before?.firstCost ?? cost, isPlanned: false })
    }
  }

  const legsTo = ({ stop, before, cost }: Label): Leg[] => [
    ...(before ? legsTo(before) : []),
    { ...stop, length: cost - costAfter(before) },
  ]

  setOut(start, undefined)
  for (let label = open.pop(); label; label = open.pop()) {
    const { stop, before } = label
    if (done.has(stop)) continue
    if (!label.isPlanned) {
      const length = before
        ? (laterLeg?.(before.stop.exit!, stop.end) ?? lengthBetween(mesh, network, access, before.stop, stop))
        : firstLeg(stop.end)
      const cost = costAfter(before) + length
      if (cost < Infinity)
        open.push({ stop, before, cost, firstCost: before?.firstCost ?? cost, isPlanned: true })
    } else if (stop.exit) {
      done.add(stop)
      setOut(stop.exit, label)
    } else {
      return { legs: legsTo(label), goal: stop.goal, costBeyond: label.cost - label.firstCost }
    }
  }
  return undefined
}

/** For a goal that cannot be reached: the nearest place to it that can, if it takes links to get there. */
export function nearestByLinks(
  environment: Environment,
  access: Access,
  start: Disc,
  goal: Disc,
): Disc | undefined {
  if (environment.links.length === 0) return undefined
  const islandOf = islandFinder(environment, start.radius)
  const stops = stopsFor(environment, access, start.radius)
  const reached = new Set([islandOf(start)])
  for (const island of reached) {
    for (const stop of stops) if (stop.island === island) reached.add(islandOf(stop.exit!))
  }
  if (reached.size === 1) return undefined
  const { islands } = surveyOf(environment, start.radius)
  const wanted = Object.assign(new Disc().copy(goal), { radius: start.radius })
  const nearest = nearestReachable(environment, wanted, (region) => reached.has(islands[region]))
  return nearest && islandOf(nearest) !== islandOf(start) ? nearest : undefined
}

function islandFinder(environment: Environment, radius: number): (place: Disc) => number {
  const survey = surveyOf(environment, radius)
  return (place) => (place.cell === NONE ? NaN : islandAt(environment.mesh, survey, place))
}

/** Those of the links that need no key, or one that is held. */
function stopsFor(environment: Environment, { keys }: Access, radius: number): Stop[] {
  return networkOf(environment, radius).stops.filter(({ link }) => {
    const { key } = environment.links[link]
    return key === undefined || keys.includes(key)
  })
}

function networkOf(environment: Environment, radius: number): Network {
  const key = `${environment.revision} ${radius}`
  if (networks.get(environment.mesh)?.key !== key) {
    const islandOf = islandFinder(environment, radius)
    const stops = environment.links.map(({ from, to }, link) => {
      const [end, exit] = [from, to].map((point) => placeLinkEnd(environment, point, radius))
      return { end, exit, link, goal: NONE, island: exit.cell === NONE ? NaN : islandOf(end) }
    })
    networks.set(environment.mesh, { key, stops, lengths: new Map() })
  }
  return networks.get(environment.mesh)!
}

function lengthBetween(mesh: Mesh, { lengths }: Network, access: Access, from: Stop, to: Stop): number {
  const key = `${from.link} ${to.link} ${gatePlanning && access.gates.map(({ index }) => index)}`
  if (to.link !== NONE && lengths.has(key)) return lengths.get(key)!
  planner.start.copy(from.exit!)
  planner.goal.copy(to.end)
  planner.constraints.reset(mesh).access = access
  if (lengths.size > MOST_LENGTHS) lengths.clear()
  const length = planner.plan(mesh) ? planner.length : Infinity
  if (to.link !== NONE) lengths.set(key, length)
  return length
}
