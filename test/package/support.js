import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect } from 'vitest'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}
/** Milliseconds. An install from git fetches the development tools and builds. */
export const INSTALL_TIMEOUT = 600_000

/** Gives what the command prints, and throws with all that it printed if it fails. */
export function exec(cwd, command, ...words) {
  const env = { ...process.env, NODE_ENV: undefined }
  const { status, stdout, stderr, error } = spawnSync(command, words, { cwd, env, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${command} ${words.join(' ')} failed:\n${error ?? stdout + stderr}`)
  return stdout
}

/** Runs one of this repository's development tools in another folder. */
export const tool = (cwd, name, ...words) => exec(cwd, join(ROOT, 'node_modules/.bin', name), ...words)

/** A user's project outside the checkout, holding the files of `app/` and nothing installed. */
export function newProject() {
  const folder = mkdtempSync(join(tmpdir(), 'passerby-user-'))
  cpSync(new URL('./app', import.meta.url), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'game', private: true, type: 'module' }))
  return folder
}

export function pack(folder) {
  exec(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder)
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  )
}

export const install = (folder, ...packages) =>
  exec(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages)

export function expectWorkingInstall(folder) {
  const { single, pooled } = JSON.parse(exec(folder, process.execPath, 'node.js'))
  expect([single.midway.length, single.walking]).toEqual([400, 0])
  expect(pooled).toEqual(single)

  expect(JSON.parse(exec(folder, process.execPath, 'own-system.js'))).toEqual({ steps: 3, isShared: true })

  const scenario = join(ROOT, 'examples/scenarios/everyday/head-on.json')
  const command = join(folder, 'node_modules/.bin/passerby')
  expect(JSON.parse(exec(folder, command, 'run', scenario, '--threads', '2', '--json')).arrived).toBe(2)
}

/** Opens a page, and collects what goes wrong in it. */
export async function visit(browser, url) {
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  await page.goto(url)
  return { page, errors }
}
