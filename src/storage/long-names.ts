/** By its name in the build, each private field's name in the source. The build fills this in: see `scripts/private-names.js`. */
export const LONG_NAMES: Readonly<Record<string, string>> = {}
