import { app, protocol, session } from 'electron';
import { pageAsset, pageDocument } from '../page.ts';

const SCHEME = 'quietzone';

export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function lockDown(): void {
  // No `codeCache`: Chromium would keep the page's compiled code in a folder that the archive's integrity check misses.
  const privileges = { standard: true, secure: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Serves the page from its own scheme, and denies it the network, the disk and every permission but copying. */
export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await (url === PAGE_URL ? pageDocument('/', "'none'") : pageAsset(new URL(url).pathname));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });

  const { defaultSession } = session;
  const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isAllowed(permission)),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  defaultSession.webRequest.onBeforeRequest({ urls: ['*://*/*', 'file://*/*'] }, (_details, answer) =>
    answer({ cancel: true }),
  );
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
