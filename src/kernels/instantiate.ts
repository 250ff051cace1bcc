const PAGE = 65536

/**
 * Starts a kernel at once, on a new memory of so many bytes. Gives nothing where WebAssembly or its SIMD is missing, or
 * a page's policy forbids it. To get more memory, start it again: growing one slows every typed array in V8.
 */
export function instantiate<Exports>(
  hex: string,
  bytes: number,
): { exports: Exports; buffer: ArrayBuffer } | undefined {
  try {
    const code = Uint8Array.from(hex.match(/../g)!, (byte) => parseInt(byte, 16))
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) })
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } })
    return { exports: exports as Exports, buffer: memory.buffer }
  } catch {
    return undefined
  }
}
