// Run from the repository's root, through `npm run lint`, so that the patterns cover every script
// in it.
import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target/', '.ci/venv/', '**/node_modules/', 'tests/released/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'max-len': [
        'error',
        {
          code: 100,
          ignoreTemplateLiterals: true,
          ignoreStrings: true,
          ignoreRegExpLiterals: true,
        },
      ],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      quotes: ['error', 'single', { avoidEscape: true }],
      semi: 'error',
    },
  },
  // Scripts outside static/ run in Node, and pass functions to a browser.
  { languageOptions: { globals: globals.browser } },
  { ignores: ['static/**'], languageOptions: { globals: globals.node } },
  // VS Code loads an extension as CommonJS.
  { files: ['editors/vscode/**'], languageOptions: { sourceType: 'commonjs' } },
];
