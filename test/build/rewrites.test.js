import { decode, encode } from '@jridgewell/sourcemap-codec'
import { runInNewContext } from 'node:vm'
import { describe, expect, it } from 'vitest'
import { dropIdleCode } from '../../scripts/drop-idle-code.js'
import { groupStatements } from '../../scripts/group-statements.js'
import { inlineNumbers } from '../../scripts/inline-numbers.js'
import { keepConstants } from '../../scripts/keep-constants.js'
import { markPure } from '../../scripts/mark-pure.js'

const rewrite = (plugin, code, path = 'dist/chunk.js') => plugin.renderChunk(code, { path }).code

describe('keepConstants', () => {
  it.each([
    ['var a = 1;', 'const a = 1;'],
    ['var a = 1, b, c = 3,d = 4; c++;', 'const a = 1; var b; var c = 3; const d = 4; c++;'],
    ['var { a, b: [, c = 2], ...d } = { b: [] };', 'const { a, b: [, c = 2], ...d } = { b: [] };'],
    ['var a = {}; a.b = 1; a.a++;', 'const a = {}; a.b = 1; a.a++;'],
    [
      'function f() { var b = 1; return a + b } var a = 1; f();',
      'const f = () => { var b = 1; return a + b }; const a = 1; f();',
    ],
    ['var f = () => a, a = 1; f();', 'const f = () => a; const a = 1; f();'],
    ['var A = class { b = a; m() { a } }, a = 1;', 'const A = class { b = a; m() { a } }; const a = 1;'],
    ['var { a: b } = {}, a = 1;', 'const { a: b } = {}; const a = 1;'],
    ['var o = { a: 1 }.a, a = 1;', 'const o = { a: 1 }.a; const a = 1;'],
    ['var s = "var a = 1, b"; // var c', 'const s = "var a = 1, b"; // var c'],
  ])('rewrites %s', (code, expected) => {
    expect(rewrite(keepConstants, code)).toBe(expected)
    expect(() => runInNewContext(expected)).not.toThrow()
  })

  it.each([
    ['assigned', 'var a = 1; a = 2;'],
    ['added to', 'var a = 1; a += 2;'],
    ['assigned if missing', 'var a = null; a ??= 2;'],
    ['assigned in a nested function', 'var a = 1; (() => () => a--)()();'],
    ['assigned by an array pattern', 'var a = 1; [...a] = [2];'],
    ['assigned by an object pattern', 'var a = 1; ({ a } = { a: 2 });'],
    ['assigned by a pattern with a default', 'var a = 1; ({ a = 2 } = {});'],
    ['assigned by a loop', 'var a = 1; for (a of [2]);'],
    ['destructured with one that is assigned', 'var { a, b: [c] } = { a: 1, b: [] }; c = 2;'],
    ['declared twice', 'var a = 1; var a = 2;'],
    ['declared again in a block', 'var a = 1; if (a) { var a = 2; }'],
    ['declared again by a loop', 'var a = 1; for (var [a] of [[2]]);'],
    ['without a value', 'var a;'],
    ['read before it is defined', 'var b = { a }; var a = b;'],
    ['read by its own definition', 'var a = a || 1;'],
    ['read early through functions', 'f(); var a = 1; function f() { g() } function g() { a }'],
    ['read early by a constructor', 'var B = class { c = a }; new B(); var a = 1;'],
    ['read early by a static field', 'var B = class { static c = a }; var a = 1;'],
    ['read early by a getter', 'var b = { get c() { return a } }; b.c; var a = 1;'],
  ])('keeps a variable that is %s', (_, code) => {
    const valueOfA = (program) => runInNewContext(`${program}; JSON.stringify(a)`)
    const rewritten = rewrite(keepConstants, code)
    expect(rewritten).not.toMatch(/const (\{ )?a\b/)
    expect(valueOfA(rewritten)).toBe(valueOfA(code))
  })

  it.each([
    ['is called before it is defined', 'f(); function f() {}'],
    ['is called early by another', 'function g() { f() } g(); function f() {}'],
    ['is listed before it is defined', 'o = { f }; function f() {}'],
    ['is assigned', 'function f() {} f = 1;'],
    ['is constructed', 'function f() {} new f();'],
    ['is a generator', 'function* f() {}'],
    ['is asynchronous', 'async function f() {}'],
    ['uses this', 'function f() { return () => this }'],
    ['uses its arguments', 'function f(a = arguments[1]) {}'],
  ])('keeps a function that %s', (_, code) => expect(rewrite(keepConstants, code)).toMatch(/function\*? f\(/))
})

describe('inlineNumbers', () => {
  it.each([
    ['const A = 3; f(A, [A], { b: A });', 'const A = 3; f(3, [3], { b: 3 });'],
    ['const A = -1; f(2-A, A ** 2);', 'const A = -1; f(2-(-1), (-1) ** 2);'],
    ['const A = 3; f(A.toFixed(1));', 'const A = 3; f((3).toFixed(1));'],
    ['const A = 3; f(((b = A) => b)());', 'const A = 3; f(((b = 3) => b)());'],
  ])('rewrites %s', (code, expected) => {
    const results = (program) => runInNewContext(program, { f: (...values) => JSON.stringify(values) })
    expect(rewrite(inlineNumbers, code)).toBe(expected)
    expect(results(expected)).toBe(results(code))
  })

  it.each([
    ['a variable', 'var A = 3; A++; f(A);'],
    ['a result', 'const A = 1 / 3; f(A);'],
    ['a property', 'const A = 3; f(o.A, { A }, { A: 1 }, class { A() {} }); const { A: b } = o;'],
    ['a label', 'const A = 3; A: for (;;) break A;'],
    ['an export', 'const A = 3; export { A, A as B };'],
    ['a parameter of the same name', 'const A = 3; f((A) => A);'],
    ['a local of the same name', 'const A = 3; { const [A] = o; f(A) }'],
    ['a function of the same name', 'const A = 3; f(function A() { A() });'],
  ])('leaves %s', (_, code) => expect(rewrite(inlineNumbers, code)).toBe(code))
})

describe('markPure', () => {
  const MARK = '/* @__PURE__ */ '

  it.each([
    'var a = §f(), b = §new B(§g(1));',
    'const { a = §f() } = { b: [§new B()] };',
    'var a = §f().g(§h());',
    'var a = §f(() => g(), function () { var b = h() });',
    'var a = §f(); register(a); new B(g());',
    'function f() { var a = g() } if (f) { var b = h() }',
    'var A = class { static a = f(); b = new B() }, o = { m() { f() } };',
    'var s = "f()";',
  ])('marks at each § of %s', (marked) => {
    const expected = marked.replaceAll('§', MARK)
    expect(rewrite(markPure, marked.replaceAll('§', ''))).toBe(expected)
    expect(rewrite(markPure, expected)).toBe(expected)
  })

  it.each(['dist/cli.js', 'dist/web-worker.js'])('leaves %s, which is run for its effects', (path) => {
    expect(rewrite(markPure, 'var server = listen();', path)).toBe('var server = listen();')
  })
})

describe('groupStatements', () => {
  it('puts imports, classes and functions first, and keeps the order of all that runs', () => {
    const [first, last] = ['import "a";', 'export { b };']
    const [type, sum, check] = [
      'const C = class { d = b };',
      'const f = () => b + 1;',
      'const g = () => { throw b };',
    ]
    const system = 'const s = () => defineSystem({});'
    const running = [
      'const b = 1;',
      'const D = class extends C {};',
      'const E = class { static e = b };',
      'var h = () => 1;',
      'f();',
      'const i = () => 1, j = b;',
    ]
    const code = [first, ...running, system, check, sum, type, last].join(' ')
    expect(rewrite(groupStatements, code).trim().split('\n')).toEqual([
      first,
      type,
      sum,
      check,
      system,
      ...running,
      last,
    ])
  })

  it('keeps each word at its place in the source map', () => {
    const code = 'const a = b(c); const d = () => {\n  e(f)\n}; g(h);\n// note\nconst i = class { j = k };'
    const mappingsOf = (text) =>
      text
        .split('\n')
        .map((line) =>
          [...line.matchAll(/\b\w\b/g)].map(({ 0: word, index }) => [index, 0, word.charCodeAt(0), 0]),
        )
    const chunk = { path: 'chunk.js', map: JSON.stringify({ mappings: encode(mappingsOf(code)) }) }
    const grouped = groupStatements.renderChunk(code, chunk).code
    expect(grouped).toMatch(/^const i/)
    expect(decode(JSON.parse(chunk.map).mappings)).toEqual(mappingsOf(grouped))
  })
})

it('keepConstants and markPure keep each word at its place in the source map', () => {
  const code =
    'var a = f(g(1)), b,c = new C(a);\nb = a;\nvar d = {\n  e: h(c)\n}, i = j(d);\nfunction k(l) { return l }'
  const wordsOf = (line) => [...line.matchAll(/\b\w\b/g)]
  const mappingsOf = (text) =>
    text.split('\n').map((line, row) => wordsOf(line).map(({ index }, word) => [index, 0, row, word]))
  const chunk = { path: 'chunk.js', map: JSON.stringify({ mappings: encode(mappingsOf(code)) }) }
  const rewritten = [keepConstants, markPure].reduce(
    (text, plugin) => plugin.renderChunk(text, chunk).code,
    code,
  )
  expect(mappingsOf(rewritten)).not.toEqual(mappingsOf(code))
  expect(decode(JSON.parse(chunk.map).mappings)).toEqual(mappingsOf(rewritten))
})

describe('dropIdleCode', () => {
  it.each([
    ['a[i + 0] = a[b[2 * i + 0] + 0]', 'a[i] = a[b[2 * i]]'],
    ['class A { constructor(b) { this.b = b } b; c; }', 'class A { constructor(b) { this.b = b }  c; }'],
  ])('rewrites %s', (code, expected) => expect(rewrite(dropIdleCode, code)).toBe(expected))

  it.each([
    'b = i + 0',
    'a[i + 0.5]',
    'a[i * 0]',
    'class A { b; }',
    'class A { b = 1; constructor(b) { this.b = b } }',
    'class A { static b; constructor(b) { this.b = b } }',
    'class A { b; constructor(b) { f(this); this.b = b } }',
    'class A { b; constructor(b) { if (b) this.b = b } }',
  ])('leaves %s', (code) => expect(rewrite(dropIdleCode, code)).toBe(code))
})
