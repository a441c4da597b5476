<script lang="ts">
  import { doc } from '../../label/document.svelte.ts';
  import Choice from '../../widgets/Choice.svelte';
  import type { SourceEditorProps } from './editor.ts';

  let { source, name, onchange }: SourceEditorProps<'voice-pick'> = $props();

  const others = $derived(doc.label.fields.filter((field) => field.name !== name));
  const choices = (fields: { name: string }[]) => fields.map((field) => [field.name, field.name] as const);
</script>

<div class="pair">
  <Choice
    label="GTIN"
    options={choices(others)}
    value={source.gtin}
    onchange={(gtin) => onchange({ ...source, gtin })}
  />
  <Choice
    label="Lot"
    options={choices(others)}
    value={source.lot}
    onchange={(lot) => onchange({ ...source, lot })}
  />
  <Choice
    label="Date, if the barcode has one"
    options={[['', 'None'], ...choices(others.filter(({ type }) => type === 'date'))]}
    value={source.date ?? ''}
    onchange={(date) => onchange({ ...source, date: date || undefined })}
  />
</div>
