<script lang="ts">
  import { sky } from '../../workspace/home.ts';
  import { brightenStops, ev100, lockedEv100, whiteBalanceK } from '../../workspace/view/exposure.ts';
  import Slider from '../widgets/Slider.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const locked = $derived($lockedEv100 !== null);
</script>

<div class="stack" role="group" aria-label="Exposure">
  {#if locked}
    <!-- A lower exposure value is a brighter picture. -->
    <Slider
      label="Brightness"
      value={-$ev100}
      min={-17}
      max={0}
      step={0.1}
      text="EV {$ev100.toFixed(1)}"
      oninput={(value) => lockedEv100.set(-value)}
    />
  {:else}
    <Slider
      label="Brightness"
      value={$brightenStops}
      min={-3}
      max={3}
      step={0.1}
      text="Automatic, EV {$ev100.toFixed(1)}"
      oninput={(value) => brightenStops.set(value)}
    />
  {/if}
  <Toggle label="Lock the exposure" checked={locked} onchange={(lock) => lockedEv100.set(lock ? $ev100 : null)} />
  <p class="small muted">Lock it to compare two designs: more light then always looks brighter.</p>
  <Slider
    label="White balance"
    value={$whiteBalanceK}
    min={2500}
    max={6500}
    step={100}
    text="{$whiteBalanceK} K looks white{$sky ? ' by lamplight' : ''}"
    oninput={(value) => whiteBalanceK.set(value)}
  />
</div>
