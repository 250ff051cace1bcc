/**
 * One actor's initial path: Dijkstra's search in space and time (section 3.6). The layers in which a vertex is free
 * are merged into intervals, so waiting costs no work. Each label is raised by the exact cost to go when alone, which
 * changes the order of the search but not its answer.
 */
import TinyQueue from 'tinyqueue'
import { NONE } from '../../storage/columns.js'
import { FADE } from '../problem.js'
import { extend, type Track } from '../track.js'
import { hoggingTest } from './keep-right.js'
import type { Edge, Roadmap } from './roadmap.js'
import { obstruction, safeIntervals, type Move, type Piece, type Traffic } from './traffic.js'

/** Of the time to walk from one vertex to the next: the time between layers. */
const LAYER = 0.4
/** A dearer way to a vertex is followed up only if it saves this share of the time, or a long trip would have hundreds. */
const NOTABLY_SOONER = 0.04
/** What a second in motion costs besides, for one who is in the way where it need not be. */
const HOGGING = 1

interface Trip {
  actor: number
  from: number
  /** A vertex, or NONE for wherever the actor can remain. */
  to: number
  departure: number
  deadline: number
  /** Metres a second whenever it moves. */
  pace: number
  /** Seconds for which it remains where it ends. */
  linger: number
}

/** What searches have done, for budgets and for blame. */
export interface Tally {
  /** Edges tried. */
  work: number
  /** Actors who stood in the way. */
  blockers: Set<number>
}

interface Label {
  vertex: number
  /** An offset in the vertex's safe intervals. */
  interval: number
  departure: number
  time: number
  /** Seconds, with those in motion counted twice: waiting is better than wandering. */
  cost: number
  rank: number
  parent: Label | undefined
}

interface Visit {
  pieces: Piece[]
  safe: number[]
  /** By interval: the time that a further arrival must beat to be followed up, and the cheapest that has been queued. */
  timeToBeat: number[]
  cheapest: (Label | undefined)[]
}

export function searchTrip(
  roadmap: Roadmap,
  traffic: Traffic,
  trip: Trip,
  tally: Tally,
): { track: Track; end: number } | undefined {
  const { actor, pace, to: target } = trip
  const { points } = roadmap
  const toGo = target === NONE ? undefined : roadmap.waysTo(actor, target).distances
  const berths = roadmap.berths(actor)
  const isHogging = hoggingTest(roadmap, actor)
  const layer = (LAYER * roadmap.spacing) / Math.min(pace, roadmap.problem.actors[actor].topSpeed)
  const soonerThan = (time: number): number =>
    time - Math.max(layer, NOTABLY_SOONER * (time - trip.departure))
  const visits = new Map<number, Visit>()
  const queue = new TinyQueue<Label>([], (a, b) => a.rank - b.rank)
  const move: Move = { x: 0, y: 0, velocityX: 0, velocityY: 0, seconds: 0 }

  const first = visit(trip.from).safe.findIndex((end, i) => i % 2 === 1 && end >= trip.departure) - 1
  if (first < 0 || visit(trip.from).safe[first] > trip.departure || toGo?.[trip.from] === Infinity) return
  const { departure } = trip
  queue.push({
    vertex: trip.from,
    interval: first,
    departure,
    time: departure,
    cost: 0,
    rank: 0,
    parent: undefined,
  })
  while (queue.length > 0) {
    const label = queue.pop()!
    const { vertex, interval, time } = label
    const here = visit(vertex)
    if (time > here.timeToBeat[interval]) continue
    here.timeToBeat[interval] = soonerThan(time)
    if ((vertex === target || !toGo) && here.safe[interval + 1] >= time + trip.linger + FADE)
      return { track: trackTo(label, roadmap), end: vertex }
    const pieces = here.pieces.filter(({ until }) => until >= time)
    for (const edge of roadmap.edges[vertex])
      if (roadmap.admits(actor, vertex, edge)) follow(label, pieces, edge)
    tally.work += roadmap.edges[vertex].length
  }

  function visit(vertex: number): Visit {
    let found = visits.get(vertex)
    if (found) return found
    const pieces = traffic.around(vertex, berths)
    const safe = safeIntervals(pieces, berths, points[vertex][0], points[vertex][1])
    found = { pieces, safe, timeToBeat: safe.map(() => Infinity), cheapest: safe.map(() => undefined) }
    visits.set(vertex, found)
    return found
  }

  function follow(parent: Label, pieces: Piece[], edge: Edge): void {
    const { to, length } = edge
    const [seconds, left] = [length / pace, (toGo?.[to] ?? 0) / pace]
    const { safe, timeToBeat, cheapest } = visit(to)
    const latest = Math.min(visit(parent.vertex).safe[parent.interval + 1], trip.deadline - seconds - left)
    const costBefore =
      parent.cost - parent.time + (isHogging(parent.vertex, edge) ? 2 + HOGGING : 2) * seconds
    for (let interval = 0; interval < safe.length && safe[interval] - seconds <= latest; interval += 2) {
      const last = Math.min(latest, safe[interval + 1] - seconds, timeToBeat[interval] - seconds)
      const soonest = Math.max(parent.time, safe[interval] - seconds)
      const rival = cheapest[interval]
      if (
        soonest > last ||
        (rival && costBefore + soonest >= rival.cost && soonest + seconds > soonerThan(rival.time))
      )
        continue
      const departure = firstOpening(parent.vertex, to, seconds, pieces, soonest, last)
      if (departure === Infinity) continue
      const cost = costBefore + departure
      const label = {
        vertex: to,
        interval,
        departure,
        time: departure + seconds,
        cost,
        rank: cost + 2 * left,
        parent,
      }
      if (!rival || cost < rival.cost) cheapest[interval] = label
      queue.push(label)
    }
  }

  function firstOpening(
    from: number,
    to: number,
    seconds: number,
    pieces: Piece[],
    time: number,
    last: number,
  ): number {
    move.x = points[from][0]
    move.y = points[from][1]
    move.velocityX = seconds && (points[to][0] - move.x) / seconds
    move.velocityY = seconds && (points[to][1] - move.y) / seconds
    move.seconds = seconds
    while (time <= last && time < Infinity) {
      const piece = obstruction(pieces, berths, move, time)
      if (!piece) return time
      tally.blockers.add(piece.actor)
      tally.work++
      const isStanding = piece.velocityX === 0 && piece.velocityY === 0
      time = Math.max(time + layer, isStanding ? piece.until - seconds : 0)
    }
    return Infinity
  }
}

function trackTo(last: Label, { points }: Roadmap): Track {
  const labels: Label[] = []
  for (let label: Label | undefined = last; label; label = label.parent) labels.push(label)
  const track: Track = []
  for (const { vertex, time, departure, parent } of labels.reverse()) {
    if (parent) extend(track, points[parent.vertex][0], points[parent.vertex][1], departure)
    extend(track, points[vertex][0], points[vertex][1], time)
  }
  return track
}
