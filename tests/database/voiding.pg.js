import { describe } from 'vitest';
import { itSendsNoVoidLabel } from '../printing/void-races.js';
import { scratchFolder } from '../support/scratch.js';
import { become, useCluster } from './station.js';

const cluster = useCluster();

describe('voiding on PostgreSQL', () =>
  itSendsNoVoidLabel(async () => become(scratchFolder(), await cluster.freshDatabase())));
