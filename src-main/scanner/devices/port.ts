import { readFile } from 'node:fs/promises';
import type { ScannerMode, TransportName } from '../../../src-shared/scanner/devices.ts';
import { usbId } from '../../../src-shared/usb-id.ts';
import { parseDescriptor, type ReportDescriptor } from '../hid/descriptor.ts';

/** An open port. */
export interface Link {
  /** Absent where the system does not give it. */
  descriptor?: ReportDescriptor;
  /** Delivers each report or run of bytes. Resolves after `close`, and rejects if the device fails or goes. */
  listen(receive: (bytes: Uint8Array) => void): Promise<void>;
  /** An output report, starting with its ID. */
  write(report: Uint8Array): Promise<void>;
  /** Gives the device back to the system. Never rejects. */
  close(): Promise<void>;
}

/** One interface of a device that may be a scanner. */
export interface Port {
  id: string;
  vendorId: number;
  productId: number;
  product: string | undefined;
  mode: ScannerMode;
  via: TransportName;
  open(): Promise<Link>;
}

export const modelOf = (port: Port): string => `${usbId(port)}:${port.mode}`;

/** For steps of tidying up, which fail where the device has gone. */
export const ignoreFailure = (step: Promise<unknown>): Promise<unknown> => step.catch(() => undefined);

/** Of a HID device's folder in sysfs, which anyone may read. */
export const descriptorIn = (folder: string): Promise<ReportDescriptor | undefined> =>
  readFile(`${folder}/report_descriptor`).then(parseDescriptor, () => undefined);
