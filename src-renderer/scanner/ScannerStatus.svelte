<script lang="ts">
  import ScanLine from '@lucide/svelte/icons/scan-line';
  import { counted } from '../../src-shared/counted.ts';
  import { describeJobs } from '../../src-shared/scanner/jobs.ts';
  import { dock } from '../frame/dock.svelte.ts';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import { scanner } from './scanner.svelte.ts';

  const USES = { check: '', barcode: 'a scan fills the barcode', fields: 'a scan fills the fields' };

  const listening = $derived(scanner.driver.devices.filter(({ state }) => state === 'listening'));
  const failed = $derived(scanner.driver.devices.find(({ state }) => state === 'failed'));
  const devices = $derived.by(() => {
    if (failed) return `${failed.name} needs attention`;
    return listening.length > 1
      ? counted(listening.length, 'scanner')
      : (listening[0]?.name ?? 'Scanner: keyboard mode');
  });
  const progress = $derived(
    scanner.read.length > 0 &&
      `${scanner.read.length} of ${counted(scanner.symbols.length, 'symbol')} scanned`,
  );
  const chosen = $derived(scanner.choice && `checking against ${describeJobs(scanner.choice.jobs)}`);
</script>

<button class="button small quiet" onclick={() => dock.show('scanner')}>
  {#if failed || chosen}<SeverityIcon size={14} severity="warning" />{:else}<ScanLine size={14} />{/if}
  {[devices, USES[scanner.use] || chosen || progress].filter(Boolean).join(' · ')}
</button>
