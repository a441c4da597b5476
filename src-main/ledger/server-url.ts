// Where the shared ledger is. A URL that was typed wrong may have its password in any part, so none is ever quoted.
import { isIP } from 'node:net';
import { z } from 'zod';
import type { UrlSource } from '../../src-shared/history/ledger.ts';
import { settingsSection } from '../system/settings.ts';
import { LedgerUnavailable } from './database.ts';

export const ledgerSettings = settingsSection(
  'ledger',
  z.looseObject({ url: z.string().optional(), dailyBackup: z.boolean().optional() }),
);

export interface ServerUrl {
  text: string;
  source: UrlSource;
}

const SOURCES: Record<UrlSource, string> = {
  environment: 'QUIETZONE_DATABASE_URL',
  settings: 'the database URL in the settings',
  given: 'the database URL',
};

export async function configuredUrl(): Promise<ServerUrl | undefined> {
  const fromEnvironment = process.env.QUIETZONE_DATABASE_URL?.trim();
  if (fromEnvironment) return { text: fromEnvironment, source: 'environment' };
  const text = (await ledgerSettings.read()).url?.trim();
  return text ? { text, source: 'settings' } : undefined;
}

export async function saveUrl(url: string | undefined): Promise<void> {
  await ledgerSettings.update((current) => ({ ...current, url }));
}

function parse(text: string): URL | undefined {
  if (!/^postgres(ql)?:\/\//i.test(text) || /[\s#]/.test(text)) return undefined;
  try {
    decodeURIComponent(text);
    const url = new URL(text);
    // A / or a ? in the password ends the host early, and would send the rest to a name server.
    return (url.pathname + url.search).includes('@') ? undefined : url;
  } catch {
    return undefined;
  }
}

export interface ServerAddress {
  connectionString: string;
  /** What to call the server until it has answered to this address. */
  description: string;
}

export function addressOf({ text, source }: ServerUrl): ServerAddress {
  const url = parse(text);
  if (!url) {
    throw new LedgerUnavailable(
      `Cannot read ${SOURCES[source]}. Write it as postgres://USER:PASSWORD@HOST:5432/DATABASE, with any / ? # % or space in the password as %2F %3F %23 %25 or %20.`,
    );
  }
  // Gives `sslmode` the meaning that PostgreSQL's own manual gives it.
  url.searchParams.set('uselibpqcompat', 'true');
  const isSurelyHost = url.hostname === 'localhost' || isIP(url.hostname.replace(/^\[|\]$/g, '')) !== 0;
  return {
    connectionString: url.href,
    description: `the ledger’s server${isSurelyHost ? ` ${url.host}` : ''} (from ${SOURCES[source]})`,
  };
}
