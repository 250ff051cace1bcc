import { createThreadPool } from 'passerby/threads'
import { contest } from '../contest.js'

globalThis.timesFor = async (map, count) => contest(map, count, await createThreadPool(2)).times
