// Writes the third-party notices from what the bundlers really took in, and from what is shipped beside the bundles.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagedFolders } from './shipped.mjs';
import { dist } from './steps.mjs';

const PREFACE = `Third-party software in Quietzone

Quietzone's own licence is in the file LICENSE. A desktop package also holds Electron and Chromium, whose notices
are LICENSE.electron.txt and LICENSES.chromium.html.

The table of GS1 Application Identifiers states the facts of the GS1 Barcode Syntax Dictionary, by GS1 AISBL, under
the Apache License 2.0, whose text is below. GS1 is a registered trademark of GS1 AISBL, which does not endorse
Quietzone.`;

/** What a package holds in compiled form, where its own licence file does not say. */
const COMPILED_IN = {
  'zxing-wasm': 'Its WebAssembly is ZXing-C++, under the Apache License 2.0, whose text is in this file.',
  '@napi-rs/canvas':
    'Its binary holds Skia (BSD-3-Clause, Google) and the work of the FreeType Project (FTL).',
  libsql: 'Its binary holds SQLite, which is in the public domain.',
};

/** Licence files below a package's top folder. HIDAPI offers three licences, of which we take this one. */
const INNER_LICENCES = { 'node-hid': ['hidapi/LICENSE-bsd.txt'] };

const RULE = `\n\n${'='.repeat(110)}\n`;

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** A binary's own list of what it is built from, in CycloneDX. */
function billOfMaterials(folder) {
  const file = join(folder, 'sbom.cdx.json');
  if (!existsSync(file)) return [];
  const parts = readJson(file).components.flatMap(({ name, licenses = [] }) =>
    licenses.map(({ expression, license }) => `  ${name}: ${expression ?? license.id ?? license.name}`),
  );
  return [`Built from:\n${[...new Set(parts)].join('\n')}`];
}

function notice(folder) {
  const { name, version, license, author, repository } = readJson(join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = [...files, ...(INNER_LICENCES[name] ?? [])].map((file) =>
    readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim(),
  );
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const heading = [
    `${name} ${version}${license ? ` (${license})` : ''}`,
    (author?.name ?? author) && `By ${author.name ?? author}`,
    repository && `Source: ${repository.url ?? repository}`,
    COMPILED_IN[name],
    texts.length === 0 && `The package names this licence and holds no text of its own for it.`,
  ];
  return [heading.filter(Boolean).join('\n'), ...texts, ...billOfMaterials(folder)].join('\n\n');
}

/** `bundled` holds the files that went into the bundles. */
export function writeLicences(bundled) {
  const folders = packagedFolders(bundled).filter((folder) => existsSync(folder));
  const notices = [...new Set(folders.map(notice))].sort();
  writeFileSync(dist('THIRD-PARTY-LICENCES.txt'), `${[PREFACE, ...notices].join(RULE)}\n`);
}
