<script lang="ts">
  import { formatWatts } from '../../advice/checks/wiring.ts';
  import { formatMoney } from '../../advice/loads.ts';
  import type { Design } from '../../advice/design/design.ts';
  import { counted } from '../../plan/text.ts';
  import Facts from '../widgets/Facts.svelte';
  import Status from '../widgets/Status.svelte';

  const { design }: { design: Design } = $props();

  const { verdicts, lighting, cost } = $derived(design);
  const missed = $derived(verdicts.filter(({ met }) => !met).length);
  const removed = $derived(lighting.removed.filter(({ list }) => list === 'fixtures').length);
  const money = (amount: number): string => formatMoney(amount, cost.currency);
  const facts = $derived<[string, string][]>([
    ['New lights', `${lighting.fixtures.length}${removed ? `, in place of ${removed}` : ''}`],
    ['New wiring points', String(design.newPoints)],
    ['At full output', formatWatts(design.watts)],
    [
      'To run a year',
      cost.energyPerYear === undefined ? `${Math.round(design.kwhPerYear)} kWh` : money(cost.energyPerYear),
    ],
    cost.purchase === undefined || cost.unpriced.length
      ? ['To buy and fit, at a guess', `about € ${design.roughEuros}`]
      : ['To buy and fit', money(cost.purchase)],
  ]);
</script>

<p class="row">
  <Status met={!missed} />
  {#if missed}
    {missed} of {counted(verdicts.length, 'place')} {missed === 1 ? 'falls' : 'fall'} short
  {:else}
    {verdicts.length > 1 ? `All ${verdicts.length} places are` : 'It is'} well lit
  {/if}
</p>
<Facts {facts} />
