// Builds everything into dist/. Name parts to build only those: node resources/build/build.mjs main renderer
import { chmod, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build as bundle } from 'rolldown';
import { build as buildPage, normalizePath } from 'vite';
import copyResources from './copy-resources.mjs';
import { drawIcons } from './icons.mjs';
import { writeLicences } from './licences.mjs';
import { sourcesOf, writeShippedProject } from './shipped.mjs';
import { dist, packageFile, root, runNode } from './steps.mjs';
import { inTurn } from './turn.mjs';
import { builtStamp, sourceState } from './up-to-date.mjs';

const { dependencies } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));

/** Only the native modules are installed with the product; every other package is bundled. */
const external = ['electron', 'bufferutil', 'utf-8-validate', 'pg-native', ...Object.keys(dependencies)];

const checks = { pluginTimings: false, ineffectiveDynamicImport: false };

// The oldest runtime that the desktop tests run on has Node 18 and Chromium 114.
const forNode = { cwd: root, platform: 'node', external, checks, transform: { target: 'node18.15' } };

/** fontkit reads this table by a URL beside its own code, which an asar archive cannot answer. */
const inlineUnicodeTable = {
  name: 'inline-unicode-table',
  load: {
    filter: { id: /unicode-properties.binaryTrie\.node\.js$/ },
    async handler() {
      const table = await readFile(packageFile('unicode-properties/data.trie'), 'base64');
      return `export const getBinaryTrie = () => Buffer.from('${table}', 'base64');`;
    },
  },
};

/** To give any of a font's metrics, fontkit decodes the names of its thousands of glyphs. Nothing here uses them. */
const skipGlyphNames = {
  name: 'skip-glyph-names',
  transform: {
    filter: { id: /fontkit.+TTFFont\.js$/ },
    handler: (code) => code.replace(/glyphNameIndex: .+\s+names: .+/, ''),
  },
};

/** Each Lucide icon hands its shapes to the package's Icon.svelte. Ours does the same job with less work. */
const plainIcons = {
  name: 'plain-icons',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^\.\.\/Icon\.svelte$/ },
    handler: (_, importer) =>
      importer.includes('@lucide')
        ? normalizePath(join(root, 'src-renderer/widgets/IconShapes.svelte'))
        : null,
  },
};

/** Each makes the folder of its name. Those that bundle give the bundler's result. */
const PARTS = {
  resources: copyResources,

  icons: drawIcons,

  async main() {
    const output = {
      dir: dist('main'),
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      dynamicImportInCjs: false,
      banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
    };
    const input = {
      electron: 'src-main/hosts/electron/main.ts',
      cli: 'src-main/hosts/cli/main.ts',
      worker: 'src-main/operations/worker.ts',
      'run-worker': 'src-main/runs/worker.ts',
    };
    const result = await bundle({ ...forNode, input, output, plugins: [inlineUnicodeTable, skipGlyphNames] });
    // A sandboxed preload cannot load chunks, so it is a bundle apart.
    await bundle({ ...forNode, input: { preload: 'src-main/hosts/electron/preload.ts' }, output });
    await chmod(dist('main', 'cli.cjs'), 0o755);
    return result;
  },

  renderer: () =>
    buildPage({
      root: join(root, 'src-renderer'),
      configFile: false,
      base: './',
      logLevel: 'warn',
      plugins: [plainIcons, svelte({ configFile: false })],
      build: {
        outDir: dist('renderer'),
        emptyOutDir: false,
        target: 'chrome114',
        rolldownOptions: { checks, experimental: { lazyBarrel: true } },
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 1000,
      },
    }),

  lib: () =>
    bundle({
      cwd: root,
      platform: 'neutral',
      // Only the reader needs these. One bundle serves all three, so that they share their error classes.
      external: [/^node:/, ...external],
      input: {
        gs1: 'src-main/gs1/library.ts',
        datamatrix: 'src-main/datamatrix/library.ts',
        reader: 'src-main/symbols/reading/library.ts',
      },
      output: { dir: dist('lib'), format: 'esm' },
    }),

  types: () => runNode(packageFile('typescript/bin/tsc'), ['-p', 'resources/build/tsconfig.types.json']),
};

async function buildPart(name) {
  await rm(dist(name), { recursive: true, force: true });
  const result = await PARTS[name]();
  return result ? sourcesOf(result) : [];
}

const named = process.argv.slice(2);
if (named.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
await inTurn(async () => {
  await rm(builtStamp, { force: true });
  const state = sourceState();
  const bundled = await Promise.all((named.length > 0 ? named : Object.keys(PARTS)).map(buildPart));
  if (named.length > 0) return;
  writeLicences(bundled.flat());
  writeShippedProject(bundled.flat());
  await writeFile(builtStamp, state);
});
