<script lang="ts">
  import Choice from '../../widgets/Choice.svelte';
  import NumberField from '../../widgets/NumberField.svelte';
  import type { SourceEditorProps } from './editor.ts';

  let { source, onchange }: SourceEditorProps<'random-serial'> = $props();
</script>

<div class="pair">
  <NumberField
    label="Length"
    value={source.length}
    min={10}
    max={20}
    onchange={(length) => onchange({ ...source, length })}
  />
  <Choice
    label="Characters"
    options={{ 'letters-and-digits': 'Capitals and digits', digits: 'Digits' }}
    value={source.characters}
    onchange={(characters) => onchange({ ...source, characters })}
  />
</div>
<p class="muted">Unguessable, as the EU FMD requires, and never repeated. The ledger records each one.</p>
