<script lang="ts">
  import type { NumberRange } from '../../../src-shared/label/source-kinds.ts';
  import NumberField from '../../widgets/NumberField.svelte';

  interface Props {
    range: NumberRange;
    max: number;
    onchange: (change: Partial<NumberRange>) => void;
  }

  let { range, max, onchange }: Props = $props();
</script>

<NumberField
  label="First number"
  value={range.first}
  min={0}
  {max}
  onchange={(first) => onchange({ first })}
/>
<NumberField
  label="Last number"
  value={Math.min(range.last ?? max, max)}
  min={0}
  {max}
  onchange={(last) => onchange({ last: last === max ? undefined : last })}
/>
