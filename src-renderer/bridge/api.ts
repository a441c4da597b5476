import type {
  Api,
  CallName,
  CallOptions,
  Events,
  Input,
  Result,
  Transport,
} from '../../src-shared/api/contract.ts';
import { fromRefusalData, Refusal } from '../../src-shared/refusal.ts';
import { socketTransport } from './socket-transport.ts';

declare global {
  interface Window {
    /** Put there by the Electron host's preload. */
    quietzone?: Transport;
  }
}

export const isDesktop = window.quietzone !== undefined;

const transport = window.quietzone ?? socketTransport();
const events = new EventTarget();
transport.listen((name, detail) => events.dispatchEvent(new CustomEvent(name, { detail })));

/** Arguments must be plain data: pass `$state.snapshot(value)` for a deeply reactive one. */
export const api: Api = {
  async call<Name extends CallName>(name: Name, input: Input<Name>, options?: CallOptions) {
    const reply = await transport.send(name, input, options);
    if (!reply.ok) throw fromRefusalData(reply.refusal);
    return reply.result as Result<Name>;
  },
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void) {
    const deliver = (event: Event) => listener((event as CustomEvent<Events[Name]>).detail);
    events.addEventListener(name, deliver);
    return () => events.removeEventListener(name, deliver);
  },
};

const logged = new Set<string>();

/** Puts an error that nobody expected in the station's log: once, since a fault in drawing may come with every frame. */
export function logFault(error: unknown): void {
  if (!(error instanceof Error) || error instanceof Refusal) return;
  // In a browser, each script's address holds the page's token.
  const stack = (error.stack ?? error.message).replace(/\w+:\/\/\S*\/assets\//g, '').slice(0, 5000);
  if (logged.has(stack)) return;
  logged.add(stack);
  api.call('window.logFault', stack).catch(() => undefined);
}

window.addEventListener('error', ({ error }) => logFault(error));
window.addEventListener('unhandledrejection', ({ reason }) => logFault(reason));
