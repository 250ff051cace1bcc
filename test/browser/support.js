import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, extname, join } from 'node:path'
import { chromium } from 'playwright-core'

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter)
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  if (!found) throw new Error(`The browser tests need ${names.join(' or ')} on the PATH.`)
  return found
}

export function launchChromium() {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome')
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}

/** The headers that give a page shared memory. */
export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' }

/** A plain static host on loopback, with `folder` under `/some/path/`. `posted` is the first body sent to it. */
export async function host(folder, headers = {}) {
  let onPost
  const posted = new Promise((resolve) => (onPost = resolve))
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') {
      onPost(Buffer.concat(await request.toArray()).toString())
      return response.end()
    }
    const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html')
    const file = join(folder, path.slice('/some/path/'.length))
    if (!path.startsWith('/some/path/') || !existsSync(file)) return response.writeHead(404).end()
    response.writeHead(200, { ...headers, 'Content-Type': TYPES[extname(file)] ?? 'text/plain' })
    response.end(readFileSync(file))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => server.close().closeAllConnections()
  return { url: `http://127.0.0.1:${server.address().port}/some/path/`, posted, close }
}
