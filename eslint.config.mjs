import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of server/src imports only from those before it.
const layers = [
  'base',
  'boolean',
  'ltl',
  'automata',
  'syntax',
  'translation',
  'approximation',
  'synthesis',
  'analysis',
];
const frontEnds = ['lsp', 'cli'];

const folders = (names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'A folder imports only from the layers before it.',
});
const vscode = { regex: '^vscode$', message: 'Only client/ knows VS Code.' };
const protocol = { regex: '^vscode-language', message: 'Only lsp/ knows the protocol.' };
const io = {
  regex: '^(node:)?(fs|child_process|net|https?|readline)(/|$)',
  message: 'Only the front ends do I/O.',
};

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
    files: ['client/src/**', 'server/src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers.map((layer, index) =>
    forbid(layer, folders([...layers.slice(index + 1), ...frontEnds]), vscode, protocol, io),
  ),
  forbid('lsp', folders(['cli']), vscode),
  forbid('cli', vscode, protocol),
);
