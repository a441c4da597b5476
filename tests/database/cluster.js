// A PostgreSQL cluster of the test's own, from Debian's binaries, in a scratch folder and on a free loopback port.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const VERSIONS = '/usr/lib/postgresql';

/** With characters that a URL must escape. */
export const PASSWORD = 'hush/hush@9#z';

function binaries() {
  if (process.env.POSTGRES_BIN) return process.env.POSTGRES_BIN;
  if (!existsSync(VERSIONS)) throw new Error('Install postgresql, or name its bin folder in POSTGRES_BIN.');
  return join(VERSIONS, String(Math.max(...readdirSync(VERSIONS).map(Number))), 'bin');
}

/** PostgreSQL refuses to run as root. */
function owner() {
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startCluster() {
  const [folder, user, port] = [mkdtempSync(join(tmpdir(), 'quietzone-pg-')), owner(), await freePort()];
  if (user) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    promisify(execFile)(join(binaries(), program), ['-D', 'data', ...args], { cwd: folder, ...user });
  const settings = `-p ${port} -c ssl=on -c listen_addresses=127.0.0.1 -c unix_socket_directories=''`;
  const start = () => run('pg_ctl', '-w', '-l', 'log', '-o', settings, 'start');
  // Without a checkpoint, as after a crash.
  const stop = () => run('pg_ctl', '-w', '-m', 'immediate', 'stop');
  const urlOf = (database, through = port) =>
    `postgres://plant:${encodeURIComponent(PASSWORD)}@127.0.0.1:${through}/${database}`;

  async function query(url, statement) {
    const client = new pg.Client(url);
    await client.connect();
    return client
      .query(statement)
      .then(({ rows }) => rows)
      .finally(() => client.end());
  }

  writeFileSync(join(folder, 'password'), PASSWORD, { mode: 0o644 });
  await run(
    'initdb',
    '--no-sync',
    '--no-locale',
    '-E',
    'UTF8',
    '-U',
    'plant',
    '-A',
    'scram-sha-256',
    '--pwfile=password',
  );
  const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost';
  const files = ['-keyout', 'data/server.key', '-out', 'data/server.crt'];
  execFileSync('openssl', [...request.split(' '), ...files], { cwd: folder, stdio: 'ignore', ...user });
  await start();
  let databases = 0;
  return {
    port,
    certificate: join(folder, 'data', 'server.crt'),
    urlOf,
    query,
    /** Runs one of PostgreSQL's own tools, such as pg_dump. */
    client: (program, ...args) => promisify(execFile)(join(binaries(), program), args),
    start,
    stop,
    /** Gives the URL of an empty one. */
    async freshDatabase() {
      const name = `ledger${++databases}`;
      await query(urlOf('postgres'), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    async remove() {
      if (existsSync(join(folder, 'data', 'postmaster.pid'))) await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
