<script lang="ts">
  import { storedMesh } from '../../geometry/models/stored-mesh.ts';
  import { pieceFinishes } from '../../geometry/models/surfaces.ts';
  import type { Finish } from '../../plan/records/finish.ts';
  import type { Furniture } from '../../plan/records/furniture.ts';
  import { plan } from '../../workspace/document.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import Button from '../widgets/Button.svelte';
  import { reshape } from './change.ts';

  const { piece, meshId }: { piece: Furniture; meshId: string } = $props();
  const AT_ONCE = 3;
  let shown = $state(AT_ONCE);
  const mesh = $derived(storedMesh($plan, meshId));
  const finishes = $derived(pieceFinishes(piece, mesh));

  const setFinish = (index: number, finish: Finish): void =>
    reshape('furniture', piece.id, index ? { finishes: finishes.with(index, finish).slice(1) } : { finish });
</script>

{#each mesh.materials.slice(0, shown) as { name }, index (index)}
  <FinishField
    label={index ? `Part “${name}”` : 'Finish'}
    value={finishes[index]}
    onchange={(finish) => setFinish(index, finish)}
  />
{/each}
{#if finishes.length > shown}<Button onclick={() => (shown += 4 * AT_ONCE)}>Show more parts</Button>{/if}
