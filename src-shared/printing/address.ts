import { usbId } from '../usb-id.ts';
import type { Connection } from './profile.ts';

/** A connection as `--printer` and `printers add` take it. Jobs to one address wait for each other. */
export function addressOf(connection: Connection): string {
  switch (connection.kind) {
    case 'tcp':
      return `tcp://${connection.host.includes(':') ? `[${connection.host}]` : connection.host}:${connection.port}`;
    case 'usb': {
      const { serialNumber } = connection;
      return `usb://${usbId(connection)}${serialNumber ? `/${serialNumber}` : ''}`;
    }
    case 'raw':
    case 'system':
      return `${connection.kind}:${connection.queue}`;
    case 'file':
      return `file:${connection.folder ?? ''}`;
  }
}

export const ADDRESS_FORMS = 'tcp://HOST:PORT, usb://VENDOR:PRODUCT, raw:QUEUE, system:QUEUE or file:FOLDER';

/** Undefined for what is no address. The parts are yet to be checked against the schema. */
export function parseAddress(text: string): Connection | undefined {
  const tcp = /^(?:tcp|socket):\/\/(?:\[([^\]]+)\]|([^:/]+))(?::(\d+))?\/?$/i.exec(text);
  if (tcp)
    return { kind: 'tcp', host: tcp[1] ?? tcp[2] ?? '', port: Number(tcp[3] ?? 9100), waitForClose: true };

  const [, vendor, product, serialNumber] =
    /^usb:\/\/([\da-f]{4}):([\da-f]{4})(?:\/(.+))?$/i.exec(text) ?? [];
  if (vendor && product) {
    const ids = { vendorId: parseInt(vendor, 16), productId: parseInt(product, 16) };
    return { kind: 'usb', ...ids, ...(serialNumber && { serialNumber }) };
  }

  const [, scheme, rest = ''] = /^(raw|system|file):(.*)$/i.exec(text) ?? [];
  const kind = scheme?.toLowerCase();
  if (kind === 'raw' || kind === 'system') return { kind, queue: rest };
  return kind === 'file' ? { kind, ...(rest && { folder: rest }) } : undefined;
}

/** Whether the printer gets its own language from us, and not pages through a driver. */
export const bypassesDriver = ({ kind }: Connection): boolean => kind !== 'system';
