/**
 * A* on the medial axis (A.2.1). Within a region the axis only climbs from each passage to the top, so a body that
 * fits two passages fits the way between them, and the search can step from passage to passage.
 *
 * Length along the axis is a poor cost in the open. Each label instead carries the funnel of taut strings from the
 * start to its passage, and is ranked by the shortest that goes on to the goal:
 *
 *                 left +-----------  passage
 *     ... -- apex  <                 |            goal
 *                right +-----------  |
 *
 * Which way to a passage is best depends on where the route goes next. So a passage keeps up to three labels: the
 * best for its one end, for its other end and for the goal.
 */
import { FIT_TOLERANCE, type Disc, type Mesh } from '../environment/mesh.js'
import { cross, norm } from '../geometry/point.js'
import { NONE, withRoom } from '../storage/columns.js'
import { Marks, type IdList } from '../storage/scratch.js'
import type { Constraints } from './constraints.js'
import type { Detours } from './detours.js'
import { LabelQueue } from './label-queue.js'
import { Funnel, Knot } from './strings.js'

/** A further label must cost less than this share of a passage's best. Ways that are nearly alike are tried once. */
const WORTHWHILE = 0.999
/** No more labels than this go on from one passage, which bounds the search. */
const MOST_VISITS = 4

/** Metres added to a route for crossing a region: in by one exit, or NONE at the start, and out by another. */
export type Toll = (entrance: number, exit: number) => number

/** One end of a route. */
export interface SearchEnd {
  readonly body: Disc
  /** The body's place or, if that is nearer a wall than the corridor goes, the corridor's edge beside it. */
  readonly entry: Disc
  /** NONE for a goal that is nowhere near the free space. */
  readonly region: number
}

export interface SearchQuery {
  first: SearchEnd
  last: SearchEnd
  /** Metres that strings keep from the walls where there is room. */
  inset: number
  constraints: Constraints
  /** Routes estimated to be longer are not looked for. */
  maxLength: number
  /** The exits of an earlier route to the same goal. The search ends on reaching the part that still holds. */
  earlier: Int32Array | undefined
  toll: Toll | undefined
  /** By exit: metres that count as length, against `maxLength` too. */
  delays: Float32Array | undefined
  detours: Detours
  /** The crossings of regions that are shut. `detours` charges for them. */
  closed: readonly unknown[]
}

/** One way from the start to an exit. */
export class Label {
  /** NONE at the start and at the goal. */
  exit = NONE
  parent: Label = this
  readonly funnel = new Funnel()
  /** The ends of the corridor's gate in the exit. */
  readonly left = new Knot()
  readonly right = new Knot()
  /** Metres of tolls, delays and detours so far, and the part of that which is tolls. */
  extras = NaN
  tolls = NaN
  /** The least cost at which this way can reach the goal. */
  estimate = NaN
}

/** Labels are used again from search to search. The first is the start's. */
let root = new Label()
let labels = [root]
let lent: Label[] = []
/** Whether the search runs from the goal to everywhere, and so meets each exit from its far side. */
let isOutwards = false
let labelCount = 0
const open = new LabelQueue()
const target = new Knot()

/** The passages that have a label, from either side. */
const labelled = new Marks()
/** By passage end: the least cost to it. */
let leastCosts = new Float64Array(0)
/** By passage: the least estimate, and how many labels have gone on from it. */
let leastEstimates = new Float64Array(0)
let visits = new Uint8Array(0)
/**
 * With a crossing shut, the way may have to come back through a passage that is reached sooner from its other side. The
 * two sides then keep their labels apart: those of odd exits lie so much further on in the arrays above.
 */
let oddOffset = 0
const slotOf = (exit: number): number => exit + (exit & 1) * oddOffset

/**
 * Fills `exits` with the way from the start to the goal, and returns its estimated cost. That is Infinity if there is
 * no way, and NaN for one that ends as the earlier route did.
 */
