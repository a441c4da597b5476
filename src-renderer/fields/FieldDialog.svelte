<script lang="ts">
  import { untrack } from 'svelte';
  import type { Field } from '../../src-shared/label/field.ts';
  import { renameField } from '../../src-shared/label/placeholders.ts';
  import { type Source, sourceFacts, type SourceKind } from '../../src-shared/label/source-kinds.ts';
  import { isFromLedger, SOURCE_TITLES } from '../../src-shared/label/sources.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Choice from '../widgets/Choice.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { hasField, removeField } from './edit-fields.ts';
  import SourceFields from './SourceFields.svelte';

  let { field, close }: { field: Field } & Closable = $props();

  const EXAMPLES = { text: 'A12-345', date: 'YYYY-MM-DD', measure: '1.25' };

  const original = untrack(() => field);
  const exists = hasField(original.name);
  let draft = $state.raw(original);
  const set = (change: Partial<Field>) => (draft = { ...draft, ...change });

  const fault = $derived.by(() => {
    if (!/^[A-Za-z]\w{0,39}$/.test(draft.name)) return 'A name is a letter, then letters, digits or _.';
    return draft.name !== original.name && hasField(draft.name)
      ? `There is already a field ${draft.name}.`
      : undefined;
  });
  const facts = $derived(draft.source && sourceFacts(draft.source.kind));
  const sourceFault = $derived(draft.source && facts?.fault?.(draft.source));
  const sampleNote = $derived(
    draft.source && !sourceFault && facts?.sampleNote?.(draft.source, draft.sample),
  );

  /** The canvas shows a ledger field's sample, which was made for its old source. Without one it shows the new. */
  function setSource(source: Source) {
    const isStale = isFromLedger(source) && source !== original.source && draft.sample === original.sample;
    set({ source, sample: isStale ? '' : draft.sample });
  }

  function chooseSource(kind: SourceKind | 'none') {
    if (kind === 'none') return set({ source: undefined });
    const { create, type = draft.type } = sourceFacts(kind);
    const others = doc.label.fields.map(({ name }) => name).filter((name) => name !== draft.name);
    setSource(kind === original.source?.kind ? original.source : create(draft.name, others));
    set({ type });
  }

  function submit() {
    doc.edit((label) => {
      const renamed = renameField(label, original.name, draft.name);
      const fields = renamed.fields.map((other) => (other.name === draft.name ? draft : other));
      return { ...renamed, fields: exists ? fields : [...fields, draft] };
    });
    close();
  }

  function remove() {
    removeField(original.name);
    close();
  }
</script>

<Dialog title={exists ? 'Change field' : 'New field'} {close} {submit}>
  <div class="pair">
    <TextField
      label="Name"
      class="mono"
      maxlength={40}
      value={draft.name}
      data-first
      oninput={(name) => set({ name })}
    />
    <Choice
      label="Type"
      options={{ text: 'Text', date: 'Date', measure: 'Measure' }}
      value={draft.type}
      disabled={facts?.type !== undefined}
      onchange={(type) => set({ type })}
    />
  </div>
  {#if fault && draft.name}<p role="alert">{fault}</p>{/if}
  <Choice
    label="Source, where no data column fills it"
    options={{ none: 'None', ...SOURCE_TITLES }}
    value={draft.source?.kind ?? 'none'}
    onchange={chooseSource}
  />
  {#if draft.source}
    <SourceFields source={draft.source} name={original.name || draft.name} onchange={setSource} />
  {/if}
  {#if sourceFault}<p role="alert">{sourceFault}</p>{/if}
  <TextField
    label="Sample, shown while you design"
    maxlength={10_000}
    placeholder={isFromLedger(draft.source)
      ? 'Leave empty to show a number of this source'
      : EXAMPLES[draft.type]}
    value={draft.sample}
    oninput={(sample) => set({ sample })}
  />
  {#if sampleNote}<p class="muted">{sampleNote}</p>{/if}
  <Checkbox
    label="May be empty"
    checked={draft.optional ?? false}
    onchange={(on) => set({ optional: on || undefined })}
  />
  {#snippet actions()}
    {#if exists}<button type="button" class="button" onclick={remove}>Remove</button>{/if}
    <span class="grow"></span>
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button type="submit" class="button primary" disabled={(fault ?? sourceFault) !== undefined}>
      {exists ? 'Apply' : 'Add'}
    </button>
  {/snippet}
</Dialog>
