// Compiles each AssemblyScript kernel into a TypeScript module that holds its bytes, so the package needs no asset.
import { writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'

const KERNELS = ['sampling', 'nearest']
const OPTIONS = [
  ...'-O3 --enable simd --runtime stub --importMemory --initialMemory 1 --noAssert --outFile kernel.wasm'.split(
    ' ',
  ),
  // It warns that vectors cannot cross to JavaScript, of helpers that never do.
  '--disableWarning=112',
]

for (const name of KERNELS) {
  const { error } = await asc.main([`src/kernels/assembly/${name}.ts`, ...OPTIONS], {
    stderr: process.stderr,
    writeFile(_, bytes) {
      // Gzip packs this better than base64.
      const hex = Buffer.from(bytes).toString('hex')
      writeFileSync(`src/kernels/${name}.generated.ts`, `export const BINARY: string = '${hex}'\n`)
    },
  })
  if (error) throw error
}
