import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { LIMITS } from '../../../src-shared/limits.ts';
import { pageAsset, pageDocument } from '../page.ts';
import { serveTab } from './tab.ts';
import type { Transfer } from './transfers.ts';

interface BrowserHost {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/** A data file that is dropped on the page, with room for the rest of its call. A larger one ends the connection. */
const LARGEST_CALL = LIMITS.dataBytes + 2 ** 20;

const refuse = (response: ServerResponse, status: number, reason: string): void =>
  void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * The path that a request may have, or why it may have none. The page is at `/?token=T`, and all else under `/T/`.
 * The Host check stops DNS rebinding; the Origin check stops another site that has learnt the token.
 */
function admit(request: IncomingMessage, token: string): { path: string } | { denied: string } {
  const { host = '', origin } = request.headers;
  const port = request.socket.localPort;
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) {
    return { denied: 'Quietzone answers only at its own address.' };
  }
  if (origin !== undefined && origin !== `http://${host}`)
    return { denied: 'Quietzone answers only its own page.' };

  const [path = '', query] = (request.url ?? '').split('?');
  const [, prefix = '', ...rest] = path.split('/');
  const given = path === '/' ? (new URLSearchParams(query).get('token') ?? '') : prefix;
  if (!isToken(given, token))
    return { denied: 'Open the whole address that Quietzone printed, with its token.' };
  return { path: `/${rest.join('/')}` };
}

/** Serves the designer on a free loopback port. The first tab opens `firstLabel`. */
export async function startBrowserHost(firstLabel?: string): Promise<BrowserHost> {
  const token = randomBytes(24).toString('hex');
  const transfers = new Map<string, Transfer>();
  const tabs = new Set<Promise<void>>();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_CALL });

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const access = admit(request, token);
    if ('denied' in access) return refuse(response, 403, access.denied);
    const transfer = transfers.get(access.path);
    if (transfer) {
      transfers.delete(access.path);
      return transfer(request, response);
    }
    const file = await (access.path === '/'
      ? pageDocument(`/${token}/`, `'self' ws://${request.headers.host}`)
      : pageAsset(access.path));
    if (!file) return refuse(response, 404, 'There is nothing here.');
    // Only a browser has other windows to be kept from. In Electron this would cost each start a second process.
    response.writeHead(200, { ...file.headers, 'Cross-Origin-Opener-Policy': 'same-origin' }).end(file.body);
  }

  const server = createServer(
    (request, response) => void respond(request, response).catch(() => response.destroy()),
  );
  server.on('upgrade', (request, socket, head) => {
    const access = admit(request, token);
    if ('denied' in access || access.path !== '/api') {
      socket.on('error', () => socket.destroy()).end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    sockets.handleUpgrade(request, socket, head, (connection) => {
      const tab = serveTab(connection, transfers, `/${token}`, firstLabel).finally(() => tabs.delete(tab));
      tabs.add(tab);
      firstLabel = undefined;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const connection of sockets.clients) connection.terminate();
      server.close().closeAllConnections();
      await Promise.allSettled(tabs);
    },
  };
}
