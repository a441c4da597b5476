<script lang="ts">
  import type { Sheet } from '../../src-shared/label/label.ts';
  import CountField from '../widgets/CountField.svelte';

  let { sheet, place = $bindable() }: { sheet: Sheet; place: number | undefined } = $props();
</script>

<CountField label="First place on the sheet" max={sheet.columns * sheet.rows} bind:value={place} />
