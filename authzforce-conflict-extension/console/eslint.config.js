import css from '@eslint/css';
import js from '@eslint/js';
import {defineConfig, globalIgnores} from 'eslint/config';
import globals from 'globals';

export default defineConfig([
  globalIgnores(['target']),
  {
    files: ['**/*.js'],
    extends: [js.configs.recommended],
    languageOptions: {globals: globals.browser},
    // Prettier leaves a long string or comment as it is.
    rules: {'max-len': ['error', 120], eqeqeq: ['error', 'smart'], 'prefer-const': 'error', 'no-var': 'error'},
  },
  {
    files: ['**/*.css'],
    language: 'css/css',
    extends: [css.configs.recommended],
    // A browser without it just gives a text area no handle.
    rules: {'css/use-baseline': ['error', {allowProperties: ['resize']}]},
  },
]);
