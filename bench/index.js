// Runs every benchmark, or those named: npm run bench -- steps
import { cpus } from 'node:os'
import { avoidance } from './avoidance.js'
import { inChromium } from './chromium.js'
import { framework } from './framework.js'
import { game } from './game.js'
import { longRange } from './long-range.js'
import { crowdSteps, meshAndRoutes } from './peer.js'
import { spaceTime } from './space-time.js'
import { remedies } from './remedies.js'
import { rollback } from './rollback.js'
import { agentScaling, evenness, mapScaling, million } from './scale.js'

const BENCHMARKS = {
  'space-time': spaceTime,
  mesh: meshAndRoutes,
  steps: crowdSteps,
  game,
  chromium: inChromium,
  agents: agentScaling,
  maps: mapScaling,
  evenness,
  million,
  rollback,
  framework,
  remedies,
  avoidance,
  'long-range': longRange,
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Known: ${Object.keys(BENCHMARKS).join(', ')}.`)
  process.exit(2)
}
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`)
for (const name of names) await BENCHMARKS[name]()
