// What printers and scanners alike need of the `usb` package and of Linux's sysfs.
import { readdir, readFile, readlink } from 'node:fs/promises';
import { basename } from 'node:path';
import type { usb } from 'usb';

// Linux tells anyone these, without the device's being opened.
export const entriesOf = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

export const attribute = (folder: string, name: string): Promise<string | undefined> =>
  readFile(`${folder}/${name}`, 'utf8').then(
    (text) => text.trim(),
    () => undefined,
  );

export const hexAttribute = async (folder: string, name: string): Promise<number> =>
  parseInt((await attribute(folder, name)) ?? '', 16);

export const driverOf = (folder: string): Promise<string | undefined> =>
  readlink(`${folder}/driver`).then(basename, () => undefined);

export type UsbDevice = Awaited<ReturnType<typeof usb.getDevices>>[number];

export async function listUsbDevices(): Promise<UsbDevice[]> {
  return (await import('usb')).usb.getDevices();
}

/** A device's strings and interfaces are read on demand, which fails where it may not be opened. */
export function ifReadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The folders of a device's interfaces of one class, which Linux shows without opening it. */
export async function interfaceFolders({ bus, ports }: UsbDevice, interfaceClass: number): Promise<string[]> {
  const name = `${Number(bus)}-${ports.join('.')}`;
  const root = `/sys/bus/usb/devices/${name}`;
  const folders: string[] = [];
  for (const entry of await entriesOf(root)) {
    const folder = `${root}/${entry}`;
    if (entry.startsWith(`${name}:`) && (await hexAttribute(folder, 'bInterfaceClass')) === interfaceClass)
      folders.push(folder);
  }
  return folders;
}
