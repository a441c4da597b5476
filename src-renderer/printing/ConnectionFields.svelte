<script lang="ts">
  import { addressOf } from '../../src-shared/printing/address.ts';
  import type { Connection, FoundPrinter } from '../../src-shared/printing/profile.ts';
  import Choice from '../widgets/Choice.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import TextField from '../widgets/TextField.svelte';

  interface Props {
    connection: Connection;
    /** The title of the printer's language. */
    language: string;
    /** Undefined while they are being looked for. */
    found: FoundPrinter[] | undefined;
    onchange: (connection: Connection) => void;
  }

  let { connection, language, found, onchange }: Props = $props();

  const kinds = $derived({
    tcp: `Network, ${language}`,
    usb: `USB, ${language}`,
    raw: `Installed printer, raw ${language}`,
    system: 'Installed printer, through its driver',
    file: `${language} files`,
  });

  /** What this computer offers for one kind of connection. */
  const offered = (kind: Connection['kind']): FoundPrinter[] =>
    (found ?? []).flatMap(({ name, connection: at }) => {
      if (at.kind === 'system' && kind === 'raw') return { name, connection: { kind, queue: at.queue } };
      return at.kind === kind ? { name, connection: at } : [];
    });

  function firstOf(kind: Connection['kind']): Connection {
    if (kind === 'tcp') return { kind, host: '', port: 9100, waitForClose: true };
    if (kind === 'file') return { kind };
    return (
      offered(kind)[0]?.connection ??
      (kind === 'usb' ? { kind, vendorId: 0, productId: 0 } : { kind, queue: '' })
    );
  }

  const address = $derived(addressOf(connection));
  const choices = $derived(offered(connection.kind));
  const isBlank = $derived(connection.kind === 'usb' ? connection.vendorId === 0 : address.endsWith(':'));
  const options = $derived.by(() => {
    const listed = choices.map(({ name, connection: at }): [string, string] => [
      addressOf(at),
      at.kind === 'usb' && at.serialNumber ? `${name} (${at.serialNumber})` : name,
    ]);
    if (listed.some(([value]) => value === address)) return listed;
    const blank = found === undefined ? 'Looking…' : listed.length > 0 ? 'Choose one' : 'None was found';
    return [[address, isBlank ? blank : address] as const, ...listed];
  });

  function pick(value: string) {
    const choice = choices.find((choice) => addressOf(choice.connection) === value);
    if (choice) onchange(choice.connection);
  }
</script>

<div class="pair">
  <Choice
    label="Connection"
    options={kinds}
    value={connection.kind}
    onchange={(kind) => onchange(firstOf(kind))}
  />
  {#if connection.kind === 'tcp'}
    {@const tcp = connection}
    <div class="address">
      <TextField
        label="Host"
        placeholder="Such as: 192.168.1.50"
        value={tcp.host}
        oninput={(host) => onchange({ ...tcp, host })}
      />
      <NumberField
        label="Port"
        value={tcp.port}
        min={1}
        max={65_535}
        onchange={(port) => onchange({ ...tcp, port })}
      />
    </div>
  {:else if connection.kind === 'file'}
    <TextField
      label="Folder"
      readonly
      value={connection.folder ?? '“printed”, in Quietzone’s folder'}
      oninput={() => undefined}
    />
  {:else}
    <Choice label="Printer" {options} value={address} onchange={pick} />
  {/if}
</div>

<style>
  .address {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 64px;
    gap: 8px;
  }
</style>
