import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import ts from 'typescript-eslint';

const layers = JSON.parse(readFileSync(new URL('runtime/layers.json', import.meta.url), 'utf8'));
const notInPage = ['native', ...Object.keys(layers).filter((name) => !layers[name].inPage)];

// Which folder may import which is held by scripts/check-layout.ts. These rules are about what runs where.
const ban = (regex, message) => ({ regex, message, allowTypeImports: true });
const electron = ban('^electron(-store)?$', 'Only runtime/main and runtime/preload import Electron.');
const vueItself = ban('^(vue|pinia)$|\\.vue$|widget-api/view', 'Only the page imports Vue.');
const node = ban('^node:', 'This also runs in the page, which has no Node.');
const processes = ban('/(main|preload|renderer)/', 'One process does not import another.');
const outsidePage = (depth) =>
  ban(
    `^(\\.\\./){${depth}}(\\.\\./|runtime/)*(${notInPage.join('|')})(/|$)|widget-api/host|/socket$`,
    'The page is sandboxed, and learns everything from messages.',
  );
const imports = (files, ...patterns) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
/** The page's files, by how many folders lie between them and runtime/. The editor has folders that are named like layers. */
const PAGE = {
  1: ['runtime/renderer/*.{ts,vue}', 'runtime/widget-api/view.ts'],
  2: ['runtime/renderer/*/*.{ts,vue}', 'runtime/widget-api/view/*.{ts,vue}', 'widgets/*/{*.vue,use*.ts}'],
  3: ['runtime/renderer/*/*/**/*.{ts,vue}'],
};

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
  {
    files: ['{runtime,widgets}/**/*.{ts,vue}'],
    ignores: ['**/*.test.ts', 'runtime/os/platform.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        {
          object: 'process',
          property: 'platform',
          message: 'Only runtime/os/platform.ts asks for the system.',
        },
      ],
    },
  },
  {
    // The layout check cannot follow a glob, so only layers that may import every widget have one.
    files: ['{native,runtime,widgets}/**/*.{ts,vue}'],
    ignores: ['runtime/{app,renderer,cli}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[object.type="MetaProperty"][property.name="glob"]',
          message: 'Import each file by name.',
        },
      ],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  imports(['{native,runtime,widgets}/**/*.ts'], electron, vueItself, processes),
  imports(['runtime/{base,notch}/**/*.ts'], electron, vueItself, node),
  imports(['runtime/{main,preload}/**/*.ts'], vueItself, processes),
  Object.entries(PAGE).map(([depth, files]) => imports(files, electron, node, outsidePage(depth))),
);
