// CUPS, on Linux and macOS, through its own programs. Only output that is the same in every language is read.
import { buffer } from 'node:stream/consumers';
import type { Condition } from '../../../src-shared/printing/status.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { PT_PER_MM, ptToMm } from '../../../src-shared/units.ts';
import { pdfStream } from '../../output/index.ts';
import { type PageJob, runProgram, type Spooler } from './spooler.ts';

/** Values of printer-state and printer-state-reasons, from IPP (RFC 8011). */
const STOPPED = '5';
const REASONS: [RegExp, Condition][] = [
  [/^media-(empty|needed)(-error)?$/, 'paper-out'],
  [/^(marker-supply|toner)-empty(-error)?$/, 'ribbon-out'],
  [/^(cover|door|interlock)-open(-error)?$/, 'head-open'],
  [/^(media-jam(-error)?|offline(-report)?)$/, 'fault'],
];

/** Each of CUPS's filters has its own words for leaving a page as it is. */
const UNSCALED = [
  'print-scaling=none',
  'fit-to-page=false',
  'number-up=1',
  'orientation-requested=3',
  'pdfAutoRotate=false',
  'sides=one-sided',
];

const lines = (text: string): string[] => text.split('\n').filter((line) => /^\S/.test(line));

/** What a queue's driver offers: its resolutions, the default first, and whether it takes paper of any size. */
async function driverOf(queue: string, signal?: AbortSignal) {
  // A raw queue has no options, and says so as a failure.
  const options = await runProgram('lpoptions', ['-p', queue, '-l'], { failure: queue, signal }).catch(
    () => '',
  );
  const choices = /^Resolution\/[^:]*: (.*)$/m.exec(options)?.[1]?.split(' ') ?? [];
  const resolutions = choices
    .sort((a, b) => Number(b.startsWith('*')) - Number(a.startsWith('*')))
    .flatMap((choice) => {
      const [, name, dpi] = /^\*?((\d+)(?:x\2)?dpi)$/.exec(choice) ?? [];
      return name ? [{ name, dpi: Number(dpi) }] : [];
    });
  return { resolutions, takesAnySize: /^PageSize\/.*\bCustom\./m.test(options) };
}

/** CUPS cuts a page to whole points and centres the PDF on it, which would move each row off its dots. */
async function pdfOf({ title, pages, assets, sheet, startAt }: PageJob) {
  const size = sheet ?? pages[0] ?? { width: 0, height: 0 };
  const [across, down] = [Math.round(size.width * PT_PER_MM), Math.round(size.height * PT_PER_MM)];
  const paper = { width: ptToMm(across), height: ptToMm(down) };
  const drawings = sheet ? pages : pages.map((page) => ({ ...page, ...paper }));
  const pdf = await buffer(
    pdfStream(drawings, { assets, title, startAt, sheet: sheet && { ...sheet, ...paper } }),
  );
  return { pdf, media: `Custom.${across}x${down}` };
}

async function submit(
  queue: string,
  title: string,
  options: string[],
  input: Uint8Array,
  signal: AbortSignal,
) {
  const args = ['-d', queue, '-t', title, '-n', '1', ...options.flatMap((option) => ['-o', option])];
  await runProgram('lp', args, { failure: `Cannot print to ${queue}`, input, signal });
}

export const cups: Spooler = {
  async queues() {
    // Without CUPS, or without a queue, lpstat fails.
    const listed = await runProgram('lpstat', ['-a'], { failure: 'No queues' }).catch(() => '');
    return lines(listed).map((line) => line.replace(/ .*/, ''));
  },

  densityOf: async (queue) => (await driverOf(queue)).resolutions[0]?.dpi,

  async poll(queue, signal) {
    const failure = `Cannot reach ${queue}`;
    const attributes = await runProgram('lpoptions', ['-p', queue], { failure, signal });
    const valueOf = (name: string) => new RegExp(`(?:^| )${name}=(\\S*)`).exec(attributes)?.[1];
    const state = valueOf('printer-state');
    if (state === undefined)
      throw new Refusal('failed', `${failure}: CUPS has no such queue, or is not running.`);
    if (valueOf('printer-is-accepting-jobs') === 'false')
      throw new Refusal('failed', `${failure}: its queue is set to take no jobs.`);

    const queued = lines(await runProgram('lpstat', [`-o${queue}`], { failure, signal })).length;
    // What an idle queue says is left over from its last job, and only the next job would clear it.
    const reasons = queued > 0 ? (valueOf('printer-state-reasons')?.split(',') ?? []) : [];
    const conditions = REASONS.filter(([pattern]) => reasons.some((reason) => pattern.test(reason))).map(
      ([, condition]) => condition,
    );
    if (state === STOPPED) conditions.push('paused');
    return {
      status: conditions.length > 0 ? { state: 'stopped', conditions } : { state: 'unknown' },
      queued,
    };
  },

  printRaw: (queue, title, bytes, signal) => submit(queue, title, ['raw'], bytes, signal),

  async preparePages(job, signal) {
    const { queue, title, dpi, sheet } = job;
    const { resolutions, takesAnySize } = await driverOf(queue, signal);
    const resolution = resolutions.find((choice) => choice.dpi === dpi);
    if (resolutions.length > 0 && !resolution) {
      const offered = resolutions.map((choice) => choice.dpi).join(' or ');
      throw new Refusal(
        'refused',
        `The driver of ${queue} prints at ${offered} dpi, so a label drawn for ${dpi} dpi would have uneven bars. Correct the printer’s density.`,
      );
    }
    const { pdf, media } = await pdfOf(job);
    const options = [`media=${media}`, ...UNSCALED];
    // By `media` alone CUPS takes a named size within 2 mm or so: right for an A4 sheet, but not for a roll.
    if (takesAnySize && !sheet) options.push(`PageSize=${media}`);
    if (resolution) options.push(`Resolution=${resolution.name}`);
    return () => submit(queue, title, options, pdf, signal);
  },
};
