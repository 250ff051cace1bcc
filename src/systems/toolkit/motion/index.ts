export { relaxationTimeOf, responseOf } from './response.js'
