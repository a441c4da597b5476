<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import { takesNewNumbers } from '../../src-shared/label/sources.ts';
  import { describeDensity, headDensity } from '../../src-shared/printing/density.ts';
  import { isLanguage, LANGUAGE_IDS, LANGUAGES } from '../../src-shared/printing/languages.ts';
  import { api } from '../bridge/api.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { notify } from '../frame/notices.svelte.ts';
  import { history } from '../history/history.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import { RunSetup } from './run-setup.svelte.ts';
  import RunActions from './RunActions.svelte';
  import RunChoices from './RunChoices.svelte';
  import RunVerdict from './RunVerdict.svelte';
  import SheetStart from './SheetStart.svelte';

  let { close }: Closable = $props();

  const FORMATS = [
    { value: 'pdf', title: 'PDF' },
    { value: 'svg', title: 'SVG' },
    { value: 'png', title: 'PNG' },
    ...LANGUAGE_IDS.map((value) => ({ value, title: LANGUAGES[value].title })),
  ] as const;

  type Format = (typeof FORMATS)[number]['value'];

  const NEW_NUMBERS = 'Print would issue new numbers. To print these, choose one of the labels in History.';

  const { label } = $derived(doc);
  const setup = new RunSetup();
  let format = $state<Format>('pdf');
  let place = $state<number | undefined>(1);
  let runActions = $state<RunActions>();

  const sheet = $derived(format === 'pdf' ? label.sheet : undefined);
  const startAt = $derived(sheet ? place : 1);
  const options = $derived(startAt === undefined ? undefined : { format, startAt });

  setup.follow();

  function chooseFormat(chosen: Format) {
    format = chosen;
    setup.dpi = isLanguage(chosen) ? headDensity(label.dpi) : undefined;
  }

  async function start() {
    if (!options) return;
    const [exportedLabel, target] = [label, options];
    const exporting = setup.start((run) => api.call('export.run', { ...run, ...target }));
    close();
    const exported = await exporting;
    if (!exported) return;
    history.leaveRun();
    const { labels, badRows, fileName, problems, inputs } = exported;
    const what = labels === 1 ? fileName : `${counted(labels, 'label')} as ${fileName}`;
    const skipped = badRows > 0 ? `, and skipped ${counted(badRows, 'bad row')}` : '';
    // The dialog may have closed before its own check could say so.
    const repeats = problems.filter(({ code }) => code === 'issued-before');
    const advice = takesNewNumbers(exportedLabel, inputs) ? ` ${NEW_NUMBERS}` : '';
    notify(`Exported ${what}${skipped}.${advice}`, repeats.length > 0 ? 'warning' : 'done', repeats);
  }
</script>

<Dialog title="Export" width={560} {close} submit={() => runActions?.submit()}>
  <Segmented label="Format" options={FORMATS} value={format} onchange={chooseFormat} />
  {#if setup.dpi}<p class="muted">For a print head of {describeDensity(setup.dpi)}.</p>{/if}
  {#if sheet}
    <SheetStart {sheet} bind:place />
  {/if}
  <RunChoices {setup} />
  <RunVerdict {setup} />
  {#if setup.report && takesNewNumbers(label, setup.report.inputs)}
    <p class="muted">The export takes its numbers for good. {NEW_NUMBERS}</p>
  {/if}
  {#snippet actions()}
    <RunActions bind:this={runActions} {setup} verb="Export" {options} {start} {close} />
  {/snippet}
</Dialog>
