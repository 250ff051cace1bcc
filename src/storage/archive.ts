/**
 * The container for what users store: a header and some typed arrays, as bytes.
 *
 *     kind (8 letters) | version | total length | checksum | header length | header (JSON) | arrays
 *
 * The four numbers are 32-bit and, like the arrays, little-endian. The header and each array are padded to 8 bytes.
 * The checksum covers all that follows it.
 */
import { PasserbyError, quote } from '../input/error.js'
import { checksum, wideChecksum } from './checksum.js'
import type { ArrayType, NumberArray } from './columns.js'

export interface Format {
  /** Eight ASCII letters. */
  kind: string
  /** What users call it. */
  noun: string
  version: number
}

export interface Archive<Header> {
  version: number
  header: Header
  /** Views of the caller's bytes, which must not be written to. */
  arrays: Map<string, NumberArray>
}

/** An array that is written straight into the bytes. */
export interface Part {
  name: string
  type: ArrayType
  length: number
  fill(values: NumberArray): void
}

export const partOf = (name: string, values: NumberArray): Part => ({
  name,
  type: values.constructor as ArrayType,
  length: values.length,
  fill: (copy) => copy.set(values),
})

const TYPES = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array, Int8Array }
type Entry = [name: string, type: keyof typeof TYPES, length: number]

/** Offsets of the 32-bit numbers, and of the header in bytes. */
const VERSION = 2
const LENGTH = 3
const CHECKSUM = 4
const HEADER_LENGTH = 5
const HEADER = 24

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8

export const encodeJson = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value))
export const decodeJson = <Value>(bytes: Uint8Array): Value => JSON.parse(new TextDecoder().decode(bytes))

export function writeArchive({ kind, version }: Format, header: object, parts: readonly Part[]): Uint8Array {
  const json = encodeJson({
    header,
    entries: parts.map(({ name, type, length }) => [name, type.name, length]),
  })
  const sizeOf = ({ type, length }: Part): number => padded(length * type.BYTES_PER_ELEMENT)
  let offset = HEADER + padded(json.length)
  const bytes = new Uint8Array(parts.reduce((total, part) => total + sizeOf(part), offset))
  bytes.set(json, HEADER)
  for (const part of parts) {
    part.fill(new part.type(bytes.buffer, offset, part.length))
    offset += sizeOf(part)
  }
  for (let i = 0; i < kind.length; i++) bytes[i] = kind.charCodeAt(i)
  const words = new Int32Array(bytes.buffer)
  words.set([version, bytes.length, 0, json.length], VERSION)
  words[CHECKSUM] = checksumOf(words)
  return bytes
}

function checksumOf(words: Int32Array): number {
  return (words[VERSION] === 1 ? checksum : wideChecksum)(words.subarray(HEADER_LENGTH)) | 0
}

export function readArchive<Header>(
  format: Format,
  data: Uint8Array | ArrayBuffer,
  where: string,
): Archive<Header> {
  const refuse = (found: string): never => {
    throw new PasserbyError(`${where}: expected a ${format.noun}, got ${found}.`)
  }
  if (!ArrayBuffer.isView(data) && !(data instanceof ArrayBuffer)) refuse(quote(data))
  const isAligned =
    data instanceof Uint8Array && data.byteOffset % 8 === 0 && data.buffer instanceof ArrayBuffer
  const bytes = isAligned ? data : new Uint8Array(data)
  const kind = String.fromCharCode(...bytes.subarray(0, format.kind.length))
  if (!format.kind.startsWith(kind)) refuse('data of another kind')
  if (bytes.length < HEADER) refuse(`only ${bytes.length} bytes`)
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2)
  const [version, length] = [words[VERSION] >>> 0, words[LENGTH] >>> 0]
  if (version > format.version)
    refuse(`one of version ${version}. This release reads up to version ${format.version}; upgrade Passerby`)
  if (length > bytes.length) refuse(`one that is cut short: ${bytes.length} of its ${length} bytes`)
  if (length < bytes.length || words[CHECKSUM] !== checksumOf(words) || !version)
    refuse('one that is damaged')

  const json = bytes.subarray(HEADER, HEADER + words[HEADER_LENGTH])
  const { header, entries } = decodeJson<{ header: Header; entries: Entry[] }>(json)
  const arrays = new Map<string, NumberArray>()
  let offset = bytes.byteOffset + HEADER + padded(json.length)
  for (const [name, type, count] of entries) {
    arrays.set(name, new (TYPES[type] as ArrayType)(bytes.buffer, offset, count))
    offset += padded(count * TYPES[type].BYTES_PER_ELEMENT)
  }
  return { version, header, arrays }
}
