<script lang="ts">
  import { largestCount } from '../../../src-shared/label/source-kinds.ts';
  import NumberField from '../../widgets/NumberField.svelte';
  import TextField from '../../widgets/TextField.svelte';
  import type { SourceEditorProps } from './editor.ts';
  import RangeFields from './RangeFields.svelte';

  let { source, onchange }: SourceEditorProps<'counter'> = $props();
</script>

<div class="pair">
  <TextField
    label="Counter’s name"
    maxlength={80}
    value={source.counter}
    oninput={(counter) => onchange({ ...source, counter })}
  />
  <TextField
    label="Text in front"
    maxlength={40}
    value={source.prefix}
    oninput={(prefix) => onchange({ ...source, prefix })}
  />
  <NumberField
    label="Digits, or 0 for no zeros in front"
    value={source.digits}
    min={0}
    max={15}
    onchange={(digits) => onchange({ ...source, digits })}
  />
  <NumberField
    label="Step"
    value={source.step}
    min={1}
    max={1_000_000}
    onchange={(step) => onchange({ ...source, step })}
  />
  <RangeFields
    range={source}
    max={largestCount(source)}
    onchange={(change) => onchange({ ...source, ...change })}
  />
</div>
<p class="muted">
  The ledger keeps the count under this name, for every label that uses it. No number is issued twice.
</p>
