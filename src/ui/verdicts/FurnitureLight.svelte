<script lang="ts">
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import PersonStanding from '@lucide/svelte/icons/person-standing';
  import { type Area, isUpright, areaRef, dismissedWith, piecesOf } from '../../advice/areas.ts';
  import { markFoundArea, setFoundTarget } from '../../advice/edits/areas.ts';

  import { nameOf } from '../../plan/lookup.ts';
  import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { judgedAreas } from '../../workspace/light/verdicts.ts';
  import { select } from '../../workspace/selection.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import { markFurniture } from '../../workspace/tools/area-tools.ts';
  import { standHere } from '../../workspace/tools/inquiry-tools.ts';
  import LightThis from '../designs/LightThis.svelte';
  import Button from '../widgets/Button.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import VerdictFacts from './VerdictFacts.svelte';

  const { piece }: { piece: Furniture } = $props();

  const NO_TASK: FurnitureKind[] = ['wall-unit', 'tall-unit', 'wardrobe', 'shelves', 'shower', 'toilet', 'rug'];
  const found = $derived($judgedAreas.filter(({ area }) => piecesOf(area).some(({ id }) => id === piece.id)));

  function setTarget(label: string, pieces: Furniture[], targetLux?: number): void {
    editor.edit(label, (draft) => setFoundTarget(draft, pieces, targetLux));
  }

  const mark = (area: Area): void => select(editStorey(`Mark ${area.name}`, (draft) => markFoundArea(draft, area)));
</script>

{#each found as { area, verdict } (area.id)}
  <Section title="Light: {area.name}">
    <VerdictFacts {verdict} />
    <div class="columns">
      <LightThis goal={areaRef(area)} name={area.name} urgent={verdict?.met === false} />
      {#if !isUpright(area)}<Button icon={PersonStanding} onclick={() => standHere(area)}>Stand here</Button>{/if}
    </div>
    <NumberField
      label="Target"
      unit="lx"
      value={area.targetLux}
      min={0}
      max={100_000}
      digits={0}
      onchange={(lux) => setTarget(`Change ${area.name}`, piecesOf(area), lux)}
      onclear={() => setTarget(`Change ${area.name}`, piecesOf(area))}
    />
    <div class="columns">
      <Button onclick={() => mark(area)}>Change the area</Button>
      <Button onclick={() => setTarget(`Do not judge ${area.name}`, piecesOf(area), 0)}>Do not judge</Button>
    </div>
  </Section>
{:else}
  {#if piece.targetLux === 0}
    <Section title="Light">
      <p class="muted">It is not judged, and gets no light of its own in a design.</p>
      <Button onclick={() => setTarget(`Judge ${nameOf(piece)}`, dismissedWith($plan, piece))}>Judge it again</Button>
    </Section>
  {:else if !NO_TASK.includes(piece.kind)}
    <Section>
      <Button icon={MousePointerClick} onclick={() => markFurniture(piece)}>Is it lit? Mark as a task area</Button>
    </Section>
  {/if}
{/each}
