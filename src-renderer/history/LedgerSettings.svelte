<script lang="ts">
  import {
    type DailyBackups,
    describeBackup,
    describeDailyBackups,
    describeMove,
    describeRecovery,
    describeRestore,
    describeStatus,
    LEAVING_WARNING,
    type LedgerStatus,
    MOST_SKIPPED,
  } from '../../src-shared/history/ledger.ts';
  import { messageOf } from '../../src-shared/refusal.ts';
  import { api } from '../bridge/api.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { history } from './history.svelte.ts';

  let status = $state.raw<LedgerStatus>();
  let daily = $state.raw<DailyBackups & { problem: string | null }>();
  let outcome = $state.raw<{ severity: 'good' | 'warning' | 'error'; lines: string[] }>();
  let skip = $state(0);
  let url = $state('');
  let busy = $state(false);
  /** What the user is being asked to confirm. */
  let asking = $state<'leave' | 'restore' | 'recover'>();

  const isFixed = $derived(status?.source === 'environment');

  async function attempt(change?: () => Promise<void>) {
    [busy, asking, outcome] = [true, undefined, undefined];
    try {
      await change?.();
      daily = await api.call('ledger.dailyBackups', null);
      status = await api.call('ledger.status', null);
      if (change) history.refresh();
    } catch (error) {
      outcome = { severity: 'error', lines: [messageOf(error)] };
    }
    busy = false;
  }

  function say(needsCare: boolean, ...lines: string[]) {
    outcome = { severity: needsCare ? 'warning' : 'good', lines };
  }

  async function move() {
    const moved = await api.call('ledger.move', url);
    say(moved.clashes > 0 || moved.needsRecovery, describeMove(moved));
    url = '';
  }

  async function backUp() {
    const saved = await api.call('ledger.backup', null);
    if (saved) say(false, describeBackup(saved, saved.name));
  }

  async function restore() {
    const restored = await api.call('ledger.restore', null);
    if (restored) say(restored.needsRecovery, describeRestore(restored));
  }

  async function recover() {
    const recovered = await api.call('ledger.recover', skip > 0 ? skip : null);
    say(recovered.lost !== null, ...describeRecovery(recovered));
    skip = 0;
  }

  const turnDaily = (isOn: boolean) =>
    attempt(async () => void (await api.call('ledger.dailyBackups', isOn)));

  /** The ledger is at the foot of a dialog that scrolls. */
  const reveal = (element: HTMLElement) => element.scrollIntoView({ block: 'nearest' });

  void attempt();
</script>

<p class="row selectable">
  {#if status?.problem}<SeverityIcon severity="error" />{/if}
  <span class="grow">{status ? describeStatus(status) : busy ? 'Asking the ledger…' : ''}</span>
</p>
{#if outcome}
  <div class="row note selectable" role="alert" {@attach reveal}>
    <SeverityIcon severity={outcome.severity} />
    <div class="stack grow">
      {#each outcome.lines as line (line)}<p>{line}</p>{/each}
    </div>
  </div>
{/if}
{#if asking === 'restore'}
  <div class="stack note" {@attach reveal}>
    <p role="alert">
      The backup takes the ledger’s place{status?.kind === 'postgresql' ? ', for every station' : ''}. Later
      runs and voidings leave the history. Quietzone keeps a copy of the ledger as it is now.
      {#if daily?.days.length}The daily backups are in <span class="selectable">{daily.folder}</span>.{/if}
    </p>
    <div class="row">
      <button type="button" class="button" onclick={() => (asking = undefined)}>Keep the ledger</button>
      <button type="button" class="button" onclick={() => attempt(restore)}>Choose the backup…</button>
    </div>
  </div>
{:else if asking === 'recover'}
  <div class="stack note" {@attach reveal}>
    <p role="alert">
      Every counter moves past the last number that this station knows of. If labels with higher numbers may
      exist, skip more. If you have a newer backup, restore it first.
    </p>
    <NumberField
      label="Further numbers to skip"
      value={skip}
      min={0}
      max={MOST_SKIPPED}
      onchange={(count) => (skip = count)}
    />
    <div class="row">
      <button type="button" class="button" onclick={() => (asking = undefined)}>Not now</button>
      <button type="button" class="button primary" onclick={() => attempt(recover)}>
        Recover the ledger
      </button>
    </div>
  </div>
{:else}
  <div class="row">
    <button type="button" class="button" disabled={busy} onclick={() => attempt(backUp)}>Back up…</button>
    <button type="button" class="button" disabled={busy} onclick={() => (asking = 'restore')}>
      Restore…
    </button>
    <button
      type="button"
      class="button"
      class:primary={status?.needsRecovery}
      disabled={busy}
      onclick={() => (asking = 'recover')}
    >
      Recover…
    </button>
  </div>
{/if}
{#if daily}
  <Checkbox label="Keep a daily backup" checked={daily.isOn} onchange={turnDaily} />
  {#if daily.isOn && daily.problem}
    <p class="row">
      <SeverityIcon severity="warning" /><span class="grow">The last try failed. {daily.problem}</span>
    </p>
  {/if}
  <p class="muted">{describeDailyBackups(daily)}</p>
{/if}
{#if isFixed}
  <p class="muted">The server is set by QUIETZONE_DATABASE_URL.</p>
{:else}
  <TextField
    label={status?.source
      ? 'Another database URL'
      : 'Database URL, for stations that share a PostgreSQL server'}
    type="password"
    placeholder="postgres://user:password@host/database"
    maxlength={4000}
    value={url}
    oninput={(text) => (url = text)}
  />
{/if}
{#if asking === 'leave'}
  <p class="row" role="alert">
    <SeverityIcon severity="warning" /><span class="grow">{LEAVING_WARNING}</span>
  </p>
  <div class="row">
    <button type="button" class="button" onclick={() => (asking = undefined)}>Stay on the server</button>
    <button type="button" class="button" onclick={() => attempt(() => api.call('ledger.leave', null))}>
      Leave even so
    </button>
  </div>
{:else}
  <div class="row">
    <button
      type="button"
      class="button"
      disabled={busy || !(url.trim() || status?.source)}
      onclick={() => attempt(move)}
    >
      Move to the server
    </button>
    {#if status?.kind === 'postgresql' && !isFixed}
      <button type="button" class="button" disabled={busy} onclick={() => (asking = 'leave')}>
        Leave the server…
      </button>
    {/if}
  </div>
{/if}

<style>
  span,
  p {
    overflow-wrap: anywhere;
  }

  .note {
    align-items: start;
    padding: 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>
