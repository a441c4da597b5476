<script lang="ts">
  import { hasOwnSize, type LabelObject } from '../../src-shared/label/objects.ts';
  import { LIMITS } from '../../src-shared/limits.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { doc } from '../label/document.svelte.ts';
  import { ALIGN_COMMANDS, ARRANGE, DISTRIBUTE_COMMANDS } from '../objects/arrange-commands.ts';
  import { objectTitle } from '../objects/describe.ts';
  import { editorOf } from '../objects/object-editors.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import TextField from '../widgets/TextField.svelte';

  /** Absent where several are selected. */
  let { object }: { object?: LabelObject } = $props();

  const LEAST_MM = 0.05;
  const commands = $derived([
    ...ALIGN_COMMANDS,
    ...(object ? [] : DISTRIBUTE_COMMANDS),
    ARRANGE.turnRight,
    ARRANGE.lock,
  ]);
</script>

<div class="commands">
  {#each commands as command (command)}<CommandButton {command} />{/each}
</div>
{#if object}
  {@const disabled = object.locked}
  <div class="pair">
    <LengthField
      label="Left"
      value={object.x}
      min={-LIMITS.labelSideMm}
      {disabled}
      onchange={(x) => doc.update(object, { x })}
    />
    <LengthField
      label="Top"
      value={object.y}
      min={-LIMITS.labelSideMm}
      {disabled}
      onchange={(y) => doc.update(object, { y })}
    />
    {#if hasOwnSize(object)}
      {@const { sides } = editorOf(object.type)}
      <LengthField
        label={sides?.width ?? 'Width'}
        value={object.width}
        min={LEAST_MM}
        {disabled}
        onchange={(width) => doc.update(object, { width })}
      />
      <LengthField
        label={sides?.height ?? 'Height'}
        value={object.height}
        min={LEAST_MM}
        {disabled}
        onchange={(height) => doc.update(object, { height })}
      />
    {/if}
  </div>
  <TextField
    label="Name"
    maxlength={200}
    placeholder={objectTitle(object)}
    value={object.name ?? ''}
    oninput={(name) => doc.update(object, { name: name || undefined }, doc.typing(`name ${object.id}`))}
  />
{/if}

<style>
  .commands {
    display: grid;
    grid-template-columns: repeat(8, minmax(0, 1fr));
  }
</style>
