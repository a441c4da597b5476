import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { builtPath } from '../operations/host.ts';

// The built window, as both the Electron and the browser host serve it.

interface PageFile {
  body: Buffer;
  headers: Record<string, string>;
}

const MEDIA_TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
  '.svg': 'image/svg+xml',
};

const GUARDS = {
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

/** `assetBase` is where the page finds its `assets` folder, and `connect` all that it may connect to. */
export async function pageDocument(assetBase: string, connect: string): Promise<PageFile> {
  // CodeMirror writes its own style element, which the nonce lets through.
  const nonce = randomBytes(16).toString('base64');
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' blob: data:",
    "font-src 'self'",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  const html = await readFile(builtPath('renderer', 'index.html'), 'utf8');
  return {
    body: Buffer.from(html.replaceAll('"./assets/', `"${assetBase}assets/`).replace('STYLE_NONCE', nonce)),
    headers: {
      ...GUARDS,
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': policy.join('; '),
      'Cache-Control': 'no-store',
    },
  };
}

/** A file of the `assets` folder, and nothing outside it. */
export async function pageAsset(path: string): Promise<PageFile | undefined> {
  const name = /^\/assets\/(\w[\w.-]*)$/.exec(path)?.[1];
  const type = name && MEDIA_TYPES[extname(name)];
  if (!name || !type) return undefined;
  const body = await readFile(builtPath('renderer', 'assets', name)).catch(() => undefined);
  return body && { body, headers: { ...GUARDS, 'Content-Type': type } };
}
