// Lists the packages that ship. Most are bundled, and so are devDependencies that `npm audit --omit=dev` passes over.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { RESOURCES } from './copy-resources.mjs';
import { dist, root } from './steps.mjs';
import { lockedPackages } from './up-to-date.mjs';

/** Installed for the native modules' compiler and typings, and left out by electron-builder.yml. */
const NOT_PACKAGED = /node_modules\/(node-addon-api|@types\/.*|.*-musl)$/;

const packageOf = (file) =>
  /^.*node_modules\/(@[^/]+\/)?[^/.][^/]*/.exec(file.replaceAll('\\', '/'))?.[0] ?? [];

/** Every file that went into a bundler's output: its modules, and assets such as fonts. */
export const sourcesOf = ({ output }) =>
  output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : file.originalFileNames));

/** The folders of the packages in the bundles and in dist/resources. */
const builtIn = (bundled) =>
  [...bundled, ...Object.values(RESOURCES)]
    .flatMap(packageOf)
    // A bundler names an asset from the page's folder, and marks a module of its own with a NUL.
    .map((folder) => resolve(root, folder.replace(/^(\0|\.\.\/)+/, '')));

/** The paths of what npm installs with the product, on any system. */
const installed = () =>
  Object.entries(lockedPackages()).flatMap(([path, { dev }]) => (path && !dev ? path : []));

/** The folders of the packages in a desktop package. `bundled` holds the files that went into the bundles. */
export function packagedFolders(bundled) {
  const native = installed().filter((path) => !NOT_PACKAGED.test(path));
  return [...new Set([...builtIn(bundled), ...native.map((path) => join(root, path))])];
}

/** Writes dist/shipped: a project for `npm audit` that depends on exactly what ships, and that does not ship itself. */
export function writeShippedProject(bundled) {
  const locked = lockedPackages();
  // From the first node_modules on, since that folder may be a link to somewhere else.
  const bundledPaths = builtIn(bundled).map((folder) =>
    relative(root, folder)
      .replaceAll('\\', '/')
      .replace(/^.*?(?=node_modules\/)/, ''),
  );
  const dependencies = {};
  const packages = {};
  for (const path of [...new Set([...bundledPaths, ...installed(), 'node_modules/electron'])].sort()) {
    if (!locked[path]) throw new Error(`${path} is bundled, but is not in package-lock.json.`);
    const { name = path.split('node_modules/').at(-1), version } = locked[path];
    if (dependencies[name] === version) continue;
    // A second version of a package needs a name of its own.
    const alias = name in dependencies ? `${name}-${version}` : name;
    dependencies[alias] = alias === name ? version : `npm:${name}@${version}`;
    packages[`node_modules/${alias}`] = { name, version };
  }
  const manifest = { name: 'quietzone-as-shipped', private: true, dependencies };
  const lock = { name: manifest.name, lockfileVersion: 3, packages: { '': manifest, ...packages } };
  mkdirSync(dist('shipped'), { recursive: true });
  writeFileSync(dist('shipped', 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(dist('shipped', 'package-lock.json'), JSON.stringify(lock, null, 2));
}
