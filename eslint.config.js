import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import imports, { createNodeResolver } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript';
import ts from 'typescript-eslint';

/** The folders of src-main that any of the later ones may import. None may import one that follows it. */
const LAYERS = [
  'system',
  'symbols',
  'data',
  'documents',
  'ledger',
  'layout',
  'output',
  'preflight',
  'runs',
  'printing',
  'history',
  'scanner',
  'operations',
];

/** All that the window's session and the hosts may import of those, so that every call passes `perform`. */
const WAY_IN = ['operations/index.ts', 'operations/host.ts'];

/** The two libraries: they import src-shared and nothing else, not even each other. */
const LIBRARIES = ['gs1', 'datamatrix'];

const zones = [
  { target: 'src-shared', from: ['src-main', 'src-renderer'] },
  { target: 'src-renderer', from: 'src-main' },
  { target: 'src-main', from: 'src-renderer' },
  ...LIBRARIES.map((name) => ({ target: `src-main/${name}`, from: 'src-main', except: [name] })),
  ...LAYERS.map((name, index) => ({
    target: `src-main/${name}`,
    from: 'src-main',
    except: [...LIBRARIES, ...LAYERS.slice(0, index + 1)],
  })),
  { target: 'src-main/app', from: 'src-main', except: ['app', ...WAY_IN] },
  { target: 'src-main/hosts', from: 'src-main', except: ['hosts', 'app/app.ts', 'app/shell.ts', ...WAY_IN] },
];

/** Each `.ts` file that this text imports, and where it says so. */
const importsIn = (text, path) =>
  typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.ts$/.test(fileName))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(path), fileName), pos }));

const importsOnDisk = new Map();

function importsOf(path) {
  if (!existsSync(path)) return [];
  const { mtimeMs } = statSync(path);
  if (importsOnDisk.get(path)?.mtimeMs !== mtimeMs)
    importsOnDisk.set(path, { mtimeMs, found: importsIn(readFileSync(path, 'utf8'), path) });
  return importsOnDisk.get(path).found;
}

/** The files on a way from `path` to `goal`, if there is one. */
function wayTo(goal, path, seen) {
  if (path === goal) return [goal];
  if (seen.has(path)) return undefined;
  seen.add(path);
  for (const next of importsOf(path)) {
    const way = wayTo(goal, next.path, seen);
    if (way) return [path, ...way];
  }
  return undefined;
}

/** `import-x/no-cycle` passes over every import of a type, and has no option not to. */
const noCycle = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { path, pos } of importsIn(sourceCode.text, filename)) {
        const way = wayTo(filename, path, seen)?.map((file) => relative(import.meta.dirname, file));
        if (way) report({ loc: sourceCode.getLocFromIndex(pos), message: `A circle: ${way.join(' > ')}` });
      }
    },
  }),
};

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  globalIgnores(['dist', 'release', 'test-results']),
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-control-regex': 'off' } },
  {
    files: ['src-*/**/*.{ts,svelte}'],
    extends: [ts.configs.strict, svelte.configs.recommended],
    plugins: { 'import-x': imports, quietzone: { rules: { 'no-cycle': noCycle } } },
    settings: {
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'quietzone/no-cycle': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src-main/**/*.ts'],
    ignores: ['src-main/hosts/electron/**'],
    rules: forbid('^electron$', 'Only the Electron host knows Electron.'),
  },
  {
    files: ['src-main/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: LIBRARIES.map((name) => `src-main/${name}/**`),
    rules: {
      ...forbid('^[^.]', 'The libraries run anywhere: no Node module and no package.'),
      // Their hot loops index typed arrays within bounds that the checker cannot see.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['src-shared/**', 'src-renderer/**/*.{ts,svelte}'],
    ignores: ['**/*.json'],
    rules: forbid('^(node:|electron$)', 'This code runs in the sandboxed window.'),
  },
  {
    files: ['src-renderer/**/*.{ts,svelte}'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  // Playwright reads what a fixture needs from its first parameter's pattern, even where that is nothing.
  {
    files: ['tests/e2e/**'],
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
  { files: ['tests/{e2e,bench}/**/*.{js,mjs}'], languageOptions: { globals: globals.browser } },
);
