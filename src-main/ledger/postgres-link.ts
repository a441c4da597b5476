// One connection to PostgreSQL, which never waits long for a server that has gone.
import { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Client, QueryResult } from 'pg';
import { errorCode } from '../system/files.ts';
import { LedgerUnavailable, type SqlValue } from './database.ts';
import type { ServerAddress } from './server-url.ts';

const SILENCE_MS = 4000;
const GOODBYE_MS = 500;

const NO_ROUTE = 'the network has no route to it';
const NO_NAME = 'its host name is not known';
const UNTRUSTED = 'its certificate is not trusted';

/** By the system's code or the SQLSTATE. The driver's own words are never shown: they quote parts of the URL. */
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it dropped the connection',
  ETIMEDOUT: 'it does not answer',
  EHOSTUNREACH: NO_ROUTE,
  ENETUNREACH: NO_ROUTE,
  ENOTFOUND: NO_NAME,
  EAI_AGAIN: NO_NAME,
  ENOENT: 'a socket or certificate file that the URL names is missing',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  CERT_HAS_EXPIRED: 'its certificate has expired',
  ERR_TLS_CERT_ALTNAME_INVALID: 'its certificate is for another host',
  '28P01': 'it did not accept the user and password',
  '28000': 'it does not admit this user from this station',
  '3D000': 'it has no such database',
  '53300': 'it has too many connections',
  '57P03': 'it is starting up or shutting down',
};

function causeOf(error: unknown): string {
  const code = errorCode(error);
  if (code !== undefined) return CAUSES[code] ?? `the connection failed with code ${code}`;
  const text = String(error);
  if (/does not support SSL/.test(text)) return 'it does not offer TLS, which the URL asks for';
  return /password must be/.test(text) ? 'it asks for a password' : 'the connection failed';
}

export interface Session {
  /** `host:port/database`, as the server accepted them. */
  name: string;
  send(text: string, values?: SqlValue[]): Promise<QueryResult<Record<string, unknown>>>;
  /** Ends it at once. The server rolls back what is not committed. */
  drop(): void;
  close(): Promise<void>;
}

const silence = (): Error => Object.assign(new Error('Silence'), { code: 'ETIMEDOUT' });

async function connectClient(address: ServerAddress, socket: Socket): Promise<Client> {
  const { default: pg } = await import('pg');
  const deadline = setTimeout(() => socket.destroy(silence()), SILENCE_MS);
  try {
    const client = new pg.Client({
      connectionString: address.connectionString,
      stream: () => socket,
      keepAlive: true,
      keepAliveInitialDelayMillis: 30_000,
      fallback_application_name: 'Quietzone',
    });
    // A count comes as a number, as it does from SQLite.
    client.setTypeParser(pg.types.builtins.INT8, Number);
    // The next statement fails too, and has a caller to tell.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    socket.destroy();
    throw new LedgerUnavailable(`Cannot reach ${address.description}: ${causeOf(error)}.`);
  } finally {
    clearTimeout(deadline);
  }
}

/** Asks over a second connection whether a silent one is at work, or waiting for its turn. */
async function isBackendActive(address: ServerAddress, process: number): Promise<boolean> {
  const session = await connect(address);
  try {
    const { rows } = await session.send(
      `SELECT 1 FROM pg_stat_activity
       WHERE pid = $1 AND state = 'active' AND wait_event_type IS DISTINCT FROM 'Client'`,
      [process],
    );
    return rows.length > 0;
  } finally {
    await session.close();
  }
}

export async function connect(address: ServerAddress): Promise<Session> {
  const socket = new Socket();
  const client = await connectClient(address, socket);
  let process: number | undefined;

  async function onSilence(): Promise<void> {
    const heard = socket.bytesRead;
    const isActive = process !== undefined && (await isBackendActive(address, process).catch(() => false));
    if (socket.bytesRead !== heard) return;
    if (isActive) socket.setTimeout(SILENCE_MS);
    else socket.destroy(silence());
  }
  socket.on('timeout', () => void onSilence());

  const session: Session = {
    name: `${client.host}:${client.port}/${client.database ?? ''}`,
    send(text, values) {
      socket.setTimeout(SILENCE_MS);
      return client.query<Record<string, unknown>>(text, values).finally(() => socket.setTimeout(0));
    },
    drop: () => void socket.destroy(),
    async close() {
      await Promise.race([client.end(), delay(GOODBYE_MS, undefined, { ref: false })]);
      socket.destroy();
    },
  };
  try {
    process = Number((await session.send('SELECT pg_backend_pid() AS id')).rows[0]?.id);
    return session;
  } catch (error) {
    session.drop();
    throw new LedgerUnavailable(`Cannot reach ${address.description}: ${causeOf(error)}.`);
  }
}
