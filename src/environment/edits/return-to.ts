/** Takes an environment to another state of itself: back by the journal, and on by patches. */
import { PasserbyError } from '../../input/error.js'
import { EVERYTHING, type Environment, type Journal } from '../environment.js'
import { announce, applyEdit, changeBy, prepareBuild } from './apply.js'
import { builtWith, stampAfter, type History } from './history.js'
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
    if (install) {
      install()
      workshop.journal &&= new MeshJournal()
      announce(environment, EVERYTHING)
    } else {
      while (workshop.history.stamp !== shared) undoLatest(environment)
    }
    for (const edit of edits.slice(workshop.history.edits.length)) applyEdit(environment, edit)
  }
}

/** After the build, and after each patch. */
function stampsAlong({ edits, built }: History): number[] {
  const stamps = [builtWith(edits.slice(0, built)).stamp]
  for (const edit of edits.slice(built)) stamps.push(stampAfter(stamps[stamps.length - 1], edit))
  return stamps
}

function undoLatest(environment: Environment): void {
  const journal = keepJournal(environment)
  const { edit, workshop } = journal.latest()
  const change = changeBy(workshop.source, edit)
  journal.undo(environment)
  announce(environment, { ...change, isAddition: !change.isAddition })
}
