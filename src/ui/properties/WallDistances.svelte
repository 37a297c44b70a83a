<script lang="ts">
  import { along2, dot2, left2, type Vec2, type Xy } from '../../plan/vector.ts';
  import { locate } from '../../report/locate.ts';
  import { geometry } from '../../workspace/home.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import LengthField from '../widgets/LengthField.svelte';

  const { point, onchange }: { point: Xy; onchange: (place: Vec2) => void } = $props();

  /** East-west first, so that the fields do not swap places as the nearer wall changes. */
  const measures = $derived(
    locate($activeStorey, $geometry, point).measures.toSorted((a, b) => Math.abs(b.normal[0]) - Math.abs(a.normal[0])),
  );

  /** Slides along the other wall, which keeps the distance from that one. */
  function setDistance(index: number, distanceM: number): void {
    const along = left2(measures[1 - index].normal);
    onchange(along2(point, along, (distanceM - measures[index].distanceM) / dot2(along, measures[index].normal)));
  }
</script>

<div class="columns">
  {#each measures as { name, distanceM }, index (index)}
    <LengthField label="From {name}" value={distanceM} max={100} onchange={(metres) => setDistance(index, metres)} />
  {/each}
</div>
