<script lang="ts">
  import Checkbox from '../../widgets/Checkbox.svelte';
  import NumberField from '../../widgets/NumberField.svelte';
  import type { SourceEditorProps } from './editor.ts';

  let { source, onchange }: SourceEditorProps<'today'> = $props();
</script>

<div class="pair">
  <NumberField
    label="Add months"
    value={source.months}
    min={-600}
    max={600}
    onchange={(months) => onchange({ ...source, months })}
  />
  <NumberField
    label="Then add days"
    value={source.days}
    min={-18_000}
    max={18_000}
    onchange={(days) => onchange({ ...source, days })}
  />
</div>
<Checkbox
  label="Move on to the last day of that month"
  checked={source.endOfMonth ?? false}
  onchange={(on) => onchange({ ...source, endOfMonth: on || undefined })}
/>
