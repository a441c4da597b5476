<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Settings2 from '@lucide/svelte/icons/settings-2';
  import type { Field } from '../../src-shared/label/field.ts';
  import { usedFields } from '../../src-shared/label/placeholders.ts';
  import { SOURCE_KINDS } from '../../src-shared/label/source-kinds.ts';
  import { describeSource, isAutomatic, isFromLedger } from '../../src-shared/label/sources.ts';
  import { isError } from '../../src-shared/problem.ts';
  import { showDialog } from '../frame/dialogs.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import { preview } from '../label/preview.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import TextInput from '../widgets/TextInput.svelte';
  import { hasField, updateField } from './edit-fields.ts';
  import FieldDialog from './FieldDialog.svelte';

  const EXAMPLES = { text: 'Sample', date: 'YYYY-MM-DD', measure: '1.25' };

  /** Named in a barcode or a text, but not yet on the list. */
  const missing = $derived(usedFields(doc.label).filter((name) => !hasField(name)));
  const faulty = $derived(new Set(preview.problems.filter(isError).map(({ field }) => field)));

  const edit = (field: Field) => showDialog(FieldDialog, { field });
  const add = (name = '') => edit({ name, type: 'text', sample: '' });
</script>

<section>
  <header class="row">
    <h2 class="grow">Fields</h2>
    <IconButton icon={Plus} title="Add a field" onclick={() => add()} />
  </header>
  <ul>
    {#each doc.label.fields as field (field.name)}
      {@const { name, type, sample, source } = field}
      {@const picked = Object.hasOwn(preview.values, name) ? preview.values[name] : undefined}
      {@const isWorkedOut = isAutomatic(field) && !isFromLedger(source)}
      <li>
        <label class="field">
          <span class="row">
            <span class="mono truncate">{name}</span>
            {#if source && isAutomatic(field) && picked === undefined}
              <span class="source" title={describeSource(field)}>{SOURCE_KINDS[source.kind].tag}</span>
            {/if}
          </span>
          <TextInput
            aria-label="Sample of {name}"
            aria-invalid={faulty.has(name)}
            maxlength={10_000}
            placeholder={isAutomatic(field) ? describeSource(field) : EXAMPLES[type]}
            disabled={picked !== undefined || isWorkedOut}
            value={picked ?? (isWorkedOut ? '' : sample)}
            oninput={(text) => updateField(name, { sample: text }, doc.typing(`sample ${name}`))}
          />
        </label>
        <IconButton icon={Settings2} title="Change {name}" onclick={() => edit(field)} />
      </li>
    {/each}
    {#each missing.slice(0, 5) as name (name)}
      <li>
        <button class="button" onclick={() => add(name)}>
          <span class="truncate">Add the field {name}</span>
        </button>
      </li>
    {/each}
    {#if doc.label.fields.length + missing.length === 0}
      <li class="muted">
        <p>
          Type <code>&lbrace;lot&rbrace;</code> in a barcode and in a text, and both show one value that can change
          from label to label.
        </p>
      </li>
    {/if}
  </ul>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    max-height: 55%;
    border-top: 1px solid var(--line);
  }

  header {
    padding: 6px 8px 2px 16px;
  }

  ul {
    display: grid;
    gap: 8px;
    padding: 0 8px 16px 16px;
    overflow-y: auto;
  }

  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 2px;
  }

  /* A row's value cannot be changed here, but is there to be read. */
  li :global(.input:disabled) {
    background: none;
    box-shadow: inset 0 0 0 1px var(--line);
    color: var(--ink-muted);
    opacity: 1;
  }

  .source {
    padding: 0 5px;
    border-radius: 8px;
    background: var(--accent-soft);
    color: var(--accent-ink);
  }
</style>
