<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import { isCertain, isError, isStop, type Problem } from '../../src-shared/problem.ts';
  import { data } from '../data/data.svelte.ts';
  import { canStartRun } from '../export/commands.ts';
  import { dock } from '../frame/dock.svelte.ts';
  import { preview } from '../label/preview.svelte.ts';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';

  const count = (is: (problem: Problem) => boolean) => preview.listed.filter(is).length;
  const errors = $derived(count(isCertain));
  const stops = $derived(count(isStop));
  const accepted = $derived(count((problem) => problem.accepted !== undefined));
  const warnings = $derived(count(({ severity }) => severity === 'warning'));
  const symbols = $derived([...preview.drawn.values()].filter(({ symbol }) => symbol).length);
  /** The picked row may be good while others are not. */
  const badRows = $derived(data.report?.badRows ?? 0);
  const isDataAtFault = $derived(
    errors === 0 &&
      (stops === 0 || badRows > (data.report?.stoppedRows ?? 0)) &&
      (badRows > 0 || data.problems.some(isError)),
  );
  const severity = $derived.by(() => {
    if (errors > 0) return 'error';
    if (isDataAtFault) return data.verdict?.severity ?? (data.problems.some(isCertain) ? 'error' : 'stop');
    return stops > 0 ? 'stop' : warnings > 0 ? 'warning' : 'good';
  });
</script>

<button class="button small quiet" onclick={() => dock.show(isDataAtFault ? 'data' : 'problems')}>
  <SeverityIcon size={14} {severity} />
  {#if errors > 0 && !canStartRun()}
    {counted(errors, 'error')}: export and print are blocked
  {:else if errors > 0}
    {counted(errors, 'error')} with {data.picked
      ? `the values of row ${data.picked.row}`
      : 'the sample values'}
  {:else if isDataAtFault && badRows > 0}
    {counted(badRows, severity === 'stop' ? 'stopped row' : 'bad row')} in the data
  {:else if isDataAtFault}
    {severity === 'stop' ? 'A stop' : 'An error'} in the data
  {:else if stops > 0}
    {counted(stops, 'stop')} to correct or accept
  {:else if warnings > 0}
    Preflight passed with {counted(warnings, 'warning')}
  {:else if accepted > 0}
    Preflight passed with {counted(accepted, 'accepted stop')}
  {:else if preview.proofDone && symbols > 0}
    Preflight passed, {counted(symbols, 'symbol')} read back
  {:else}
    Preflight passed
  {/if}
</button>
