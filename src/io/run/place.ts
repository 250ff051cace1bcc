import { PasserbyError } from '../../input/error.js'

/** Whoever wrote a scenario or a command line called none of these, so their names would only puzzle. */
const CALLED_FUNCTION = /^(addAgent|configureAgent|createCrowd|findRoute|follow|knockBack|setGroupGoal): /

/** Does the work, and adds to any complaint about input the place that the input came from. */
export function at<Result>(place: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof PasserbyError)) throw error
    throw new PasserbyError(`${place}: ${error.message.replace(CALLED_FUNCTION, '')}`)
  }
}
