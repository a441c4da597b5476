<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { onMount } from 'svelte';
  import { addressOf, bypassesDriver } from '../../src-shared/printing/address.ts';
  import { headDensity } from '../../src-shared/printing/density.ts';
  import { languageOf, LANGUAGES } from '../../src-shared/printing/languages.ts';
  import { turnedSize } from '../../src-shared/geometry.ts';
  import type { Connection, FoundPrinter, PrinterProfile } from '../../src-shared/printing/profile.ts';
  import { Refusal } from '../../src-shared/refusal.ts';
  import { api } from '../bridge/api.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { Attempt } from './attempt.svelte.ts';
  import AttemptFailure from './AttemptFailure.svelte';
  import ConnectionFields from './ConnectionFields.svelte';
  import ListAndDetail from './ListAndDetail.svelte';
  import { printers } from './printers.svelte.ts';
  import ProfileFields from './ProfileFields.svelte';

  let { close }: Closable = $props();

  const BLANK: PrinterProfile = {
    name: '',
    connection: { kind: 'tcp', host: '', port: 9100, waitForClose: true },
    dpi: 203.2,
    rotation: 0,
    offsetX: 0,
    offsetY: 0,
    barReduction: 0,
  };

  const attempt = new Attempt();
  /** The profile that is being edited, as it is saved. */
  let saved = $state.raw(printers.chosen);
  let draft = $state.raw(printers.chosen ?? BLANK);
  let found = $state.raw<FoundPrinter[]>();
  let note = $state('');

  const language = $derived(LANGUAGES[languageOf(draft)].title);

  const change = (changes: Partial<PrinterProfile>) => (draft = { ...draft, ...changes });

  function show(profile?: PrinterProfile) {
    [saved, draft, note] = [profile, profile ?? BLANK, ''];
  }

  onMount(async () => (found = await api.call('printers.find', null).catch(() => [])));

  async function connect(connection: Connection) {
    const isDirect = bypassesDriver(connection);
    if (isDirect !== bypassesDriver(draft.connection))
      change({ dpi: isDirect ? headDensity(draft.dpi) : Math.floor(draft.dpi) });
    change({ connection });
    if (connection.kind !== 'system' || connection.queue === '') return;
    const dpi = await api.call('printers.density', connection.queue).catch(() => null);
    if (dpi !== null && draft.connection === connection) change({ dpi });
  }

  function missingOf({ connection }: PrinterProfile): string | undefined {
    if (connection.kind === 'tcp')
      return connection.host.trim() ? undefined : 'Give the printer’s host name or address.';
    if (connection.kind === 'file') return undefined;
    const isChosen = connection.kind === 'usb' ? connection.vendorId !== 0 : connection.queue !== '';
    return isChosen
      ? undefined
      : 'Choose the printer. If it is not listed, connect or install it, and open this again.';
  }

  /** Nothing that was typed is lost by turning to something else. */
  async function save(): Promise<void> {
    if (draft === (saved ?? BLANK)) return;
    const missing = missingOf(draft);
    if (missing) throw new Refusal('usage', missing);
    const name =
      draft.name.trim() || addressOf(draft.connection).replace(/^\w+:\/*/, '') || `${language} files`;
    printers.take(await api.call('printers.save', { profile: { ...draft, name }, replacing: saved?.name }));
    printers.name = name;
    show(printers.chosen);
  }

  const turnTo = (name?: string) =>
    attempt.run(async () => {
      if (saved || !missingOf(draft)) await save();
      show(printers.all.find((profile) => profile.name === name));
    });

  const remove = (name: string) =>
    attempt.run(async () => {
      printers.take(await api.call('printers.remove', name));
      show(printers.chosen);
    });

  const test = () =>
    attempt.run(async () => {
      await save();
      if (!saved) throw new Refusal('usage', missingOf(draft) ?? '');
      const { width, height } = turnedSize(doc.label.sheet ?? doc.label, saved.rotation);
      await api.call('printers.test', { printer: saved.name, size: { width, height } });
      note = 'The test page was sent.';
    });
</script>

<Dialog title="Printers" width={780} {close} submit={() => attempt.run(() => save().then(() => close()))}>
  <AttemptFailure {attempt} />
  <ListAndDetail
    label="Printers"
    items={printers.all}
    lines={({ name, connection }) => [name, addressOf(connection)]}
    current={saved}
    onpick={({ name }) => turnTo(name)}
  >
    {#snippet footer()}
      {#if saved}
        <button type="button" class="button" onclick={() => turnTo()}><Plus size={16} />Add a printer</button>
      {:else}
        <p class="muted">
          A new printer. Say how it is connected and which print head it has, then print its test page.
        </p>
      {/if}
    {/snippet}
    <TextField
      label="Name"
      placeholder="Such as: Line 2"
      maxlength={300}
      data-first
      value={draft.name}
      oninput={(name) => change({ name })}
    />
    <ConnectionFields {language} connection={draft.connection} {found} onchange={connect} />
    <ProfileFields profile={draft} {change} />
  </ListAndDetail>
  {#snippet actions()}
    {#if saved}
      {@const { name } = saved}
      <button type="button" class="button" onclick={() => remove(name)}>Remove</button>
    {/if}
    <span class="grow muted" role="status">{note}</span>
    <button type="button" class="button" disabled={attempt.isBusy} onclick={test}>Print test page</button>
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button type="submit" class="button primary">Save</button>
  {/snippet}
</Dialog>
