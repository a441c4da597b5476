<script lang="ts">
  import TextField from '../../widgets/TextField.svelte';
  import { captionOf } from '../caption.ts';
  import type { SourceEditorProps } from './editor.ts';

  let { source, name, onchange }: SourceEditorProps<'ask'> = $props();
</script>

<TextField
  label="What to ask"
  maxlength={200}
  placeholder={captionOf(name)}
  value={source.prompt}
  oninput={(prompt) => onchange({ ...source, prompt })}
/>
