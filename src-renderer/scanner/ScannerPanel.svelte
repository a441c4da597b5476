<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import VolumeX from '@lucide/svelte/icons/volume-x';
  import { describeJobs } from '../../src-shared/scanner/jobs.ts';
  import { api } from '../bridge/api.ts';
  import { showDialog } from '../frame/dialogs.svelte.ts';
  import { objectTitle } from '../objects/describe.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import DeviceList from './DeviceList.svelte';
  import JobDialog from './JobDialog.svelte';
  import { OUTCOMES } from './outcomes.ts';
  import ScanLog from './ScanLog.svelte';
  import { scanner } from './scanner.svelte.ts';
  import WizardDialog from './WizardDialog.svelte';

  const USES = [
    { value: 'check', title: 'Check the label' },
    { value: 'barcode', title: 'Fill the barcode' },
    { value: 'fields', title: 'Fill the fields' },
  ] as const;

  const MOST_WANTED = 50;

  const sound = $derived(scanner.settings.sound);
  const toggleSound = async () => (scanner.settings = await api.call('scanner.setSound', !sound));
  const setUp = async () =>
    showDialog(WizardDialog, { symbols: await api.call('scanner.testSymbols', null) });

  async function chooseJobs() {
    const scanned = scanner.log.flatMap(({ verdict }) => verdict?.ledger?.label?.run ?? []);
    const wanted = [...new Set([...(scanner.choice?.jobs ?? []), ...scanned])].slice(0, MOST_WANTED);
    await showDialog(JobDialog, await api.call('scanner.jobs', wanted));
  }
</script>

<div class="scanner">
  <div class="scans">
    <div class="row bar">
      <div class="uses">
        <Segmented
          label="What a scan does"
          options={USES}
          value={scanner.use}
          onchange={(use) => (scanner.use = use)}
        />
      </div>
      <span class="grow"></span>
      <IconButton
        icon={sound ? Volume2 : VolumeX}
        title={sound ? 'Turn the sound off' : 'Turn the sound on'}
        onclick={toggleSound}
      />
      <button class="button" onclick={setUp}>Set up scanner…</button>
    </div>
    <div class="log"><ScanLog /></div>
  </div>
  <div class="side stack">
    {#if scanner.use === 'check'}
      <div class="row">
        <h3 class="grow">
          Against: {scanner.choice ? describeJobs(scanner.choice.jobs) : 'the current job'}
        </h3>
        <button class="button small" onclick={chooseJobs}>Choose job…</button>
      </div>
    {/if}
    {#if scanner.use === 'check' && scanner.symbols.length > 0}
      <div class="row">
        <h3 class="grow">Symbols: {scanner.read.length} of {scanner.symbols.length} read</h3>
        <IconButton icon={RotateCcw} title="Mark all unread" onclick={() => scanner.startOver()} />
      </div>
      <ul class="stack" aria-label="Symbols of the label">
        {#each scanner.symbols as { object, outcome } (object.id)}
          <li class="row">
            {#if outcome}<SeverityIcon severity={OUTCOMES[outcome].severity} />{:else}<Circle
                size={16}
              />{/if}
            <span class="grow truncate">{objectTitle(object)}</span>
            <span class="muted">{outcome ? OUTCOMES[outcome].word : 'unread'}</span>
          </li>
        {/each}
      </ul>
    {/if}
    <DeviceList />
  </div>
</div>

<style>
  .scanner {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 280px;
    height: 100%;
  }

  .scans {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }

  .bar {
    padding: 8px 16px;
  }

  .uses {
    flex: 0 1 336px;
  }

  .log,
  .side {
    overflow-y: auto;
  }

  .side {
    gap: 4px;
    padding: 8px 16px;
    border-left: 1px solid var(--line);
  }

  ul {
    gap: 4px;
    margin-bottom: 4px;
  }
</style>
