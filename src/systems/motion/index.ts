export { contactForces, type ContactForcesOptions } from './contact-forces.js'
export { integration, type IntegrationOptions } from './integration.js'
export { separation, type SeparationOptions } from './separation.js'
