export { karamouzas } from './karamouzas.js'
export { moussaid } from './moussaid.js'
export { orca } from './orca.js'
export { sampling, type SamplingOptions } from './sampling.js'
