<script lang="ts">
  import { largestSerialReference } from '../../../src-shared/label/source-kinds.ts';
  import NumberField from '../../widgets/NumberField.svelte';
  import TextField from '../../widgets/TextField.svelte';
  import type { SourceEditorProps } from './editor.ts';
  import RangeFields from './RangeFields.svelte';

  let { source, onchange }: SourceEditorProps<'sscc'> = $props();
</script>

<div class="pair">
  <NumberField
    label="Extension digit"
    value={source.extension}
    min={0}
    max={9}
    onchange={(extension) => onchange({ ...source, extension })}
  />
  <TextField
    label="GS1 Company Prefix"
    class="mono"
    inputmode="numeric"
    maxlength={12}
    value={source.companyPrefix}
    oninput={(companyPrefix) => onchange({ ...source, companyPrefix: companyPrefix.trim() })}
  />
  <RangeFields
    range={source}
    max={largestSerialReference(source)}
    onchange={(change) => onchange({ ...source, ...change })}
  />
</div>
<p class="muted">
  The ledger keeps the count for this digit and prefix, whichever label uses them. If other software has
  issued SSCCs, start past its last.
</p>
