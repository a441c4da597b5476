import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replyReader } from '../../src-main/output/languages/zpl/replies.ts';
import { addressOf, parseAddress } from '../../src-shared/printing/address.ts';
import { connectionSchema } from '../../src-shared/printing/profile.ts';
import { hostStatus } from '../support/test-printer.js';

test('an answer is read however it is cut up, and after any noise', () => {
  const facts = fc.record({
    paperOut: fc.boolean(),
    headOpen: fc.boolean(),
    paused: fc.boolean(),
    formats: fc.nat(999),
  });
  fc.assert(
    fc.property(
      facts,
      fc.string({ unit: 'binary-ascii' }),
      fc.integer({ min: 1, max: 100 }),
      (given, noise, size) => {
        const hear = replyReader();
        const pieces = (noise + hostStatus(given)).match(new RegExp(`[^]{1,${size}}`, 'g'));
        const conditions = [
          given.paperOut && 'paper-out',
          given.headOpen && 'head-open',
          given.paused && 'paused',
        ];
        expect(pieces.flatMap((piece) => hear(piece).status ?? [])).toMatchObject([
          { conditions: conditions.filter(Boolean), formatsWaiting: given.formats },
        ]);
      },
    ),
  );
});

test('noise alone is no status', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'\x02\x03,0V\r\n'), maxLength: 30 }),
      (noise) => replyReader()(noise).status === undefined,
    ),
  );
});

test('the other flags, the label being printed and the density are read', () => {
  const answer = (ribbon) =>
    `\x02030,0,0,1245,002,1,0,1,000,0,0,1\x03\r\n\x02001,0,0,1,${ribbon},K,6,0,00000007,1,000\x03\r\n`;
  expect(replyReader()(`\x02ZD420-300dpi,V84.20.18Z,12,8176KB\x03\r\n${answer(1)}`)).toEqual({
    dotsPerMm: 12,
    status: {
      conditions: ['ribbon-out', 'too-hot'],
      formatsWaiting: 3,
      copiesLeft: 7,
      isBufferFull: true,
      hasPartialFormat: true,
    },
  });
  expect(replyReader()(answer(0)).status.conditions).toEqual(['too-hot']);
});

test('a connection comes back from its address', () => {
  const [id, name] = [fc.nat(0xffff), fc.stringMatching(/^[\w/:.-]{1,20}$/)];
  const connection = fc.oneof(
    fc.record({
      kind: fc.constant('tcp'),
      host: fc.oneof(fc.domain(), fc.ipV4(), fc.ipV6()),
      port: fc.integer({ min: 1, max: 65_535 }),
    }),
    fc.record(
      { kind: fc.constant('usb'), vendorId: id, productId: id, serialNumber: name },
      { requiredKeys: ['kind', 'vendorId', 'productId'] },
    ),
    fc.record({ kind: fc.constantFrom('raw', 'system'), queue: name }),
    fc.record({ kind: fc.constant('file'), folder: name }),
  );
  fc.assert(
    fc.property(
      connection,
      (given) => void expect(parseAddress(addressOf(given))).toEqual(connectionSchema.parse(given)),
    ),
  );
  expect(parseAddress('TCP://zebra')).toMatchObject({ host: 'zebra', port: 9100 });
  expect(
    ['Line 2', 'tcp://', 'tcp://a:b', 'usb://12:34', 'http://zebra'].map(parseAddress).filter(Boolean),
  ).toEqual([]);
});
