// The build writes these in place of the globals that Passerby names most, so that a game's minifier can shorten them.
// V8 still sees which function is called, and compiles it in place.
const { abs, floor, max, min, sqrt } = Math
const { MAX_VALUE } = Number

export { abs as 'Math.abs', floor as 'Math.floor', max as 'Math.max', min as 'Math.min', sqrt as 'Math.sqrt' }
export { MAX_VALUE as 'Number.MAX_VALUE' }
