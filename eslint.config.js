import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const UI_PACKAGES = ['vue', 'pinia', 'naive-ui', 'echarts', 'echarts/*'];
const NODE = { regex: '^node:', message: 'This code also runs in the page.' };

/** Forbids imports from our other top-level folders, and whatever else is listed. */
function layer(files, folders, ...more) {
  const upward = {
    regex: `^(\\.\\./)+(${folders.join('|')})/`,
    message: 'See the layers in docs/architecture.md.',
  };
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [upward, ...more] }] } };
}
const headless = { group: [...UI_PACKAGES, '/electron'], message: 'This layer knows nothing of the window.' };
const aboveSolver = ['protocol', 'figures', 'host', 'cli', 'electron', 'renderer'];
const outOfPage = ['cli', 'electron', 'solver/engine', 'solver/marching', 'solver/loads'];
const protocolOnly = {
  regex: '^(\\.\\./)+host/',
  message: 'The page knows the host by its protocol alone.',
};
const noPages = {
  regex: '^\\.{1,2}/(.*/)?pages/',
  message: 'Only shell/pages.ts knows the pages. Move what is shared out of renderer/pages.',
};

export default tseslint.config(
  { ignores: ['dist/', 'release/', 'runs/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'vue/no-v-html': 'error' },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: tseslint.parser } } },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: ['test/**', 'measure/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer(['common/**'], ['meshes', 'solver', ...aboveSolver], headless, NODE),
  layer(['meshes/**'], ['solver', ...aboveSolver], headless, NODE),
  layer(['solver/**'], aboveSolver, headless, NODE),
  layer(['solver/engine/**'], aboveSolver, headless),
  layer(['protocol/**'], [...outOfPage, 'figures', 'host', 'renderer'], headless, NODE),
  layer(
    ['figures/**'],
    [...outOfPage, 'renderer'],
    { ...headless, group: ['vue', 'pinia', 'naive-ui', '/electron'] },
    NODE,
    protocolOnly,
  ),
  layer(['host/**'], ['cli', 'electron', 'renderer'], headless),
  layer(['cli/**'], ['electron', 'renderer'], headless),
  layer(['electron/**'], ['cli', 'renderer']),
  layer(['renderer/**'], outOfPage, NODE, protocolOnly),
  {
    ...layer(['renderer/**'], outOfPage, NODE, protocolOnly, noPages),
    ignores: ['renderer/pages/**', 'renderer/shell/pages.ts'],
  },
);
