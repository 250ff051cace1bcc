/**
 * The map as the board of a sliding puzzle. A few actors stand on vertices and move one at a time, so time plays no
 * part. An actor who moves shoves others out of its way first.
 */
import { norm, segmentDistanceSquared, segmentGapSquared } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import type { Actor } from '../problem.js'
import { goalOf, type Edge, type Roadmap } from './roadmap.js'

/** A player goes along one edge. */
export interface Slide {
  player: number
  from: number
  to: number
}

/** By player: its vertex, or NONE once it has been removed. */
export type Layout = number[]

/** Slides that may be tried to clear the way for one. It is enough to shove a file of a dozen. */
const MOST_SHOVES = 48

export class Board {
  readonly actors: Actor[]
  /** By two players: the least metres between their centres. */
  readonly berths: number[][]
  private readonly isShoving: boolean[]
  private shoves = 0

  /** `players` holds the indices of the actors who take part. */
  constructor(
    readonly roadmap: Roadmap,
    readonly players: readonly number[],
  ) {
    this.actors = players.map((a) => roadmap.problem.actors[a])
    this.berths = players.map((a) => roadmap.berths(a)).map((all) => players.map((b) => all[b]))
    this.isShoving = players.map(() => false)
  }

  edgesOf(player: number, vertex: number): Edge[] {
    return this.roadmap.edges[vertex].filter((edge) =>
      this.roadmap.admits(this.players[player], vertex, edge),
    )
  }

  isRemovedAt(player: number, vertex: number): boolean {
    return vertex === goalOf(this.players[player]) && this.actors[player].linger < Infinity
  }

  /** Whether a slide would touch another player who stood at a vertex. */
  hits({ player, from, to }: Slide, other: number, vertex: number): boolean {
    if (vertex === NONE) return false
    const { points } = this.roadmap
    const [a, b, at] = [points[from], points[to], points[vertex]]
    const berth = this.berths[player][other]
    return segmentDistanceSquared(a[0] - at[0], a[1] - at[1], b[0] - at[0], b[1] - at[1]) < berth * berth
  }

  /** Whether two slides could touch if they were made at once. */
  clash(first: Slide, second: Slide): boolean {
    const [[x, y], to, a, b] = [first.from, first.to, second.from, second.to].map(
      (v) => this.roadmap.points[v],
    )
    const berth = this.berths[first.player][second.player]
    return segmentGapSquared(to[0] - x, to[1] - y, a[0] - x, a[1] - y, b[0] - x, b[1] - y) < berth * berth
  }

  /** Moves a player to a neighbouring vertex, and gives the slides that it took. If it cannot, nothing changes. */
  play(layout: Layout, player: number, to: number): Slide[] | undefined {
    const slides: Slide[] = []
    this.shoves = 0
    return this.slide(layout, { player, from: layout[player], to }, slides) ? slides : undefined
  }

  private slide(layout: Layout, slide: Slide, slides: Slide[]): boolean {
    if (this.shoves++ > MOST_SHOVES) return false
    const before = slides.length
    this.isShoving[slide.player] = true
    const isClear = this.clearWay(layout, slide, slides)
    this.isShoving[slide.player] = false
    if (isClear) {
      slides.push(slide)
      layout[slide.player] = this.isRemovedAt(slide.player, slide.to) ? NONE : slide.to
    } else for (const { player, from } of slides.splice(before).reverse()) layout[player] = from
    return isClear
  }

  private clearWay(layout: Layout, slide: Slide, slides: Slide[]): boolean {
    if (layout.some((vertex, other) => this.isShoving[other] && this.hits(slide, other, vertex))) return false
    for (;;) {
      const player = layout.findIndex((vertex, other) => this.hits(slide, other, vertex))
      if (player < 0) return true
      const from = layout[player]
      const escapes = this.escapes(player, from, slide)
      if (!escapes.some(({ to }) => this.slide(layout, { player, from, to }, slides))) return false
    }
  }

  /** The edges that lead away from whoever is coming: the shortest that get clear, and then the longest. */
  private escapes(player: number, from: number, coming: Slide): Edge[] {
    const { points } = this.roadmap
    const [x, y] = points[coming.from]
    const away = (vertex: number): number => norm(points[vertex][0] - x, points[vertex][1] - y)
    const rank = ({ to, length }: Edge): number =>
      this.hits(coming, player, to) ? 2 * this.roadmap.longestEdge - length : length
    return this.edgesOf(player, from)
      .filter(({ to }) => away(to) > away(from))
      .sort((a, b) => rank(a) - rank(b))
  }
}
