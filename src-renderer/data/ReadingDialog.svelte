<script lang="ts">
  import { CODE_PAGES, separatorName, SEPARATORS } from '../../src-shared/runs/cells.ts';
  import { DATE_ORDERS } from '../../src-shared/runs/describe.ts';
  import type { ReadOptions } from '../../src-shared/runs/table.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { reportFailure } from '../frame/notices.svelte.ts';
  import Choice from '../widgets/Choice.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import { data } from './data.svelte.ts';

  let { close }: Closable = $props();

  const ENCODINGS: [string, string][] = [
    ['utf-8', 'UTF-8'],
    ['utf-16le', 'UTF-16'],
    ['utf-16be', 'UTF-16, big-endian'],
    ...Object.entries(CODE_PAGES).map(([name, title]): [string, string] => [name, `${title} (${name})`]),
  ];

  const detected = $derived(data.table?.detected);
  const text = $derived(detected?.format === 'text' ? detected : undefined);
  const detect = (found: string | undefined): [string, string] => [
    '',
    found ? `Detected: ${found}` : 'Detect',
  ];
  const reread = (change: ReadOptions) => data.reread({ ...data.options, ...change }).catch(reportFailure);
</script>

<Dialog title="How to read the data" width={440} {close} submit={close}>
  {#if data.opened?.failure}<p role="alert" class="selectable">{data.opened.failure}</p>{/if}
  <div class="pair">
    {#if detected && detected.format !== 'text'}
      <Choice
        label="Sheet"
        options={[
          detect(data.options.sheet ? undefined : detected.sheet),
          ...detected.sheets.map((sheet) => [sheet, sheet] as const),
        ]}
        value={data.options.sheet ?? ''}
        onchange={(sheet) => reread({ sheet: sheet || undefined, headerRow: undefined })}
      />
      <Choice
        label="Hidden and filtered rows"
        options={{ ask: 'Ask if there are any', skip: 'Skip them', use: 'Use them' }}
        value={data.options.hiddenRows ?? 'ask'}
        onchange={(choice) => reread({ hiddenRows: choice === 'ask' ? undefined : choice })}
      />
    {:else}
      <Choice
        label="Encoding"
        options={[detect(data.options.encoding ? undefined : text?.encoding), ...ENCODINGS]}
        value={data.options.encoding ?? ''}
        onchange={(encoding) => reread({ encoding: encoding || undefined })}
      />
      <Choice
        label="Separator"
        options={[
          detect(text && !data.options.separator ? separatorName(text.separator) : undefined),
          ...Object.entries(SEPARATORS).map(([name, character]) => [character, name] as const),
        ]}
        value={data.options.separator ?? ''}
        onchange={(separator) => reread({ separator: separator || undefined })}
      />
    {/if}
    <NumberField
      label="Header row, or 0 for none"
      value={data.options.headerRow ?? detected?.headerRow ?? 1}
      min={0}
      max={10_000}
      onchange={(headerRow) => reread({ headerRow })}
    />
  </div>
  <div class="pair">
    <Choice
      label="Date order"
      options={{ detect: 'From the data', ...DATE_ORDERS }}
      value={data.mapping.dateOrder ?? 'detect'}
      onchange={(order) => data.choose({ dateOrder: order === 'detect' ? undefined : order })}
    />
    <Choice
      label="Decimal mark"
      options={{ detect: 'From the data', point: 'Point: 1,250.5', comma: 'Comma: 1.250,5' }}
      value={data.mapping.decimal ?? 'detect'}
      onchange={(mark) => data.choose({ decimal: mark === 'detect' ? undefined : mark })}
    />
  </div>
  {#snippet actions()}
    {#if data.opened?.failure}
      <button type="button" class="button" onclick={() => data.reread({})}>Detect everything</button>
    {/if}
    <button type="submit" class="button primary">Done</button>
  {/snippet}
</Dialog>
