export { nextBend } from './next-bend.js'
