// The replies to ~HS and ~HI, as Zebra's ZPL II Programming Guide gives them: fields with commas, from STX to ETX.
import type { Condition } from '../../../../src-shared/printing/status.ts';
import type { HostStatus, Reply } from '../language.ts';

/** Far longer than any answer. It bounds what a device that is no printer can make us keep. */
const LONGEST_FRAME = 1024;

function statusOf(first: number[], second: number[]): HostStatus {
  const [, paperOut, paused, , formats = 0, bufferFull, , partialFormat, , corruptMemory, cold, hot] = first;
  const [, , headOpen, ribbonOut, usesRibbon, , , , copiesLeft = 0] = second;
  const flags: [Condition, unknown][] = [
    ['paper-out', paperOut],
    // A direct thermal printer has no ribbon, and may well say so.
    ['ribbon-out', ribbonOut && usesRibbon],
    ['head-open', headOpen],
    ['too-hot', hot],
    ['too-cold', cold],
    ['fault', corruptMemory],
    ['paused', paused],
  ];
  return {
    conditions: flags.filter(([, isSet]) => isSet).map(([condition]) => condition),
    formatsWaiting: formats + Math.sign(copiesLeft),
    copiesLeft,
    isBufferFull: Boolean(bufferFull),
    hasPartialFormat: Boolean(partialFormat),
  };
}

export function replyReader(): (text: string) => Reply {
  let rest = '';
  let firstLine: number[] | undefined;
  return (text) => {
    const pieces = (rest + text).split('\x03');
    rest = (pieces.pop() ?? '').slice(-LONGEST_FRAME);
    const reply: Reply = {};
    for (const piece of pieces) {
      const fields = piece
        .slice(piece.lastIndexOf('\x02') + 1)
        .split(',')
        .map((field) => field.trim());
      const isIdentity = fields[1]?.startsWith('V') && /^\d{1,2}$/.test(fields[2] ?? '');
      if (isIdentity) reply.dotsPerMm = Number(fields[2]);
      // The print mode may be a letter.
      const isStatus = fields.every((field) => /^(\d+|[A-Z])$/.test(field));
      const numbers = fields.map((field) => Number(field) || 0);
      if (isStatus && fields.length === 11 && firstLine) reply.status = statusOf(firstLine, numbers);
      firstLine = isStatus && fields.length === 12 ? numbers : undefined;
    }
    return reply;
  };
}
