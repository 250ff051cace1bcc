export { wantRoute, wantsRoute } from '../goals/goal-state.js'