export function search(mesh: Mesh, query: SearchQuery, exits: IdList): number {
  const { passages, regions } = mesh
  const { first, last } = query
  exits.count = 0
  begin(mesh, first, false, query.closed.length > 0)
  const tail = query.earlier && soundTail(mesh, query.earlier, last.region)
  // Even within one region, the shortest way may lead out of it and back in.
  if (first.region === last.region) offerGoal(query, root)
  if (regions.firstExit[first.region] !== NONE) offerExits(mesh, query, root, regions.firstExit[first.region])
  while (open.count > 0) {
    const label = labels[open.pop()]
    const { exit } = label
    if (exit === NONE) {
      traceBack(label.parent, exits)
      return label.estimate
    }
    if (visits[slotOf(exit) >> 1] === MOST_VISITS || isBeaten(label)) continue
    visits[slotOf(exit) >> 1]++
    if (tail?.includes(exit)) {
      traceBack(label, exits)
      for (const later of tail.subarray(tail.indexOf(exit) + 1)) exits.push(later)
      return NaN
    }
    if (passages.region[exit ^ 1] === last.region) offerGoal(query, label)
    offerExits(mesh, query, label, exit ^ 1)
  }
  return Infinity
}

/** Searches from the query's goal to everywhere, and returns the labels that were worth going on from. */
export function searchAll(mesh: Mesh, query: SearchQuery): Label[] {
  const kept = [root]
  const firstExit = mesh.regions.firstExit[query.last.region]
  begin(mesh, query.last, true, false)
  if (firstExit !== NONE) offerExits(mesh, query, root, firstExit)
  while (open.count > 0) {
    const label = labels[open.pop()]
    if (visits[label.exit >> 1] === MOST_VISITS || isBeaten(label)) continue
    visits[label.exit >> 1]++
    kept.push(label)
    offerExits(mesh, query, label, label.exit ^ 1)
  }
  lent = lent.concat(labels.splice(0, labelCount))
  root = labels[0] ??= new Label()
  root.exit = NONE
  return kept
}

/** Those that `searchAll` has returned are no longer needed. */
export function reclaimLabels(): void {
  labels = labels.concat(lent.splice(0))
}

function begin({ passages }: Mesh, start: SearchEnd, outwards: boolean, keepsSidesApart: boolean): void {
  isOutwards = outwards
  oddOffset = keepsSidesApart ? 2 * passages.count : 0
  const count = passages.count + oddOffset / 2
  open.clear()
  labelled.clear(count)
  leastCosts = withRoom(leastCosts, 2 * count)
  leastEstimates = withRoom(leastEstimates, count)
  visits = withRoom(visits, count)
  labelCount = 1
  root.extras = root.tolls = root.estimate = 0
  root.funnel.begin(root.left, start.entry)
}

/** Offers each exit of a region, but for the way back. */
function offerExits(mesh: Mesh, query: SearchQuery, parent: Label, first: number): void {
  const { nextExit, clearance, region } = mesh.passages
  const narrowest = query.first.body.radius - FIT_TOLERANCE
  let exit = first
  do {
    exit = nextExit[exit]
    if (exit === first && parent !== root) return
    if (clearance[exit >> 1] < narrowest || query.constraints.forbids(mesh, exit ^ +isOutwards)) continue
    const isDeadEnd = nextExit[exit ^ 1] === (exit ^ 1) && region[exit ^ 1] !== query.last.region
    if (!isDeadEnd || isOutwards) offerExit(mesh, query, parent, exit)
  } while (exit !== first)
}

function offerExit(mesh: Mesh, query: SearchQuery, parent: Label, exit: number): void {
  const label = draftLabel(query, parent, exit)
  if (label.extras === Infinity) return
  if (query.delays) label.extras += query.delays[exit ^ +isOutwards]
  if (query.toll) {
    const toll = query.toll(parent.exit, exit)
    label.extras += toll
    label.tolls += toll
  }
  placeGate(mesh, query, label)
  const { funnel, extras } = label
  funnel.extend(parent.funnel, label.left, label.right)

  const slot = slotOf(exit)
  const passage = slot >> 1
  const isFirst = !labelled.has(passage)
  const toRight = funnel.right.length + extras
  const toLeft = funnel.left.length + extras
  const isBestToRight = isFirst || toRight < WORTHWHILE * leastCosts[slot]
  const isBestToLeft = isFirst || toLeft < WORTHWHILE * leastCosts[slot ^ 1]
  const isBestToEnd = isBestToRight || isBestToLeft
  // An estimate never falls along a way.
  if (!isBestToEnd && parent.estimate >= WORTHWHILE * leastEstimates[passage]) return

  if (isOutwards) aimBetween(label)
  else aimBeyond(mesh, exit, query.last.entry)
  funnel.reach(target)
  label.estimate = target.length + extras
  const isBestToGoal = isFirst || label.estimate < WORTHWHILE * leastEstimates[passage]
  if (!(isBestToEnd || isBestToGoal) || isTooLong(query, label)) return
  if (isFirst) visits[passage] = 0
  if (isBestToRight) leastCosts[slot] = toRight
  if (isBestToLeft) leastCosts[slot ^ 1] = toLeft
  if (isBestToGoal) leastEstimates[passage] = label.estimate
  labelled.add(passage)
  open.push(labelCount++, label.estimate)
}

