import js from '@eslint/js';
import ts from 'typescript-eslint';

const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'];

export default ts.config({
  files: ['**/*.ts'],
  extends: [js.configs.recommended, ts.configs.strictTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    'max-lines-per-function': ['error', 60],
    'no-restricted-properties': [
      'error',
      ...markup.map((property) => ({ property, message: "Users' text stays text." })),
    ],
    '@typescript-eslint/restrict-template-expressions': [
      'error',
      { allowNumber: true },
    ],
    // `return f()` is a short way to leave early.
    '@typescript-eslint/no-confusing-void-expression': 'off',
    // Files hold control characters, and the reader looks for them.
    'no-control-regex': 'off',
    '@typescript-eslint/no-floating-promises': [
      'error',
      {
        allowForKnownSafeCalls: [
          { from: 'package', name: 'test', package: 'node:test' },
        ],
      },
    ],
  },
});
