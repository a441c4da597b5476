// USB serial ports (CDC ACM, and adapters) through the `serialport` package.
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import { z } from 'zod';
import { attribute, entriesOf, hexAttribute } from '../../system/usb.ts';
import { ignoreFailure, type Link, type Port } from './port.ts';

/** CDC ACM ignores it, and it is the usual factory setting of a scanner behind an adapter. */
const BAUD_RATE = 9600;

/** Sooner than silence would end a scan, so that half a scan is not taken for a whole one. */
const PRESENCE_MS = 100;

interface UsbSerialPort extends Pick<Port, 'vendorId' | 'productId' | 'product'> {
  path: string;
}

async function openPath(path: string): Promise<Link> {
  const { SerialPort } = await import('serialport');
  const port = new SerialPort({ path, baudRate: BAUD_RATE, autoOpen: false });
  await promisify(port.open.bind(port))();
  let watch: NodeJS.Timeout | undefined;
  return {
    listen: (receive) =>
      new Promise((resolve, reject) => {
        port.on('error', reject).on('data', receive);
        port.on('close', (cause: Error | null) => (cause ? reject(cause) : resolve()));
        // An unplugged port may read as empty for ever, which the package does not report.
        if (process.platform !== 'win32')
          watch = setInterval(() => existsSync(path) || reject(new Error('Disconnected')), PRESENCE_MS);
      }),
    write: async (bytes) => void port.write(bytes),
    async close() {
      clearInterval(watch);
      await ignoreFailure(promisify(port.close.bind(port))());
    },
  };
}

/** The package's own list runs `udevadm`, which a lean system lacks. */
async function listOnLinux(): Promise<UsbSerialPort[]> {
  const found: UsbSerialPort[] = [];
  for (const name of await entriesOf('/sys/class/tty')) {
    if (!/^tty(ACM|USB)\d+$/.test(name)) continue;
    const device = `/sys/class/tty/${name}/device/${name.includes('ACM') ? '..' : '../..'}`;
    found.push({
      path: `/dev/${name}`,
      vendorId: await hexAttribute(device, 'idVendor'),
      productId: await hexAttribute(device, 'idProduct'),
      product: await attribute(device, 'product'),
    });
  }
  return found;
}

const known = z.string().nullish();

/** The package's types for this list do not resolve. */
const listSchema = z.array(
  z.object({ path: z.string(), vendorId: known, productId: known, manufacturer: known }),
);

async function listElsewhere(): Promise<UsbSerialPort[]> {
  const { SerialPort } = await import('serialport');
  return listSchema.parse(await SerialPort.list()).map(({ path, vendorId, productId, manufacturer }) => ({
    path,
    vendorId: parseInt(vendorId ?? '', 16),
    productId: parseInt(productId ?? '', 16),
    product: `${manufacturer ?? 'Serial port'} (${path})`,
  }));
}

export async function serialPorts(): Promise<Port[]> {
  return (await (process.platform === 'linux' ? listOnLinux() : listElsewhere()))
    .filter(({ vendorId }) => !Number.isNaN(vendorId))
    .map(({ path, ...ids }) => ({
      id: `serial ${path}`,
      ...ids,
      mode: 'serial',
      via: 'serialport',
      open: () => openPath(path),
    }));
}
