/**
 * Random sequences of calls, each played on one thread and on two. It uses the build in dist/.
 *
 *   PASSERBY_MODEL_RUNS    how many sequences
 *   PASSERBY_MODEL_SEED    which ones
 *   PASSERBY_MODEL_HANG    the milliseconds after which a call has hung; less makes a hang quicker to shrink
 *   PASSERBY_MODEL_WHOLE   if set, a failure is printed at once, without shrinking
 *   PASSERBY_MODEL_REPLAY  a file that holds one sequence, as a failure prints it, to play in their place
 */
import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as passerby from 'passerby'
import { afterAll, expect, it } from 'vitest'
import { play } from './play.js'
import { sequences } from './sequences.js'
import { startSharingPool } from './threads.js'

const {
  PASSERBY_MODEL_RUNS = 15,
  PASSERBY_MODEL_SEED = 1,
  PASSERBY_MODEL_WHOLE,
  PASSERBY_MODEL_REPLAY,
} = process.env
/** No limit for the whole test, since it may be asked for any number of sequences. Each call has its own. */
const UNLIMITED = 0

const sharedSystems = new Set()
let pool
afterAll(() => pool?.close())

async function check(sequence) {
  pool ??= await startSharingPool(sharedSystems)
  await play(sequence, pool).catch(async (error) => {
    // The failure may have left a worker in mid-job.
    if (error.isOnThreads) pool = void (await pool.close())
    throw error
  })
}

function report({ failed, counterexample, errorInstance, numRuns }) {
  if (!failed) return
  const [{ setting, opening, commands }] = counterexample
  const lines = (list) => `[${list.map((command) => `\n  ${JSON.stringify(command)}`).join(',')}\n]`
  throw new Error(
    `Sequence ${numRuns} of seed ${PASSERBY_MODEL_SEED} failed. ${errorInstance.message}\n` +
      'To play it again, save this in a file and name that in PASSERBY_MODEL_REPLAY:\n' +
      `{"setting":${JSON.stringify(setting)},\n"opening":${lines(opening)},\n"commands":${lines(commands)}}`,
    { cause: errorInstance },
  )
}

it('keeps its promises through any sequence of calls', { timeout: UNLIMITED }, async () => {
  if (PASSERBY_MODEL_REPLAY) return check(JSON.parse(readFileSync(PASSERBY_MODEL_REPLAY, 'utf8')))
  const options = { numRuns: Number(PASSERBY_MODEL_RUNS), seed: Number(PASSERBY_MODEL_SEED), unbiased: true }
  const endOnFailure = Boolean(PASSERBY_MODEL_WHOLE)
  report(await fc.check(fc.asyncProperty(sequences, check), { ...options, endOnFailure }))
  expect([...sharedSystems]).toEqual(
    expect.arrayContaining(['meeting', 'neighbours', 'integration', 'diary']),
  )
})

it('has a use for every export', () => {
  const folder = new URL('.', import.meta.url)
  const source = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.js'))
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join()
  expect(Object.keys(passerby).filter((name) => !new RegExp(`\\b${name}\\b`).test(source))).toEqual([])
})
