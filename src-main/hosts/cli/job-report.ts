import { addressOf } from '../../../src-shared/printing/address.ts';
import {
  canResume,
  describeCounts,
  describeStretch,
  jobTitle,
  LABEL_STATE_TITLES,
  type PrintJob,
  type Stretch,
} from '../../../src-shared/printing/job.ts';

/** What `--json` prints of a job. */
export const jobJson = ({
  id,
  labelName,
  startedAt,
  printer,
  copies,
  reason,
  state,
  message,
  counts,
}: PrintJob) => ({
  job: id,
  label: labelName,
  startedAt,
  printer: { name: printer.name, address: addressOf(printer.connection), dpi: printer.dpi },
  copies,
  reason,
  state,
  message,
  counts,
});

export const jobLine = (job: PrintJob): string =>
  `Job ${job.id}, ${job.labelName} on ${job.printer.name}: ${jobTitle(job).toLowerCase()}. ${describeCounts(job.counts)}.`;

export const stretchLine = (stretch: Stretch): string =>
  `  ${describeStretch(stretch)}: ${LABEL_STATE_TITLES[stretch.state]}`;

export function resumeAdvice(job: PrintJob): string[] {
  if (!canResume(job)) return [];
  const command = `quietzone jobs resume ${job.id}`;
  return [
    ...(job.counts.notSent > 0 && job.state !== 'done' ? [`To send the rest: ${command}`] : []),
    ...(job.counts.inDoubt > 0
      ? [
          `Look whether the labels in doubt came out. Then: ${command} --in-doubt printed, or --in-doubt resend`,
        ]
      : []),
  ];
}
