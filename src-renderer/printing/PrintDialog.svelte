<script lang="ts">
  import { grouped } from '../../src-shared/counted.ts';
  import { isFromLedger } from '../../src-shared/label/sources.ts';
  import { bypassesDriver } from '../../src-shared/printing/address.ts';
  import type { DotPicture } from '../../src-shared/printing/check.ts';
  import { JOB_STATE_TITLES } from '../../src-shared/printing/job.ts';
  import { api } from '../bridge/api.ts';
  import { latestOnly } from '../bridge/latest.ts';
  import { RunSetup } from '../export/run-setup.svelte.ts';
  import RunActions from '../export/RunActions.svelte';
  import RunChoices from '../export/RunChoices.svelte';
  import RunVerdict from '../export/RunVerdict.svelte';
  import SheetStart from '../export/SheetStart.svelte';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { reportFailure } from '../frame/notices.svelte.ts';
  import { history } from '../history/history.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import CountField from '../widgets/CountField.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextField from '../widgets/TextField.svelte';
  import DotPreview from './DotPreview.svelte';
  import { jobs } from './jobs.svelte.ts';
  import PrinterChoice from './PrinterChoice.svelte';
  import { printers } from './printers.svelte.ts';

  let { close }: Closable = $props();

  const { label } = $derived(doc);
  const setup = new RunSetup();
  let copies = $state<number | undefined>(1);
  let hold = $state(false);
  let place = $state<number | undefined>(1);
  // Each lets a serial out twice, and holds only for the copies or the serials that it was given for.
  let sameSerial = $derived.by(() => (void copies, false));
  let reason = $derived(setup.subject && '');
  let sampleDots = $state.raw<DotPicture>();
  let firstDots = $state.raw<DotPicture>();
  let runActions = $state<RunActions>();

  const printer = $derived(printers.chosen);
  const sheet = $derived(printer && !bypassesDriver(printer.connection) ? label.sheet : undefined);
  const order = $derived.by(() => {
    const startAt = sheet ? place : 1;
    if (!printer || copies === undefined || startAt === undefined) return undefined;
    const options = { copies, sameSerial, hold, startAt, reason: reason.trim() || undefined };
    return { printer: printer.name, options };
  });
  const has = (code: string) => setup.problems.some((problem) => problem.code === code);
  const shownDots = $derived(setup.run && firstDots);
  const hasStandIn = $derived(
    setup.automatic.some((field) => field.source && isFromLedger(field.source) && !setup.typedFor(field)),
  );
  const caption = $derived.by(() => {
    if (!shownDots) return 'With sample values';
    if (!setup.isReportOfSubject) return 'Before your last change';
    return `The first label${hasStandIn ? ', with a stand-in number' : ''}`;
  });

  // Drawing the samples also readies a worker, so that the job's first label leaves at once.
  const previewSamples = latestOnly(
    (name: string) => api.call('print.preview', { label, printer: name }),
    (dots) => (sampleDots = dots),
    reportFailure,
  );

  $effect(() => {
    firstDots = undefined;
    if (printer) previewSamples(printer.name);
  });

  $effect(() => {
    setup.printer = printer?.name;
  });

  $effect(() => {
    const chosen = order;
    setup.check = async (run) => {
      const checked = await api.call('print.check', run && chosen ? { ...run, ...chosen } : null);
      if (checked) firstDots = checked.hasFirstLabel ? checked.dots : undefined;
      return checked?.report ?? null;
    };
    setup.isIncomplete = chosen === undefined;
  });

  setup.follow();

  function start() {
    const chosen = order;
    if (!chosen) return;
    setup.start((run) => api.call('print.start', { ...run, ...chosen })).catch(reportFailure);
    history.leaveRun();
    close();
  }
</script>

<Dialog title="Print" width={920} {close} submit={() => runActions?.submit()}>
  <div class="columns">
    <div class="stack">
      <PrinterChoice />
      {#if jobs.pressing}
        {@const { id, labelName, state, counts } = jobs.pressing}
        <p class="row">
          <SeverityIcon severity="warning" />
          Job {id}, {labelName}, is not finished ({JOB_STATE_TITLES[state].toLowerCase()}, {grouped(
            counts.printed,
          )} of {grouped(counts.total)}). This starts another.
        </p>
      {/if}
      <RunChoices {setup} />
      <div class="pair">
        <CountField label="Identical copies of each" max={9999} bind:value={copies} />
        {#if sheet}
          <SheetStart {sheet} bind:place />
        {/if}
      </div>
      {#if label.objects.some(({ type }) => type === 'barcode')}
        <Checkbox
          label="Hold after the first label until it is scanned"
          checked={hold}
          onchange={(on) => (hold = on)}
        />
      {/if}
      {#if copies !== undefined && copies > 1 && (sameSerial || has('same-serial'))}
        <Checkbox
          label="Print each serial {copies} times"
          checked={sameSerial}
          onchange={(on) => (sameSerial = on)}
        />
      {/if}
      {#if reason !== '' || has('issued-before')}
        <TextField
          label="Reason for printing these serials again"
          maxlength={500}
          value={reason}
          oninput={(text) => (reason = text)}
        />
      {/if}
    </div>
    <div class="stack">
      <DotPreview dots={shownDots ?? sampleDots} {caption} isSmall={Boolean(setup.report?.stops.length)} />
      <RunVerdict {setup} />
    </div>
  </div>
  {#snippet actions()}
    <RunActions bind:this={runActions} {setup} verb="Print" options={order} {copies} {start} {close} />
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 380px minmax(0, 1fr);
    gap: 24px;
  }

  .columns > .stack {
    gap: 12px;
  }
</style>
