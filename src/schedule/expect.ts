/** The checks with which every public function of a crowd begins. */
import { PasserbyError, quote } from '../input/error.js'
import type { Crowd, CrowdView } from './types.js'

export function expectCrowd(crowd: Crowd, where: string): void {
  if (crowd?.ties?.length) return
  const found = crowd?.ties ? 'one that has been removed' : quote(crowd)
  throw new PasserbyError(`${where}: expected a crowd from createCrowd, got ${found}.`)
}

export function expectAgent(crowd: CrowdView, eid: number, where: string): void {
  if (!crowd?.components) expectCrowd(crowd as Crowd, where)
  if (typeof eid === 'number' && crowd.components.Agent.serial[eid] > 0) return
  throw new PasserbyError(`${where}: expected the entity id of an agent of this crowd, got ${quote(eid)}.`)
}
