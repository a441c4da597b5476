import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Connection } from '../../../src-shared/printing/profile.ts';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { errorCode } from '../../system/files.ts';
import type { Channel } from './link.ts';

const CONNECT_MS = 10_000;
const KEEP_ALIVE_MS = 10_000;

/** Lets a close that was already on its way arrive, so that it is not taken for the answer to ours. */
const BEFORE_CLOSING_MS = 50;

/** More than the buffers at both ends of a connection hold. */
const MOST_IN_TRANSIT = 16 * 2 ** 20;
const MOST_KEPT_OF_ANSWERS = 4096;

const NO_ANSWER = 'it does not answer. Check that it is switched on and on the network';
const NO_NAME = 'the network knows no such name';

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'it refused the connection. Check the port, and that no other program is using the printer',
  ETIMEDOUT: NO_ANSWER,
  EHOSTUNREACH: NO_ANSWER,
  ENETUNREACH: 'this computer has no route to its network',
  ENOTFOUND: NO_NAME,
  EAI_AGAIN: NO_NAME,
};

export async function openTcp(
  name: string,
  { host, port, waitForClose }: Extract<Connection, { kind: 'tcp' }>,
  signal: AbortSignal,
): Promise<Channel> {
  signal.throwIfAborted();
  const socket = connect({
    host,
    port,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
  });
  const breakOff = () => socket.destroy(new Error('broken off'));
  signal.addEventListener('abort', breakOff);
  const timer = setTimeout(() => socket.destroy(new Error(NO_ANSWER)), CONNECT_MS);

  let said = '';
  let wake: (() => void) | undefined;
  const closed = new Promise<boolean>((resolve) => socket.on('close', resolve));
  void closed.then(() => {
    signal.removeEventListener('abort', breakOff);
    wake?.();
  });
  socket.on('error', () => undefined);
  socket.on('data', (bytes) => {
    said = (said + bytes.toString('latin1')).slice(-MOST_KEPT_OF_ANSWERS);
    wake?.();
  });

  try {
    await once(socket, 'connect');
  } catch (error) {
    throw new Refusal(
      'failed',
      `Cannot reach ${name}: ${CAUSES[errorCode(error) ?? ''] ?? messageOf(error)}.`,
    );
  } finally {
    clearTimeout(timer);
  }

  const lost = () => new Refusal('failed', `The connection to ${name} was lost.`);
  const isGone = (): boolean => socket.destroyed || socket.readableEnded;

  return {
    inTransit: MOST_IN_TRANSIT,

    write: (bytes) =>
      new Promise((resolve, reject) => {
        if (isGone()) reject(lost());
        else socket.write(bytes, (error) => (error || socket.destroyed ? reject(lost()) : resolve()));
      }),

    async read(waitMs) {
      if (said === '' && !isGone()) {
        let timeout: NodeJS.Timeout | undefined;
        await new Promise<void>((resolve) => {
          wake = resolve;
          if (waitMs > 0) timeout = setTimeout(resolve, waitMs);
          else setImmediate(resolve);
        });
        clearTimeout(timeout);
      }
      if (said === '' && isGone()) throw lost();
      const text = said;
      said = '';
      return text;
    },

    // A peer closes its end in good order only after it has read to the end of ours; otherwise it resets.
    async finish() {
      await delay(BEFORE_CLOSING_MS);
      if (isGone()) throw lost();
      await new Promise<void>((resolve) => socket.end(resolve));
      if (waitForClose ? await closed : signal.aborted) throw lost();
    },

    async close() {
      socket.destroy();
      await closed;
    },
  };
}
