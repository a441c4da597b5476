<script lang="ts">
  import { localTime } from '../../src-shared/history/entry.ts';
  import type { JobList } from '../../src-shared/scanner/jobs.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { scanner } from './scanner.svelte.ts';

  let { own, jobs, close }: Closable<void> & JobList = $props();

  /** None at first: the current job's tick, left by oversight, would pass two products. */
  let ticked = $state(scanner.choice?.jobs ?? []);

  function choose(chosen: number[]) {
    scanner.choice = chosen.length > 0 ? { jobs: chosen, insteadOf: own } : undefined;
    close();
  }
</script>

<Dialog title="Check scans against" width={800} {close} submit={() => choose([...ticked])}>
  {#if jobs.length === 0}
    <p>Nothing has been printed yet. Until then, a scan is compared with the label on screen.</p>
  {:else}
    <p>
      A scan is checked against the job that is running or last ran at this station. To check other labels,
      tick their job. Your choice ends when the next job runs.
    </p>
    <div class="list">
      <table class="table">
        <thead>
          <tr>
            <th>Job</th><th>First product</th><th>Lot</th><th>Expiry</th><th>Started</th><th>Sent to</th>
          </tr>
        </thead>
        <tbody>
          {#each jobs as { id, kind, at, target, product } (id)}
            <tr>
              <td>
                <label class="row">
                  <input type="checkbox" aria-label="Job {id}" value={id} bind:group={ticked} />
                  {id}{#if own.includes(id)}<strong>current</strong>{/if}
                </label>
              </td>
              <td class="truncate" title={product.gtin}>{product.name}</td>
              <td class="mono">{product.lot}</td>
              <td>{product.expiry}</td>
              <td>{localTime(at).slice(0, 16)}</td>
              <td class="truncate" title={target}>{kind === 'print' ? target : 'A file'}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
  {#snippet actions()}
    <button type="button" class="button" onclick={() => choose([])}>Use the current job</button>
    <button type="submit" class="button primary" disabled={ticked.length === 0}>Use the ticked jobs</button>
  {/snippet}
</Dialog>

<style>
  .list {
    max-height: 360px;
    overflow-y: auto;
  }

  td {
    max-width: 220px;
    white-space: nowrap;
  }
</style>
