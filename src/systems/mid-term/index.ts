export { continuum, type ContinuumOptions } from './long-range/continuum.js'
export { lookahead } from './long-range/lookahead.js'
export { type LookaheadOptions } from './long-range/options.js'
export { socialGroups, type SocialGroupsOptions } from './groups/social-groups.js'
