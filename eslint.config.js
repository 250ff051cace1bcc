import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { FOLDERS, layout } from './scripts/lint-rules.js'

const NODE_ONLY = ['src/cli/**', 'src/threads/node*.ts']

/** These differ between engines in the last bit, which would split one run into several. */
const INEXACT = 'sin cos tan asin acos atan atan2 exp expm1 log log2 log10 log1p pow hypot cbrt random'.split(
  ' ',
)

const NO_NODE = { group: ['node:*'], message: 'Only cli/ and the Node side of threads/ may use Node.' }
const NO_ECS = { group: ['bitecs'], message: 'No ECS here.' }
const NO_SELF = {
  regex: '^passerby(/|$)',
  message: 'Import by a relative path, which the other rules can follow.',
}

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })
const foldersAbove = (folder) => FOLDERS.slice(0, FOLDERS.indexOf(folder)).map((name) => `src/${name}/**`)

export default typescript.config(
  { ignores: ['dist', 'out', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    plugins: { layout },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'layout/folder-order': 'error',
      'layout/toolkit-only': 'error',
      'layout/no-circle': 'error',
      'layout/no-exported-scratch': 'error',
      ...forbid(NO_SELF, NO_NODE),
    },
  },
  { files: foldersAbove('components'), rules: forbid(NO_SELF, NO_NODE, NO_ECS) },
  { files: NODE_ONLY, rules: forbid(NO_SELF) },
  {
    files: ['src/systems/**/*.ts'],
    ignores: ['src/systems/toolkit/**'],
    rules: { 'layout/no-internal-members': 'error' },
  },
  {
    files: ['playground/**'],
    rules: forbid({
      group: ['**/src/*', '**/dist/*'],
      message: 'The playground uses only the public entry points.',
    }),
  },
  {
    files: foldersAbove('space-time'),
    rules: {
      'no-restricted-properties': [
        'error',
        ...INEXACT.map((property) => ({ object: 'Math', property, message: 'Differs between engines.' })),
      ],
    },
  },
)
