<script lang="ts">
  import type { Component } from 'svelte';
  import type { SourceKind } from '../../src-shared/label/source-kinds.ts';
  import type { SourceEditorProps } from './sources/editor.ts';
  import AskSource from './sources/AskSource.svelte';
  import CounterSource from './sources/CounterSource.svelte';
  import RandomSerialSource from './sources/RandomSerialSource.svelte';
  import SsccSource from './sources/SsccSource.svelte';
  import TodaySource from './sources/TodaySource.svelte';
  import VoicePickSource from './sources/VoicePickSource.svelte';

  type Editor<Kind extends SourceKind> = Component<SourceEditorProps<Kind>> | null;

  /** Null where a kind has nothing to set. */
  const EDITORS: { [Kind in SourceKind]: Editor<Kind> } = {
    ask: AskSource,
    today: TodaySource,
    counter: CounterSource,
    sscc: SsccSource,
    'random-serial': RandomSerialSource,
    'voice-pick': VoicePickSource,
    position: null,
  };

  const editorOf = <Kind extends SourceKind>(kind: Kind): Editor<Kind> => EDITORS[kind];

  let { source, name, onchange }: SourceEditorProps<SourceKind> = $props();

  const SourceEditor = $derived(editorOf(source.kind));
</script>

{#if SourceEditor}<SourceEditor {source} {name} {onchange} />{/if}
