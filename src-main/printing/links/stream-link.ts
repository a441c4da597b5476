// A printer language over a byte stream. A printer that answers is asked after each batch, and its reply confirms the batch.
import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { describeDensity } from '../../../src-shared/printing/density.ts';
import { languageOf } from '../../../src-shared/printing/languages.ts';
import type { PrinterProfile } from '../../../src-shared/printing/profile.ts';
import type { PrinterStatus } from '../../../src-shared/printing/status.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { MM_PER_INCH } from '../../../src-shared/units.ts';
import type { HostStatus } from '../../output/languages/language.ts';
import { type JobEncoder, jobEncoder, PRINTER_LANGUAGES } from '../../output/languages/registry.ts';
import { homePath } from '../../system/home.ts';
import type { Channel, Link, LinkOptions, StatusPoll } from './link.ts';

/** A printer may drop the question while its paper is out or its head is open. */
const ASK_AGAIN_MS = 2000;
const LATE_ANSWERS_MS = 200;

/** Few labels lie in the printer, so that few are in doubt after a failure and a pause soon takes hold. */
const BATCH = 20;
const ROOM_BELOW = 10;

/** Each station's graphics replace its own last ones, so memory never fills, and never meet another station's. */
const stationPrefix = (): string =>
  `Q${createHash('sha256').update(`${hostname()} ${homePath()}`).digest('hex').slice(0, 5).toUpperCase()}`;

export const encoderFor = ({ printer, document, copies, isRun }: LinkOptions): JobEncoder =>
  jobEncoder({ ...printer, assets: document.assets, copies, storeAs: isRun ? stationPrefix() : undefined });

function refuseOtherDensity({ name, dpi }: PrinterProfile, dotsPerMm: number): void {
  if (Math.round(dpi / MM_PER_INCH) === dotsPerMm) return;
  throw new Refusal(
    'refused',
    `${name} says that it has ${dotsPerMm} dots/mm, so a label drawn for ${describeDensity(dpi)} would come out at the wrong size. Correct the printer’s density.`,
  );
}

const statusOf = ({ conditions }: HostStatus): PrinterStatus =>
  conditions.length > 0 ? { state: 'stopped', conditions } : { state: 'ready' };

export function streamLink(channel: Channel, options: LinkOptions): Link {
  let encode = encoderFor(options);
  const language = PRINTER_LANGUAGES[languageOf(options.printer)];
  const readReply = language.replyReader();
  const write = (text: string) => channel.write(Buffer.from(text, 'latin1'));

  /** The size of each label that is not yet confirmed, the oldest first. */
  const outstanding: number[] = [];
  let outstandingBytes = 0;
  let sentCount = 0;
  let preparedCount = 0;
  /** The open question: when it was last put, how often, and how many labels had gone before it. */
  let question: { at: number; times: number; sentCount: number } | undefined;
  let latest: HostStatus | undefined;
  let dotsPerMm: number | undefined;
  let mustCancelPartial = options.followsBreak;

  function confirmAllBut(count: number): void {
    for (const bytes of outstanding.splice(0, Math.max(0, outstanding.length - count)))
      outstandingBytes -= bytes;
  }

  async function awaitStatus(waitMs: number): Promise<HostStatus | undefined> {
    const deadline = Date.now() + waitMs;
    do {
      const reply = readReply(await channel.read(Math.max(0, deadline - Date.now())));
      dotsPerMm ??= reply.dotsPerMm;
      if (reply.status) return reply.status;
    } while (Date.now() < deadline);
    return undefined;
  }

  /** Undefined where no answer has come. A printer that has never answered is asked only once. */
  async function queryStatus(): Promise<HostStatus | undefined> {
    const isFirst = !question && !latest;
    if (!question || (latest && Date.now() - question.at >= ASK_AGAIN_MS)) {
      await write(language.statusQuery(isFirst));
      question = { at: Date.now(), times: (question?.times ?? 0) + 1, sentCount };
    }
    const status = await awaitStatus(latest ? ASK_AGAIN_MS / 4 : isFirst ? options.firstAnswerMs : 0);
    if (!status) return undefined;
    // An answer to a repeated question must not be taken for that of the next.
    for (let late = 1; late < question.times && (await awaitStatus(LATE_ANSWERS_MS)); late++);
    confirmAllBut(sentCount - question.sentCount + status.formatsWaiting);
    question = undefined;
    return status;
  }

  async function withoutAnswer(): Promise<StatusPoll> {
    const status = (await channel.portStatus?.()) ?? { state: 'unknown' };
    const hasAnswered = latest !== undefined;
    while (
      !hasAnswered &&
      outstanding[0] !== undefined &&
      outstandingBytes - outstanding[0] >= channel.inTransit
    )
      confirmAllBut(outstanding.length - 1);
    const hasRoom = !hasAnswered && status.state !== 'stopped';
    return {
      status,
      unconfirmed: outstanding.length,
      hasRoom,
      shouldPoll: hasAnswered,
      hasProgressed: false,
    };
  }

  return {
    labelsToPrepare: () => (sentCount === 0 ? 1 : BATCH),

    async prepare(drawings) {
      if (dotsPerMm) refuseOtherDensity(options.printer, dotsPerMm);
      // A dropped label may have carried graphics for later ones, and to store them anew could change a label that
      // waits in the printer. So from here on each label is whole in itself.
      if (preparedCount > sentCount) encode = encoderFor({ ...options, isRun: false });
      preparedCount = sentCount + drawings.length;
      const labels: string[] = [];
      for (const drawing of drawings) labels.push(await encode(drawing));
      return labels.map((label) => ({
        labels: 1,
        async send() {
          const opening = sentCount++ === 0 && mustCancelPartial ? (language.cancelPartialFormat ?? '') : '';
          outstanding.push(label.length);
          outstandingBytes += label.length;
          await write(opening + label);
        },
      }));
    },

    async poll() {
      const status = await queryStatus();
      if (!status) return withoutAnswer();
      const hasProgressed =
        status.formatsWaiting !== latest?.formatsWaiting || status.copiesLeft !== latest.copiesLeft;
      latest = status;
      mustCancelPartial ||= status.hasPartialFormat ?? false;
      const hasRoom =
        status.conditions.length === 0 && !status.isBufferFull && status.formatsWaiting < ROOM_BELOW;
      return {
        status: statusOf(status),
        unconfirmed: outstanding.length,
        hasRoom,
        shouldPoll: true,
        hasProgressed,
      };
    },

    async finish() {
      if (outstanding.length > 0) await channel.finish();
    },
    close: () => channel.close(),
  };
}
