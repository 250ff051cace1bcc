// Passerby stops at the first issue and words its own messages (src/input/parse.ts). This takes out of valibot what
// serves other uses: its messages and their translations, the collecting of further issues, fallbacks and Standard Schema.
import ts from 'typescript'
import { applyEdits, findAll } from './edit-chunk.js'

/** The properties that only valibot's own messages and its asynchronous schemas read. */
const UNREAD = ['reference', 'async', 'expects', 'expected', 'received']

const FUNCTIONS = {
  _addIssue: `function _addIssue({ kind, type, message = type }, dataset, other) {
    const input = other && 'input' in other ? other.input : dataset.value
    if (kind === 'schema') dataset.typed = false
    dataset.issues ??= []
    dataset.issues.push({ type, input, message: other?.message ?? message, path: other?.path, issues: other?.issues })
  }`,
  getGlobalConfig: 'function getGlobalConfig() {}',
}

const calls = (node, name) => ts.isCallExpression(node) && node.expression.getText() === name

/** A step of an issue's path. Only its `origin`, `input` and `key` are read. */
const isPathItem = (node) =>
  ts.isObjectLiteralExpression(node) &&
  ['origin', 'type'].every((key) => node.properties.some(({ name }) => name?.text === key))

/** Each gives the text that replaces a node, or nothing. One sees the result of those before it. */
const STEPS = [
  (node) => {
    if (!ts.isObjectLiteralExpression(node)) return
    const kept = node.properties.filter(({ name }) => !UNREAD.includes(name?.text))
    if (kept.length === node.properties.length) return
    return kept.length > 0 ? `{${kept.map((property) => property.getFullText())}\n}` : 'undefined'
  },
  (node) =>
    isPathItem(node)
      ? `{ ${node.properties.filter(({ name }) => !['type', 'value'].includes(name.text)).map((property) => property.getText())} }`
      : undefined,
  (node) =>
    ts.isIfStatement(node) && node.expression.getText() === 'valueSchema.fallback !== void 0'
      ? node.elseStatement.getText()
      : undefined,
  (node) => (calls(node, '_standardSchema') ? node.arguments[0].getText() : undefined),
  (node) => {
    if (!calls(node, '_addIssue') || node.arguments.length < 4) return
    const [context, , dataset, , other] = node.arguments.map((argument) => argument.getText())
    return `_addIssue(${[context, dataset, other].filter((text) => text && text !== 'undefined')})`
  },
  (node) =>
    ts.isFunctionDeclaration(node) && Object.hasOwn(FUNCTIONS, node.name.text)
      ? FUNCTIONS[node.name.text]
      : undefined,
  (node) => (ts.isPropertyAccessExpression(node) && node.name.text === 'abortEarly' ? 'true' : undefined),
]

/** A replaced node may hold another, so a step is repeated until it finds none. It throws if it finds none at first. */
function applyStep(code, step) {
  const editsOf = (text) => {
    const isChanged = (node) => (step(node) ?? node.getText()) !== node.getText()
    const file = ts.createSourceFile('valibot.js', text, ts.ScriptTarget.Latest, true)
    return findAll(file, isChanged, isChanged).map((node) => ({
      start: node.getStart(),
      end: node.end,
      text: step(node),
    }))
  }
  let edits = editsOf(code)
  if (edits.length === 0) throw new Error(`trim-valibot: found nothing for the step ${step}`)
  for (; edits.length > 0; edits = editsOf(code)) code = applyEdits(code, edits)
  return code
}

export const trimValibot = (code) => STEPS.reduce(applyStep, code)
