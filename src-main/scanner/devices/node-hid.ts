// HID interfaces through the system's own driver, for where `usb` cannot claim them.
import { basename } from 'node:path';
import { modeOf } from '../hid/descriptor.ts';
import { descriptorIn, ignoreFailure, type Link, type Port } from './port.ts';

async function openPath(path: string): Promise<Link> {
  const { HIDAsync } = await import('node-hid');
  // The package gives no descriptor, but Linux does.
  const descriptor = await descriptorIn(`/sys/class/hidraw/${basename(path)}/device`);
  const device = await HIDAsync.open(path, { nonExclusive: true });
  let ended: (() => void) | undefined;
  return {
    descriptor,
    listen: (receive) =>
      new Promise((resolve, reject) => {
        ended = resolve;
        device.on('error', reject).on('data', receive);
      }),
    write: async (report) => void (await device.write(Buffer.from(report))),
    async close() {
      await ignoreFailure(device.close());
      ended?.();
    },
  };
}

export async function hidPorts(): Promise<Port[]> {
  const { devicesAsync } = await import('node-hid');
  const ports = new Map<string, Port>();
  // One entry for each collection. Only the usage page tells a scanner's from its maker's own beside it.
  for (const { path, vendorId, productId, product, usagePage = 0, usage = 0 } of await devicesAsync()) {
    const mode = modeOf([usagePage * 0x10000 + usage]);
    if (!path || !mode || (mode === 'keyboard' && (process.platform === 'win32' || ports.has(path))))
      continue;
    ports.set(path, {
      id: `node-hid ${path}`,
      vendorId,
      productId,
      product,
      mode,
      via: 'node-hid',
      open: () => openPath(path),
    });
  }
  return [...ports.values()];
}
