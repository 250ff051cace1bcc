/** Initial paths for everyone, one actor after another, each keeping clear of those before it (section 3.6). */
import { polylineLength } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import type { Actor } from '../problem.js'
import { endTime, NODE, speedOf, strideOf, T, type Track } from '../track.js'
import { searchTrip, type Tally } from './dijkstra.js'
import { FLAT_OUT, slowToTopSpeeds } from './retime.js'
import { goalOf, startOf, type Roadmap } from './roadmap.js'
import { Traffic } from './traffic.js'

/** Times its top speed at which a cornered actor may flee, in the order tried. See `slowToTopSpeeds`. */
const FLIGHTS = [3, 30]
/** Seconds lost beyond which it is worth seeing whether hurrying would spare an actor its wait or its detour. */
const NOTABLE_DELAY = 1.5

interface Attempt {
  order: readonly number[]
  /** Seconds for which those whose turn has not come are taken to stand, so that they are not run over at once. */
  grace: number
  /** By actor: tracks that are settled already, for those who take no turn. */
  settled?: ReadonlyMap<number, Track>
}

/** Gives the tracks by actor, or else the actor who was stuck or late. */
export function* takeTurns(
  roadmap: Roadmap,
  { order, grace, settled = new Map() }: Attempt,
  tally: Tally,
): Generator<number, Track[] | number> {
  const { actors } = roadmap.problem
  const traffic = new Traffic(roadmap)
  actors.forEach(({ start, startTime }, a) => traffic.set(a, [start[0], start[1], startTime], grace))
  const tracks: Track[] = []
  for (const [a, track] of settled) traffic.set(a, (tracks[a] = track), actors[a].linger)
  for (const [turn, a] of order.entries()) {
    tally.blockers.clear()
    const track = bestTrack(roadmap, traffic, a, FLIGHTS, tally)
    if (!track) return a
    traffic.set(a, (tracks[a] = track), actors[a].linger)
    yield turn / order.length
  }
  const slowed = slowToTopSpeeds(actors, tracks)
  const late = [...order, ...settled.keys()].find((a) => endTime(slowed[a]) >= actors[a].latestArrival)
  return late ?? slowed
}

/** Lets each actor in turn look for a better path among all the others, until none finds one. */
export function* improve(roadmap: Roadmap, tracks: Track[], passes: number, tally: Tally): Generator<void> {
  const { actors } = roadmap.problem
  const traffic = new Traffic(roadmap)
  tracks.forEach((track, a) => traffic.set(a, track, actors[a].linger))
  for (let hasChanged = true; hasChanged && passes-- > 0;) {
    hasChanged = false
    for (const [a, actor] of actors.entries()) {
      if (delayOf(actor, tracks[a]) < NOTABLE_DELAY / 2) continue
      const track = bestTrack(roadmap, traffic, a, [], tally)
      yield
      if (!track || effortOf(actor, track) > effortOf(actor, tracks[a]) - 0.1) continue
      traffic.set(a, (tracks[a] = track), actor.linger)
      hasChanged = true
    }
  }
}

function bestTrack(
  roadmap: Roadmap,
  traffic: Traffic,
  a: number,
  flights: number[],
  tally: Tally,
): Track | undefined {
  const actor = roadmap.problem.actors[a]
  const { goal, startTime: departure, latestArrival, linger } = actor
  const trip = { actor: a, from: startOf(a), to: goal ? goalOf(a) : NONE, departure, linger }
  const at = (pace: number): Track | undefined =>
    searchTrip(roadmap, traffic, { ...trip, pace, deadline: latestArrival - 1e-3 }, tally)?.track
  const hurry = FLAT_OUT * actor.topSpeed
  const calm = at(calmPace(actor))
  if (calm && delayOf(actor, calm) < NOTABLE_DELAY) return calm
  let hurried = at(hurry)
  if (calm) return hurried && effortOf(actor, hurried) < effortOf(actor, calm) ? hurried : calm
  for (const flight of flights) hurried ??= at(flight * hurry)
  return hurried
}

/** The pace that suits an actor who meets nobody. */
function calmPace({ route, speed, topSpeed, startTime, preferredArrival, latestArrival }: Actor): number {
  const length = polylineLength(route)
  const wanted = preferredArrival === undefined ? speed : length / (preferredArrival - startTime)
  return Math.min(
    FLAT_OUT * topSpeed,
    Math.max(wanted, (1.1 * length) / (latestArrival - startTime), speed / 100),
  )
}

/** Much as the solver will judge a track: seconds, of which half are for time spent and half for energy. */
function effortOf({ speed, goal, preferredArrival }: Actor, track: Track): number {
  let energy = 0
  for (let at = 0; at + NODE < track.length; at += NODE) energy += speedOf(track, at) * strideOf(track, at)
  const time =
    preferredArrival === undefined
      ? endTime(track) - track[T]
      : 4 * Math.abs(endTime(track) - preferredArrival)
  return (energy / (speed * speed) + (goal ? time : 0)) / 2
}

/** The effort that others cost an actor. */
export function delayOf(actor: Actor, track: Track): number {
  const length = polylineLength(actor.route)
  const alone = [0, 0, actor.startTime, length, 0, actor.startTime + length / calmPace(actor)]
  // The roadmap's own corners add a few per cent.
  return effortOf(actor, track) - (length > 0 ? 1.04 * effortOf(actor, alone) : 0)
}

/** For the whole scene, by stubbornness, as seconds lost by a typical actor. */
export function meanDelay(actors: readonly Actor[], tracks: readonly Track[]): number {
  const total = actors.reduce(
    (sum, actor, a) => sum + actor.stubbornness * Math.max(0, delayOf(actor, tracks[a])),
    0,
  )
  return total / actors.reduce((sum, { stubbornness }) => sum + stubbornness, 0)
}
