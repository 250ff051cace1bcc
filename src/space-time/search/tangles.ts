/**
 * How far a puzzle is from solved. It is solved once the players can take their shortest ways one after another. Two
 * are tangled if neither can go before the other. Unlike the distance to go, that holds while a file backs up to a bay.
 */
import { NONE } from '../../storage/columns.js'
import type { Board, Layout, Slide } from './board.js'
import { goalOf, type Ways } from './roadmap.js'

/** Which of two players can go before the other, as bits. */
const FIRST_CAN = 1
const SECOND_CAN = 2

export class Tangles {
  /** By player, if it has a goal. */
  private readonly ways: (Ways | undefined)[]
  /** By two players, and then by their two vertices. */
  private readonly known: Map<number, number>[]
  /** By player, for the layout last counted: a bit for each who must go before it. */
  private readonly waitsFor: number[]

  constructor(private readonly board: Board) {
    const { players, actors, roadmap } = board
    this.ways = players.map((a, player) => actors[player].goal && roadmap.waysTo(a, goalOf(a)))
    this.known = players.flatMap(() => players.map(() => new Map()))
    this.waitsFor = players.map(() => 0)
  }

  /** Metres that the players would walk if each were alone. */
  distance(layout: Layout): number {
    return layout.reduce((sum, vertex, player) => sum + (this.ways[player]?.distances[vertex] ?? 0), 0)
  }

  /** The pairs that are tangled, and the players who would wait for ever. It is 0 only for a solved layout. */
  count(layout: Layout): number {
    const waitsFor = this.waitsFor.fill(0)
    let pairs = 0
    for (let a = 0; a < layout.length; a++) {
      for (let b = 0; b < a; b++) {
        const leaders = this.leaders(layout, a, b)
        if (!(leaders & FIRST_CAN)) waitsFor[a] |= 1 << b
        if (!(leaders & SECOND_CAN)) waitsFor[b] |= 1 << a
        if (leaders === 0) pairs++
      }
    }
    return pairs + layout.length - this.turns().length
  }

  /** The slides that take everyone home from a solved layout. */
  finish(layout: Layout): Slide[] {
    this.count(layout)
    const slides: Slide[] = []
    for (const player of this.turns())
      for (let from = layout[player], to; (to = this.next(player, from)) !== NONE; from = to)
        slides.push({ player, from, to })
    return slides
  }

  private turns(): number[] {
    const turns: number[] = []
    for (let gone = 0, before = -1; gone !== before;) {
      before = gone
      for (let player = 0; player < this.waitsFor.length; player++) {
        if (gone & (1 << player) || this.waitsFor[player] & ~gone) continue
        gone |= 1 << player
        turns.push(player)
      }
    }
    return turns
  }

  private leaders(layout: Layout, a: number, b: number): number {
    if (layout[a] === NONE || layout[b] === NONE) return FIRST_CAN | SECOND_CAN
    const known = this.known[a * layout.length + b]
    const key = layout[a] * this.board.roadmap.points.length + layout[b]
    let leaders = known.get(key)
    if (leaders !== undefined) return leaders
    leaders = (this.canLead(layout, a, b) ? FIRST_CAN : 0) | (this.canLead(layout, b, a) ? SECOND_CAN : 0)
    known.set(key, leaders)
    return leaders
  }

  private canLead(layout: Layout, first: number, second: number): boolean {
    const { players, actors } = this.board
    const home = actors[first].goal ? goalOf(players[first]) : layout[first]
    if (this.passes(first, layout[first], second, layout[second])) return false
    return actors[first].linger < Infinity || !this.passes(second, layout[second], first, home)
  }

  /** Whether a player's shortest way from a vertex touches another who stands at a place. */
  private passes(player: number, from: number, other: number, place: number): boolean {
    for (let to; (to = this.next(player, from)) !== NONE; from = to)
      if (this.board.hits({ player, from, to }, other, place)) return true
    return false
  }

  private next(player: number, from: number): number {
    return this.ways[player]?.onward[from] ?? NONE
  }
}
