import { describe } from 'vitest';
import { itStopsBesideARecording } from '../printing/busy-ledger.js';
import { scratchFolder } from '../support/scratch.js';
import { become, useCluster } from './station.js';

const cluster = useCluster();

describe('a job beside a long recording, on PostgreSQL', () =>
  itStopsBesideARecording(async () => become(scratchFolder(), await cluster.freshDatabase())));
