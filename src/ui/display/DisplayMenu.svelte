<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { falseColour } from '../../workspace/view/display.ts';
  import Button from '../widgets/Button.svelte';
  import Popover from '../widgets/Popover.svelte';
  import ExposureFields from './ExposureFields.svelte';
  import QualityFields from './QualityFields.svelte';
  import MarkFields from './MarkFields.svelte';
</script>

<Button
  variant="quiet"
  icon={Gauge}
  pressed={$falseColour}
  aria-label="Lux view"
  title="Lux view: colour every surface by how much light it gets"
  onclick={() => falseColour.set(!$falseColour)}
>
  Lux
</Button>
<Popover label="Picture settings" icon={SlidersHorizontal}>
  <div class="groups">
    <ExposureFields />
    <MarkFields />
    <QualityFields />
  </div>
</Popover>

<style>
  .groups {
    display: grid;
    gap: var(--space-3);
    width: 260px;
  }
  .groups > :global(* + *) {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
