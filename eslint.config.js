import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layers } from './scripts/eslint-layers.mjs';

export default tseslint.config(
  { ignores: ['dist', 'out', 'samples/kiosk', 'symbologies/kernels/built', 'samples/shared'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, plugins: { layers } },
  // Separators such as GS and RS are ordinary data in a barcode.
  { rules: { 'no-control-regex': 'off' } },
  {
    files: ['src/**/*.ts', 'symbologies/**/*.ts', 'apps/**/*.{ts,tsx}'],
    rules: {
      'layers/no-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['src/**/*.ts', 'symbologies/**/*.ts'], rules: { 'layers/import-direction': 'error' } },
);
