<script lang="ts">
  import { counted, grouped } from '../../src-shared/counted.ts';
  import { localTime } from '../../src-shared/history/entry.ts';
  import {
    canResume,
    describeStretch,
    isActive,
    jobTitle,
    LABEL_STATE_TITLES,
    type Stretch,
  } from '../../src-shared/printing/job.ts';
  import type { ResumeOptions } from '../../src-shared/printing/request.ts';
  import { api } from '../bridge/api.ts';
  import StopList from '../export/StopList.svelte';
  import { latestOnly } from '../bridge/latest.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Choice from '../widgets/Choice.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import { AttemptWithStops } from './attempt-with-stops.svelte.ts';
  import AttemptFailure from './AttemptFailure.svelte';
  import { jobs, type ShownJob } from './jobs.svelte.ts';
  import { printers } from './printers.svelte.ts';

  let { job }: { job: ShownJob } = $props();

  const IN_DOUBT = {
    leave: 'Leave them in doubt',
    printed: 'They came out: count them as printed',
    resend: 'They did not come out: send them again',
  };

  const attempt = new AttemptWithStops();
  let stretches = $state.raw<Stretch[]>([]);
  let inDoubt = $state<ResumeOptions['inDoubt']>('leave');
  let printer = $state<string>();
  let liftsHold = $state(false);

  const { id, state: jobState, counts } = $derived(job);
  const isSending = $derived(jobState === 'sending');
  const figures = $derived({
    Printed: counts.printed,
    Verified: counts.verified,
    'Missing a scan': counts.missing,
    [isSending ? 'Unconfirmed' : 'In doubt']: counts.inDoubt,
    'Not sent': counts.notSent,
  });
  const progress = $derived(JSON.stringify(counts));
  const note = $derived(job.waiting ?? job.message);
  const printerNames = $derived([...new Set([job.printer.name, ...printers.all.map(({ name }) => name)])]);

  const readStretches = latestOnly(
    (_progress: string) => api.call('jobs.stretches', id),
    (read) => (stretches = read),
    () => (stretches = []),
  );
  $effect(() => readStretches(progress));

  const stop = (as: 'paused' | 'cancelled') =>
    attempt.run(() => api.call('jobs.stop', { job: id, as }).then(() => jobs.load()));

  const resume = () =>
    attempt.runAccepting(async (accept) => {
      await api.call('jobs.resume', {
        job: id,
        inDoubt,
        printer,
        accept,
        hold: liftsHold ? false : undefined,
      });
      inDoubt = 'leave';
    });

  function resumeOn(name: string) {
    printer = name === job.printer.name ? undefined : name;
    attempt.forgetStops();
  }
</script>

<div>
  <h3>Job {id}: {jobTitle(job)}</h3>
  <p class="muted selectable">
    {counted(counts.total, 'label')} of {job.labelName}{job.copies > 1 ? `, ${job.copies} copies each,` : ''} on
    {job.printer.name}, {localTime(job.startedAt)}
    {#if job.reason}<br />Reprinted because: {job.reason}{/if}
  </p>
</div>
{#if note}
  <p class="row selectable">
    <SeverityIcon severity={jobState === 'interrupted' ? 'error' : 'warning'} /><span class="grow">
      {note}
    </span>
  </p>
{/if}
<dl>
  {#each Object.entries(figures) as [title, count] (title)}
    <div>
      <dt class="muted">{title}</dt>
      <dd>{grouped(count)}</dd>
    </div>
  {/each}
</dl>
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<ul class="selectable" aria-label="The job’s labels" tabindex="0">
  {#each stretches as stretch (stretch.first)}
    <li class="row">
      <span class="grow truncate">{describeStretch(stretch)}</span>
      {isSending && stretch.state === 'in-doubt' ? 'unconfirmed' : LABEL_STATE_TITLES[stretch.state]}
    </li>
  {/each}
</ul>

{#if canResume(job)}
  <div class="pair">
    {#if counts.inDoubt > 0}
      <Choice
        label="Labels in doubt"
        options={IN_DOUBT}
        value={inDoubt}
        onchange={(choice) => (inDoubt = choice)}
      />
    {/if}
    <Choice
      label="Resume on"
      options={printerNames.map((name) => [name, name] as const)}
      value={printer ?? job.printer.name}
      onchange={resumeOn}
    />
  </div>
  {#if job.hold && counts.verified === 0}
    <Checkbox
      label="Go on without a scan of the first label"
      checked={liftsHold}
      onchange={(on) => (liftsHold = on)}
    />
  {/if}
  <StopList
    stops={attempt.stops}
    reasons={attempt.reasons}
    onchange={(reasons) => (attempt.reasons = reasons)}
  />
{/if}
<div class="row">
  {#if isActive(jobState)}
    <button type="button" class="button" onclick={() => stop('paused')}>Pause</button>
  {:else if canResume(job)}
    <button
      type="button"
      class="button primary"
      disabled={(counts.notSent === 0 && inDoubt === 'leave') || !attempt.isAnswered}
      onclick={resume}
    >
      Resume
    </button>
  {/if}
  {#if jobState !== 'done' && jobState !== 'cancelled'}
    <button type="button" class="button" onclick={() => stop('cancelled')}>Cancel the job</button>
  {/if}
</div>
<AttemptFailure {attempt} />

<style>
  h3 {
    margin-bottom: 4px;
    font-size: var(--text-large);
  }

  dl {
    display: grid;
    grid-template-columns: repeat(5, auto);
    padding: 12px;
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }

  dd {
    font-size: 20px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    line-height: 28px;
  }

  ul {
    max-height: 152px;
    overflow-y: auto;
  }

  li {
    padding: 4px 0;
    border-bottom: 1px solid var(--line);
  }
</style>