function offerGoal(query: SearchQuery, parent: Label): void {
  const label = draftLabel(query, parent, NONE)
  target.x = query.last.entry.x
  target.y = query.last.entry.y
  parent.funnel.reach(target)
  label.estimate = target.length + label.extras
  if (!isTooLong(query, label)) open.push(labelCount++, label.estimate)
}

/** Starts on the next free label, which stays free unless it is queued. */
function draftLabel({ detours }: SearchQuery, parent: Label, exit: number): Label {
  if (labelCount === labels.length) labels.push(new Label())
  const label = labels[labelCount]
  label.exit = exit
  label.parent = parent
  label.extras = parent.extras
  label.tolls = parent.tolls
  if (detours.leadTo(exit)) label.extras += detours.metres(parent.exit, exit)
  return label
}

function placeGate({ passages }: Mesh, query: SearchQuery, { exit, left, right }: Label): void {
  const { x, y, clearance } = passages
  const share = query.inset < clearance[exit >> 1] ? query.inset / (2 * clearance[exit >> 1]) : 0.5
  const insetX = (x[exit ^ 1] - x[exit]) * share
  const insetY = (y[exit ^ 1] - y[exit]) * share
  right.x = x[exit] + insetX
  right.y = y[exit] + insetY
  left.x = x[exit ^ 1] - insetX
  left.y = y[exit ^ 1] - insetY
}

/** With no goal to head for, a way is ranked by its length to the middle of its gate. */
function aimBetween({ left, right }: Label): void {
  target.x = (left.x + right.x) / 2
  target.y = (left.y + right.y) / 2
}

/** Sets `target` to the goal or, if that lies on this side of an exit, to its mirror image. */
function aimBeyond({ passages: { x, y } }: Mesh, exit: number, goal: Disc): void {
  const spanX = x[exit ^ 1] - x[exit]
  const spanY = y[exit ^ 1] - y[exit]
  const behind = cross(spanX, spanY, goal.x - x[exit], goal.y - y[exit])
  const mirror = behind > 0 ? (2 * behind) / (spanX * spanX + spanY * spanY) : 0
  target.x = goal.x + spanY * mirror
  target.y = goal.y - spanX * mirror
}

/** Strings run between the entries, and the route between the bodies may be shorter by the steps to those. */
function isTooLong({ first, last, maxLength }: SearchQuery, label: Label): boolean {
  const excess = label.estimate - label.tolls - maxLength
  return excess > 0 && excess > stepOf(first) + stepOf(last)
}

const stepOf = ({ body, entry }: SearchEnd): number => norm(entry.x - body.x, entry.y - body.y)

/** Whether other labels have since bettered each of a label's three costs. */
function isBeaten({ exit, funnel, extras, estimate }: Label): boolean {
  const slot = slotOf(exit)
  return (
    estimate > leastEstimates[slot >> 1] &&
    funnel.right.length + extras > leastCosts[slot] &&
    funnel.left.length + extras > leastCosts[slot ^ 1]
  )
}

function traceBack(last: Label, exits: IdList): void {
  for (let label = last; label !== root; label = label.parent) exits.push(label.exit)
  exits.view().reverse()
}

/** The last exits of a route, for as far back as each still leads into the region that the next one leaves. */
function soundTail({ passages }: Mesh, exits: Int32Array, goalRegion: number): Int32Array {
  let first = exits.length
  for (let region = goalRegion; first > 0 && passages.region[exits[first - 1] ^ 1] === region;) {
    region = passages.region[exits[--first]]
  }
  return exits.subarray(first)
}
