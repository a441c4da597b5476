<script lang="ts">
  import type { Problem } from '../../src-shared/problem.ts';
  import type { Mapping } from '../../src-shared/runs/request.ts';
  import type { ReadOptions } from '../../src-shared/runs/table.ts';
  import { reportFailure } from '../frame/notices.svelte.ts';
  import SeverityIcon, { lookOf } from '../widgets/SeverityIcon.svelte';
  import { data } from './data.svelte.ts';

  let { problem }: { problem: Problem } = $props();

  type Answer = [title: string, give: () => unknown];

  const SHEETS_OFFERED = 4;

  const choosing = (title: string, choice: Partial<Mapping>): Answer => [title, () => data.choose(choice)];
  const reading = (title: string, options: ReadOptions): Answer => [
    title,
    () => data.reread({ ...data.options, ...options }).catch(reportFailure),
  ];

  function answersTo({ code, field, column, severity }: Problem): Answer[] {
    const detected = data.table?.detected;
    if (code === 'hidden-rows')
      return [
        reading('Skip hidden rows', { hiddenRows: 'skip' }),
        reading('Use them', { hiddenRows: 'use' }),
      ];
    if (code === 'sheet' && severity === 'error' && detected && detected.format !== 'text') {
      const sheets = detected.sheets.length > SHEETS_OFFERED ? [detected.sheet] : detected.sheets;
      return sheets.map((sheet) => reading(`Read "${sheet}"`, { sheet }));
    }
    if (!column) return [];
    const matching = (title: string, choice: string | null): Answer =>
      choosing(
        title,
        field ? { columns: { ...data.mapping.columns, [field]: choice } } : { quantity: choice },
      );
    switch (code) {
      case 'date-order':
        return [
          choosing('Day first', { dateOrder: 'dmy' }),
          choosing('Month first', { dateOrder: 'mdy' }),
          choosing('Year first', { dateOrder: 'ymd' }),
        ];
      case 'decimal-mark':
        return [
          choosing('Decimal point', { decimal: 'point' }),
          choosing('Decimal comma', { decimal: 'comma' }),
        ];
      case 'split-decimal':
        return [choosing('They are whole numbers', { decimal: 'point' })];
      case 'unmatched-field':
      case 'hidden-column':
        return [matching(`Use "${column}"`, column), matching('Use no column', null)];
      default:
        return [];
    }
  }

  const answers = $derived(data.table ? answersTo(problem) : []);
</script>

<!-- One problem of a run. Where the data leaves a question open, its answers stand beside it. -->
<li>
  <SeverityIcon severity={lookOf(problem)} />
  <span class="text selectable">{problem.message}</span>
  {#each answers as [title, give] (title)}
    <button type="button" class="button small" onclick={give}>{title}</button>
  {/each}
</li>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 4px 8px;
  }

  .text {
    flex: 1 1 calc(min(100%, 448px) - 24px);
    overflow-wrap: anywhere;
  }
</style>
