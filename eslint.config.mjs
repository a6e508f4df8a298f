import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/lib/no-import-cycle.mjs';

// A folder of server/src imports only from those before it.
const layers = [
  'base',
  'boolean',
  'ltl',
  'automata',
  'model',
  'translation',
  'approximation',
  'synthesis',
  'languages',
  'analysis',
];
const outer = ['lsp', 'cli', 'hosts'];

const folders = (names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'A folder imports only from the layers before it.',
});
const vscode = { regex: '^vscode$', message: 'Only client/ knows VS Code.' };
const protocol = { regex: '^vscode-language', message: 'Only lsp/ knows the protocol.' };
const node = {
  regex: '^node:|^vscode-languageserver/',
  message: 'This runs in a browser too. Only cli/ and hosts/ know where they run.',
};

const language = { regex: '/languages/[^/]+/', message: 'Only languages/ names a language.' };
const languages = { ltl: ['hoa'], hoa: [], tlsf: [], slugs: [], spectra: [], circuits: [] };
const otherLanguages = (own) => ({
  // Two levels up, ltl/ is the layer of formulas and not the language.
  regex: `^\\.\\./(${Object.keys(languages)
    .filter((other) => other !== own && !languages[own].includes(other))
    .join('|')})/`,
  message: 'No language imports another.',
});

const forbid = (folder, ...patterns) => ({
  files: [`server/src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default typescript.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['client/src/**', 'server/src/**', 'bench/**/*.ts'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle() } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-import-cycle': 'error',
    },
  },
  layers.map((layer, index) =>
    forbid(layer, folders([...layers.slice(index + 1), ...outer]), language, vscode, protocol, node),
  ),
  Object.keys(languages).map((own) =>
    forbid(`languages/${own}`, folders(['analysis', ...outer]), otherLanguages(own), vscode, protocol, node),
  ),
  forbid('lsp', folders(['cli', 'hosts']), language, vscode, node),
  forbid('cli', folders(['hosts']), language, vscode, protocol),
  forbid('hosts', language, vscode),
  {
    files: ['client/src/**', 'server/src/**'],
    ignores: ['server/src/cli/**', 'server/src/hosts/node/**'],
    rules: {
      'no-restricted-globals': ['error', 'Buffer', 'process', '__dirname', 'require', 'SharedArrayBuffer'],
    },
  },
);
