import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import type { SocketMessage } from '../../../src-shared/api/socket.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { PickedFile, Shell } from '../../app/shell.ts';
import { fileFailure } from '../../operations/host.ts';

// A page cannot name a path, so the browser host's file dialogs are an upload and a download, each at a one-time URL.

export type Transfer = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

function uploadName(request: IncomingMessage): string {
  const name = new URLSearchParams(request.url?.split('?')[1]).get('name') ?? '';
  return name.replace(/[\0/\\:]/g, '_').replace(/^\.*$/, 'upload');
}

async function receive(request: IncomingMessage, folder: string): Promise<PickedFile> {
  const name = uploadName(request);
  if (!(Number(request.headers['content-length']) <= LIMITS.dataBytes)) {
    throw new Refusal('refused', `${name} is too large: Quietzone reads no file over 500 MB.`);
  }
  const path = join(folder, name);
  await pipeline(request, createWriteStream(path)).catch((error: unknown) => {
    throw fileFailure('write', path, error);
  });
  return { path, lasting: false };
}

/** One download for a run of numbered files, read one at a time. */
function zipped(files: string[]): NodeJS.ReadableStream {
  const zip = new ZipFile();
  for (const file of files) zip.addFile(file, basename(file));
  zip.on('error', (error: Error) => zip.outputStream.emit('error', error));
  zip.end();
  return zip.outputStream;
}

async function deliver(response: ServerResponse, name: string, files: string[]): Promise<void> {
  const only = files.length === 1 ? files[0] : undefined;
  const fileName = only ? basename(only) : name.replace(/\.\w+$/, '.zip');
  const escaped = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  response.writeHead(200, {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${escaped}`,
  });
  await pipeline(only ? createReadStream(only) : zipped(files), response);
}

/** The file dialogs of one tab. The server serves whatever they put in `open`, by its path under `base`. */
export function fileTransfers(
  open: Map<string, Transfer>,
  base: string,
  send: (message: SocketMessage) => void,
): Pick<Shell, 'pickFile' | 'saveFile'> & { close(): Promise<void> } {
  const folders: string[] = [];
  const paths: string[] = [];

  async function scratchFolder(): Promise<string> {
    const folder = await mkdtemp(join(tmpdir(), 'quietzone-')).catch((error: unknown) => {
      throw fileFailure('write', tmpdir(), error);
    });
    folders.push(folder);
    return folder;
  }

  function offer(transfer: Transfer): string {
    const path = `/transfers/${randomBytes(12).toString('hex')}`;
    open.set(path, transfer);
    paths.push(path);
    return base + path;
  }

  return {
    pickFile: ({ extensions }) =>
      new Promise((resolve, reject) => {
        const url = offer(async (request, response) => {
          if (request.method === 'POST')
            await scratchFolder()
              .then((folder) => receive(request, folder))
              .then(resolve, reject);
          else resolve(null);
          response.writeHead(204, { Connection: 'close' }).end();
        });
        send({ type: 'upload', url, extensions });
      }),
    async saveFile(_kind, name, write) {
      const path = join(await scratchFolder(), name);
      const files = await write(path, { lasting: false });
      send({ type: 'download', url: offer((_request, response) => deliver(response, name, files)) });
      return { path, lasting: false };
    },
    async close() {
      for (const path of paths) open.delete(path);
      await Promise.all(folders.map((folder) => rm(folder, { recursive: true, force: true })));
    },
  };
}
