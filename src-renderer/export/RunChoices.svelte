<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import type { Field } from '../../src-shared/label/field.ts';
  import { describeSource, promptOf } from '../../src-shared/label/sources.ts';
  import { LIMITS } from '../../src-shared/limits.ts';
  import { data } from '../data/data.svelte.ts';
  import { captionOf } from '../fields/caption.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Choice from '../widgets/Choice.svelte';
  import CountField from '../widgets/CountField.svelte';
  import Fold from '../widgets/Fold.svelte';
  import TextField from '../widgets/TextField.svelte';
  import type { RunSetup } from './run-setup.svelte.ts';

  let { setup }: { setup: RunSetup } = $props();

  const FORMS = { text: '', date: 'YYYY-MM-DD', measure: 'A number' };

  const countTitle = $derived(setup.rows === 'none' ? 'Labels' : 'Labels for each row');

  const titleOf = ({ name, source, optional }: Field) =>
    (promptOf(source) || captionOf(name)) + (optional ? ' (optional)' : '');
  const hintOf = ({ sample, type }: Field) => (setup.sample && sample ? sample : FORMS[type]);
  const type = ({ name }: Field, value: string) => (setup.typed = { ...setup.typed, [name]: value });
</script>

<!-- The rows, the count and the values to ask for: what the Export and Print dialogs share. -->
<div class="pair">
  {#if data.table}
    <Choice
      label="Rows of {data.table.name}"
      options={{
        all: `All (${counted(data.table.rowCount, 'row')})`,
        some: 'Some rows',
        none: 'None: do not use the data',
      }}
      value={setup.rows}
      onchange={(rows) => (setup.rows = rows)}
    />
  {/if}
  {#if setup.rows === 'some'}
    <TextField
      label="Row numbers"
      placeholder="2-10, 15"
      aria-invalid={!setup.ranges}
      value={setup.rowText}
      oninput={(text) => (setup.rowText = text)}
    />
  {/if}
  <CountField label={countTitle} max={LIMITS.dataRows} bind:value={setup.count} />
</div>
{#if setup.quantityColumn !== undefined}
  <Checkbox
    label={`Multiply by the column "${setup.quantityColumn}"`}
    checked={setup.usesQuantity}
    onchange={(on) => (setup.usesQuantity = on)}
  />
{/if}

{#if setup.asked.length > 0}
  <div class="stack">
    <div class="pair">
      {#each setup.asked as field, index (field.name)}
        <TextField
          label={titleOf(field)}
          placeholder={hintOf(field)}
          maxlength={10_000}
          multiline={field.sample.includes('\n')}
          data-first={index === 0 || undefined}
          value={setup.typedFor(field)}
          oninput={(value) => type(field, value)}
        />
      {/each}
    </div>
    {#if setup.asked.some(({ sample }) => sample !== '')}
      <Checkbox
        label="Use the fields’ sample values"
        checked={setup.sample}
        onchange={(on) => (setup.sample = on)}
      />
    {/if}
  </div>
{/if}

{#if setup.automatic.length > 0}
  <ul class="stack muted" aria-label="Filled by themselves">
    {#each setup.automatic as field (field.name)}
      <li>{captionOf(field.name)}: {setup.typedFor(field) || describeSource(field)}</li>
    {/each}
  </ul>
{/if}

{#if setup.automatic.length + setup.asked.length > 0 || setup.rows !== 'none'}
  <Fold title="More options">
    {#if setup.automatic.length > 0}
      <div class="pair">
        {#each setup.automatic as field (field.name)}
          <TextField
            label="{captionOf(field.name)}, in place of its source"
            placeholder={FORMS[field.type]}
            value={setup.typedFor(field)}
            oninput={(value) => type(field, value)}
          />
        {/each}
      </div>
    {/if}
    <Checkbox
      label="Read every label back (slow), not only each new symbol size"
      checked={setup.proveAll}
      onchange={(on) => (setup.proveAll = on)}
    />
  </Fold>
{/if}
