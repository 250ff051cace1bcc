export { contactForces } from './contact-forces.js'
export { integration } from './integration.js'
export { separation } from './separation.js'
