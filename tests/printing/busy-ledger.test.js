import { describe } from 'vitest';
import { itStopsBesideARecording } from './busy-ledger.js';
import { freshHome } from './orders.js';

describe('a job beside a long recording, on SQLite', () => itStopsBesideARecording(freshHome));
