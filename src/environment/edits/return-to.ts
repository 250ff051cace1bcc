/** Takes an environment to another state of itself: back by the journal, and on by patches. */
import { boxAround, cornersOf } from '../../geometry/box.js'
import { PasserbyError } from '../../input/error.js'
import { EVERYTHING, type Change, type Environment, type Journal } from '../environment.js'
import type { Source } from '../source.js'
import { announce, changeBy, editMesh, prepareBuild } from './apply.js'
import { builtWith, stampAfter, type Edit, type History } from './history.js'
import { MeshJournal } from './journal.js'

/** From now on, edits can be undone locally. */
export function keepJournal({ workshop }: Environment): Journal {
  return (workshop.journal ??= new MeshJournal())
}

/** The history with this stamp, if it is the present one or a recent one. */
export function recall({ workshop: { history, journal } }: Environment, stamp: number): History | undefined {
  return history.stamp === stamp ? history : journal?.past().find((past) => past.stamp === stamp)
}

/** Does all that can fail, changing nothing, and gives a function that does the rest. */
export function prepareReturn(environment: Environment, history: History, where: string): () => void {
  const { workshop } = environment
  const { edits, built } = history
  const stamps = recall(environment, history.stamp) ? [history.stamp] : stampsAlong(history)
  const shared = stamps.findLast((stamp) => recall(environment, stamp))
  const install = shared === undefined && prepareBuild(environment, builtWith(edits.slice(0, built)))
  if (install === undefined)
    throw new PasserbyError(`${where}: the saved obstacles leave no free space in this environment.`)
  return () => {
    const before = workshop.history
    if (before.stamp === history.stamp) return
    if (install) {
      install()
      workshop.journal &&= new MeshJournal()
    } else {
      while (workshop.history.stamp !== shared) keepJournal(environment).undo(environment)
    }
    for (const edit of edits.slice(workshop.history.edits.length)) editMesh(environment, edit)
    // The crowd that is being restored has no use for details.
    const changes = workshop.crowds.size > 1 ? changesBetween(workshop.original, before, history) : []
    for (const change of changes.length > 0 ? changes : [EVERYTHING]) announce(environment, change)
  }
}

/** After the build, and after each patch. */
function stampsAlong({ edits, built }: History): number[] {
  const stamps = [builtWith(edits.slice(0, built)).stamp]
  for (const edit of edits.slice(built)) stamps.push(stampAfter(stamps[stamps.length - 1], edit))
  return stamps
}

/** What has appeared, and then what has gone. It does not depend on the way taken, and so neither do other crowds' runs. */
function changesBetween(original: Source, from: History, to: History): Change[] {
  const [before, after] = [from, to].map(({ edits }) => builtWith(edits).edits)
  const without = (edits: readonly Edit[], others: readonly Edit[]): Change[] => {
    const shared = new Set(others.map((edit) => JSON.stringify(edit)))
    return edits.filter((edit) => !shared.has(JSON.stringify(edit))).map((edit) => changeBy(original, edit))
  }
  const undone = without(before, after).map((change) => ({ ...change, isAddition: !change.isAddition }))
  const all = [...undone, ...without(after, before)]
  return [true, false].flatMap((isAddition) => {
    const own = all.filter((change) => change.isAddition === isAddition)
    const box = boxAround(own.flatMap((change) => cornersOf(change.box!)))
    return own.length > 0
      ? [{ ...EVERYTHING, box, layers: own.flatMap(({ layers }) => layers), isAddition }]
      : []
  })
}
