/**
 * Plans a few actors together, where no order of turns works: two files that share one bay, say. It is a best-first
 * search over layouts that prefers novel ones, which put a player or a pair where none with as many tangles has.
 * So it tries each way of getting two past each other before it tries every arrangement of the bystanders.
 */
import TinyQueue from 'tinyqueue'
import { NONE } from '../../storage/columns.js'
import type { Board, Layout, Slide } from './board.js'
import { goalOf, startOf } from './roadmap.js'
import { NEW_PLACE, Seen } from './seen.js'
import { Tangles } from './tangles.js'

/** Moves tried before giving up: some seconds' worth. A move takes longer with more players, who get fewer. */
const MOST_MOVES = 1e6
const MOST_MOVES_TIMES_PLAYERS = 1e7
const POSITIONS_A_PAUSE = 16
/** How much more a metre to go counts than a metre gone. */
const GREED = 1.5

interface Position {
  layout: Layout
  staleness: number
  tangles: number
  walked: number
  rank: number
  /** The move that led here. */
  player: number
  to: number
  parent: Position | undefined
}

export function* solvePuzzle(board: Board): Generator<void, Slide[] | undefined> {
  const { players, roadmap } = board
  const judge = new Tangles(board)
  const seen = new Seen(roadmap)
  const queue = new TinyQueue<Position>(
    [],
    (a, b) => a.staleness - b.staleness || a.tangles - b.tangles || a.rank - b.rank,
  )
  const offer = (layout: Layout, walked: number, player: number, to: number, parent?: Position): Position => {
    const position = { layout, staleness: 0, tangles: 0, walked, rank: 0, player, to, parent }
    if (!seen.addLayout(layout)) return position
    position.tangles = judge.count(layout)
    position.rank = walked + GREED * judge.distance(layout)
    if (position.tangles > 0) position.staleness = seen.addParts(layout, position.tangles)
    queue.push(position)
    return position
  }
  let movesLeft = Math.min(MOST_MOVES, MOST_MOVES_TIMES_PLAYERS / players.length)
  const move = (from: Position, player: number, to: number): Position | undefined => {
    movesLeft--
    const layout = from.layout.slice()
    const metres = board
      .play(layout, player, to)
      ?.reduce((sum, each) => sum + roadmap.between(each.from, each.to), 0)
    return metres === undefined ? undefined : offer(layout, from.walked + metres, player, to, from)
  }
  /** A player goes as far as it can towards a target. It tries out a hiding place that another has just found. */
  const dash = (from: Position, player: number, target: number): void => {
    const { onward } = roadmap.waysTo(players[player], target)
    for (let at: Position | undefined = from; at && onward[at.layout[player]] >= 0;)
      at = move(at, player, onward[at.layout[player]])
  }

  offer(players.map(startOf), 0, NONE, NONE)
  for (let turn = 1; movesLeft > 0 && queue.length > 0; turn++) {
    const position = queue.pop()!
    if (position.tangles === 0) return [...slidesTo(board, position), ...judge.finish(position.layout)]
    for (const [player, vertex] of position.layout.entries()) {
      if (vertex === NONE) continue
      for (const { to } of board.edgesOf(player, vertex)) move(position, player, to)
      if (position.staleness > NEW_PLACE || player === position.player) continue
      for (const endOf of [startOf, goalOf]) dash(position, player, endOf(players[player]))
    }
    if (turn % POSITIONS_A_PAUSE === 0) yield
  }
}

function slidesTo(board: Board, last: Position): Slide[] {
  const moves: Slide[][] = []
  for (let position = last; position.parent; position = position.parent)
    moves.push(board.play(position.parent.layout.slice(), position.player, position.to)!)
  return moves.reverse().flat()
}
