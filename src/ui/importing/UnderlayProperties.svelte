<script lang="ts">
  import BrickWall from '@lucide/svelte/icons/brick-wall';
  import Move from '@lucide/svelte/icons/move';
  import Ruler from '@lucide/svelte/icons/ruler';
  import { planFromUnderlay } from '../../import/drawings/drawing.ts';
  import { layersNamedForWalls } from '../../import/drawings/layer-names.ts';
  import { scaleUnderlay, turnUnderlay } from '../../import/drawings/scale.ts';
  import { updateRecord } from '../../plan/edits/records.ts';
  import type { Underlay } from '../../plan/records/underlay.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { startDrawingWalls } from '../../workspace/tools/wall-tools.ts';
  import { startMovingUnderlay, startScaling } from '../../workspace/tools/underlay-tools.ts';
  import { layersOf, showUnderlay, turnLinesIntoWalls } from '../../workspace/underlays.ts';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Slider from '../widgets/Slider.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { underlay }: { underlay: Underlay } = $props();
  const { id, position, size, hiddenLayers = [] } = $derived(underlay);
  const layers = $derived(layersOf($plan, underlay).flatMap(({ name, lines }) => (lines.length ? [name] : [])));
  const otherLayers = $derived.by(() => {
    const wallLayers = new Set(layersNamedForWalls(layersOf($plan, underlay)).map(({ name }) => name));
    return layers.filter((name) => !wallLayers.has(name));
  });

  const set = (fields: Partial<Underlay>): void => change('underlays', id, fields);

  function setWidth(widthM: number): void {
    try {
      const corner = planFromUnderlay(underlay, [size[0], 0]);
      editor.edit('Scale the drawing', (draft) => scaleUnderlay(draft, id, position, corner, widthM));
      showUnderlay(id);
    } catch (error) {
      notifyError(error);
    }
  }
</script>

<Section>
  {#if underlay.unscaled}<p class="doubt">Its scale is a guess. Set it by a length that you know.</p>{/if}
  <Button variant={underlay.unscaled ? 'primary' : 'plain'} icon={Ruler} onclick={() => startScaling(id)}>
    Scale by a known length
  </Button>
  <Button icon={BrickWall} onclick={startDrawingWalls}>Draw walls over it</Button>
  {#if layers.length}<Button onclick={() => turnLinesIntoWalls(underlay)}>Turn the shown lines into walls</Button>{/if}
  <Toggle label="Show it" checked={!underlay.hidden} onchange={(shown) => set({ hidden: shown ? undefined : true })} />
  <Slider
    label="Strength"
    value={underlay.opacity}
    min={0.1}
    text="{Math.round(underlay.opacity * 100)} %"
    oninput={(opacity) => editor.drag('Fade the drawing', (draft) => updateRecord(draft, 'underlays', id, { opacity }))}
    onchange={() => editor.endGesture()}
  />
</Section>
<Section title="Size and place">
  <div class="columns">
    <LengthField
      label="Whole width"
      value={size[0] * underlay.metresPerUnit}
      min={0.1}
      max={2000}
      onchange={setWidth}
    />
    <NumberField
      label="Turned by"
      unit="°"
      value={underlay.rotation}
      min={-360}
      max={360}
      onchange={(degrees) => editor.edit('Turn the drawing', (draft) => turnUnderlay(draft, id, degrees))}
    />
  </div>
  <div class="columns">
    <LengthField label="East" value={position[0]} onchange={(x) => set({ position: [x, position[1]] })} />
    <LengthField label="North" value={position[1]} onchange={(y) => set({ position: [position[0], y] })} />
  </div>
  <Button icon={Move} onclick={() => startMovingUnderlay(id)}>Move it by dragging</Button>
</Section>
{#if layers.length}
  <Section title="Layers">
    {#if otherLayers.length}<Button onclick={() => set({ hiddenLayers: otherLayers })}>Show only the walls</Button>{/if}
    {#each layers as name (name)}
      <Toggle
        label={name}
        checked={!hiddenLayers.includes(name)}
        onchange={(shown) =>
          set({ hiddenLayers: shown ? hiddenLayers.filter((other) => other !== name) : [...hiddenLayers, name] })}
      />
    {/each}
  </Section>
{/if}
