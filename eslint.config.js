import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import ts from 'typescript-eslint';

const ban = (regex, message) => ({ regex, message, allowTypeImports: true });
const electron = ban('^electron(-store)?$', 'Only runtime/desktop imports Electron.');
const desktop = ban('(^|/)desktop/', 'Nothing depends on runtime/desktop.');
const view = ban('^(vue|pinia)$|(^|/)view/|\\.vue$', 'Only views import Vue and the shell.');
const cli = ban('(^|/)cli/', 'Nothing depends on runtime/cli.');
const nook = ban('(^|/)nook/', 'The layers below runtime/nook do not depend on it.');
const host = ban(
  '^node:|(^|/)(native|manifest|storage|drop|approval|share|system|nook|data)/',
  'A view runs in the sandbox and learns everything from messages.',
);
const runtime = ban('(^|/)(runtime|widgets)/', 'native/ knows files, windows and screens only.');
const imports = (files, ...patterns) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default ts.config(
  { ignores: ['dist', 'out', 'native/build'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: {
      'no-undef': 'off', // The type checker knows the globals better.
      eqeqeq: 'error',
      'vue/multi-word-component-names': 'off',
      'vue/no-v-html': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{runtime,widgets,native,scripts}/**/*.{ts,vue}'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  imports(['runtime/**/*.ts', 'widgets/**/*.ts'], electron, desktop, view, cli, nook),
  imports(['runtime/nook/**'], electron, desktop, view, cli),
  imports(['runtime/cli/**'], electron, desktop, view),
  imports(['runtime/desktop/**'], view, cli),
  imports(['runtime/view/**/*.{ts,vue}', 'widgets/**/{*.vue,use*.ts}'], electron, desktop, cli, host),
  imports(['native/**/*.ts'], electron, runtime),
);
