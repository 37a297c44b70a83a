<script lang="ts">
  import { CODE_DIGITS } from '../../storage/link/protocol.ts';
  import { linkState } from '../../workspace/link/link.ts';
  import { pairWithCode, rejoinLink } from '../../workspace/link/pairing.ts';
  import Button from '../widgets/Button.svelte';
  import { linkText } from './link-text.ts';

  const id = $props.id();
  let typed = $state('');
  const code = $derived(typed.replace(/\D/g, ''));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    pairWithCode(code);
    typed = '';
  }
</script>

{#if $linkState.kind === 'unpaired'}
  <form class="stack" onsubmit={submit}>
    <label for={id}>Pairing code</label>
    <input
      {id}
      type="text"
      inputmode="numeric"
      autocomplete="off"
      bind:value={typed}
      {@attach (field) => field.focus()}
    />
    {#if $linkState.problem}<p class="bad" role="alert">{$linkState.problem}</p>{/if}
    <p class="muted">The desktop shows its {CODE_DIGITS} digits under “Headset link”, in the top bar.</p>
    <Button type="submit" variant="primary" disabled={code.length !== CODE_DIGITS}>Pair</Button>
  </form>
{:else}
  <p class={{ good: $linkState.kind === 'linked' }}>{linkText($linkState)}</p>
  {#if $linkState.kind === 'aside'}<Button variant="primary" onclick={rejoinLink}>Follow the desktop again</Button>{/if}
{/if}

<style>
  form {
    --control: 48px;
  }
  input {
    font-size: 28px;
    letter-spacing: 0.2em;
    text-align: center;
  }
</style>
