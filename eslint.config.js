import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import ts from 'typescript-eslint';

// Which folder may import which is held by scripts/check-layout.ts. These rules are about what runs where.
const ban = (regex, message) => ({ regex, message, allowTypeImports: true });
const electron = ban('^electron(-store)?$', 'Only runtime/main and runtime/preload import Electron.');
const vueItself = ban('^(vue|pinia)$|\\.vue$|widget-api/view', 'Only the page imports Vue.');
const node = ban('^node:', 'This also runs in the page, which has no Node.');
const processes = ban('/(main|preload|renderer)/', 'One process does not import another.');
const outsidePage = ban(
  '(?<!/view)/(native|os|template|files|storage|manifest|shelf|data|rules|check|approval|share|app|main)(/|$)|widget-api/host|/socket$',
  'The page is sandboxed, and learns everything from messages.',
);
const imports = (files, ...patterns) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const PAGE = [
  'runtime/{renderer,widget-api/view}/**/*.{ts,vue}',
  'runtime/widget-api/view.ts',
  'widgets/**/{*.vue,use*.ts}',
];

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
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  imports(['{native,runtime,widgets}/**/*.ts'], electron, vueItself, processes),
  imports(['runtime/{base,notch}/**/*.ts'], electron, vueItself, node),
  imports(['runtime/{main,preload}/**/*.ts'], vueItself, processes),
  imports(PAGE, electron, node, outsidePage),
);
