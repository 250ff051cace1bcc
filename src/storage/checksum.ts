/** Hashes that guard against accidents, not against forgery. Stored data holds them, so none may change. */

const SEED = 0x811c9dc5

function absorb(hash: number, word: number): number {
  hash = Math.imul(hash ^ word, 0x01000193)
  return hash ^ (hash >>> 15)
}

export function checksum(words: Uint32Array | Int32Array, seed = SEED): number {
  let hash = seed | 0
  for (let i = 0; i < words.length; i++) hash = absorb(hash, words[i])
  return hash >>> 0
}

/** Four checksums that take the words in turn, so that none waits for another's product. */
export function wideChecksum(words: Int32Array): number {
  let [a, b, c, d] = [SEED | 0, 1, 2, 3]
  const whole = words.length & ~3
  for (let i = 0; i < whole; i += 4) {
    a = absorb(a, words[i])
    b = absorb(b, words[i + 1])
    c = absorb(c, words[i + 2])
    d = absorb(d, words[i + 3])
  }
  return checksum(words.subarray(whole), absorb(absorb(absorb(absorb(0, a), b), c), d))
}

/** A whole number of 53 bits. */
export function hashText(text: string): number {
  let [high, low] = [SEED | 0, 1]
  for (let i = 0; i < text.length; i++) {
    high = absorb(high, text.charCodeAt(i))
    low = absorb(low, high)
  }
  return (high >>> 0) * 2 ** 21 + (low >>> 11)
}
