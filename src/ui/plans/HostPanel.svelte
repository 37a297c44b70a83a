<script lang="ts">
  import { encode } from 'uqr';
  import { pairingUrl, spacedCode } from '../../storage/link/protocol.ts';
  import { invitation, linkState } from '../../workspace/link/link.ts';
  import { rejoinLink, unpairAll } from '../../workspace/link/pairing.ts';
  import Button from '../widgets/Button.svelte';
  import { linkText } from './link-text.ts';

  /** The standard's quiet zone is four modules. */
  function qrShape(text: string): { size: number; path: string } {
    const { size, data } = encode(text, { ecc: 'M', border: 4 });
    return { size, path: data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('') };
  }
</script>

{#if $invitation && $linkState.kind !== 'aside'}
  {@const { addresses, port, code, fingerprint } = $invitation}
  {@const [address, ...others] = addresses}
  <div class="invitation row wrap">
    <ol class="grow">
      {#if address}
        <li>
          On the headset, on the same Wi-Fi, open the browser at
          <strong>{address}:{port}</strong>
        </li>
        <li>
          It warns once that the connection is not private. That is because this computer made its own certificate.
          Choose <b>Advanced</b>, then <b>Proceed</b>.
        </li>
      {:else}
        <li>This computer is on no network. Join one and reload, or use a USB cable as below.</li>
      {/if}
      <li>Type the pairing code <strong data-pairing-code>{spacedCode(code)}</strong></li>
    </ol>
    {#if address}
      {@const { size, path } = qrShape(pairingUrl(address, port, code))}
      <figure>
        <svg viewBox="0 0 {size} {size}" role="img" aria-label="QR code of the address and the pairing code">
          <path d={path} />
        </svg>
        <figcaption class="muted small">Or scan this: it has both.</figcaption>
      </figure>
    {/if}
  </div>
  <details>
    <summary>If it does not connect</summary>
    <ul class="muted">
      {#if others.length}<li>Try {others.map((other) => `${other}:${port}`).join(' or ')}.</li>{/if}
      <li>Let port {port} through this computer’s firewall. A guest Wi-Fi often keeps devices apart.</li>
      <li>
        With a USB cable and the headset in developer mode, run <code>adb reverse tcp:{port} tcp:{port}</code> and open
        <code>localhost:{port}</code> on the headset.
      </li>
      <li>The certificate’s SHA-256 fingerprint is <code>{fingerprint}</code>.</li>
    </ul>
  </details>
{/if}
<div class="row wrap">
  <p class={['grow', $linkState.kind === 'linked' ? 'good' : 'muted']}>{linkText($linkState)}</p>
  {#if $linkState.kind === 'aside'}
    <Button variant="primary" onclick={rejoinLink}>Link this tab instead</Button>
  {:else}
    <Button disabled={$linkState.kind === 'connecting'} onclick={unpairAll}>Unpair all and make a new code</Button>
  {/if}
</div>

<style>
  .invitation {
    align-items: flex-start;
    gap: var(--space-5);
  }
  ol,
  ul {
    padding-left: var(--space-5);
  }
  ol {
    min-width: 240px;
  }
  li {
    margin-top: var(--space-2);
  }
  strong {
    display: block;
    color: var(--accent);
    font-size: 28px;
    font-weight: 600;
    user-select: all;
  }
  figure {
    text-align: center;
  }
  svg {
    display: block;
    width: 185px;
    margin-bottom: var(--space-1);
    border-radius: var(--radius);
    background: white;
    shape-rendering: crispEdges;
  }
  summary {
    cursor: pointer;
  }
  code {
    color: var(--text);
    overflow-wrap: anywhere;
  }
</style>
