<script lang="ts">
  import { withdrawAcceptance } from '../../src-shared/label/accepted.ts';
  import type { Label } from '../../src-shared/label/label.ts';
  import { PROFILE_TITLES } from '../../src-shared/label/profiles.ts';
  import { doc } from '../label/document.svelte.ts';
  import { objectTitle } from '../objects/describe.ts';
  import Choice from '../widgets/Choice.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import DensityField from './DensityField.svelte';
  import StockFields from './StockFields.svelte';

  const set = (change: Partial<Label>, run?: string) => doc.edit((label) => ({ ...label, ...change }), run);
</script>

<Section title="Label">
  <TextField
    label="Name"
    maxlength={200}
    value={doc.label.name}
    oninput={(name) => set({ name }, doc.typing('name'))}
  />
  <StockFields label={doc.label} onchange={set} />
</Section>
<Section title="Printing">
  <DensityField dpi={doc.label.dpi} onchange={(dpi) => set({ dpi })} />
  <Choice
    label="Preflight profile"
    options={PROFILE_TITLES}
    value={doc.label.profile}
    onchange={(profile) => set({ profile })}
  />
</Section>
{#if doc.label.accepted?.length}
  <!-- All of them, since the Problems panel has only those that the label breaches with the values in view. -->
  <Section title="Accepted stops">
    <ul class="stack" aria-label="Accepted stops">
      {#each doc.label.accepted as accepted (accepted)}
        {@const object = doc.label.objects.find(({ id }) => id === accepted.objectId)}
        <li class="row">
          <p class="grow selectable">
            {accepted.reason}<br />
            <span class="muted">
              {object ? `${objectTitle(object)}, ` : ''}{accepted.code}: {accepted.breach}
            </span>
          </p>
          <button
            type="button"
            class="button small"
            onclick={() => doc.edit((label) => withdrawAcceptance(label, accepted))}
          >
            Withdraw
          </button>
        </li>
      {/each}
    </ul>
  </Section>
{/if}

<style>
  li {
    align-items: start;
    overflow-wrap: anywhere;
  }
</style>
