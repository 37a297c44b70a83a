<script lang="ts">
  import { cornerBefore, slidTo } from '../../geometry/edits/opening-corner.ts';
  import { PANEL_FINISH } from '../../geometry/shell/openings.ts';
  import { WIDE_OPEN_DEG } from '../../plan/door-leaf.ts';
  import { updateOpening } from '../../plan/edits/openings.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { findRecord } from '../../plan/lookup.ts';
  import { OPENING_KINDS, type Opening } from '../../plan/records/opening.ts';

  import { toggleSelectedDoors } from '../../workspace/commands.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { geometry } from '../../workspace/home.ts';
  import { activeStorey, editStorey } from '../../workspace/storey.ts';
  import { doorAction } from '../../workspace/walking/doors.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { opening }: { opening: Opening } = $props();
  const { heightM } = PLAN_LIMITS;
  const kinds = OPENING_KINDS.map((kind) => ({ value: kind, label: capitalised(kind) }));

  const wall = $derived(findRecord($plan, 'walls', opening.wall));
  const cornerM = $derived(wall ? cornerBefore(opening, wall, $geometry.wallFaces) : 0);

  const set = (fields: Partial<Opening>): void =>
    editStorey(`Change a ${opening.kind}`, (draft) => updateOpening(draft, opening.id, fields));
</script>

<Section>
  <div class="columns">
    <SelectField
      label="Kind"
      value={opening.kind}
      options={kinds}
      onchange={(kind) => set({ kind, finish: undefined })}
    />
    <LengthField
      label="From the corner"
      value={opening.offset - cornerM}
      min={0}
      max={PLAN_LIMITS.furnitureM}
      onchange={(metres) => wall && set(slidTo($activeStorey.walls, wall, opening, cornerM + metres))}
    />
  </div>
  <div class="columns">
    <LengthField label="Width" value={opening.width} min={0.1} max={heightM} onchange={(width) => set({ width })} />
    <LengthField label="Height" value={opening.height} min={0.1} max={heightM} onchange={(height) => set({ height })} />
    <LengthField label="Sill" value={opening.sill} min={0} max={heightM} onchange={(sill) => set({ sill })} />
  </div>
  {#if opening.kind === 'door'}
    <div class="columns swing">
      <Button onclick={toggleSelectedDoors}>{doorAction(opening)}</Button>
      {#if opening.swing === 'sliding'}
        <NumberField
          label="Open by"
          unit="%"
          value={Math.min(100, (100 * (opening.open ?? 0)) / WIDE_OPEN_DEG)}
          min={0}
          max={100}
          digits={0}
          onchange={(percent) => set({ open: (percent / 100) * WIDE_OPEN_DEG })}
        />
      {:else}
        <NumberField
          label="Open by"
          unit="°"
          value={opening.open ?? 0}
          min={0}
          max={180}
          onchange={(open) => set({ open })}
        />
      {/if}
    </div>
    <div class="columns">
      <Button onclick={() => set({ hinge: opening.hinge === 'to' ? 'from' : 'to' })}>Flip hinge</Button>
      <Button onclick={() => set({ swing: opening.swing === 'right' ? 'left' : 'right' })}>Flip swing</Button>
    </div>
    <Toggle
      label="Sliding"
      checked={opening.swing === 'sliding'}
      onchange={(slides) => set({ swing: slides ? 'sliding' : 'left' })}
    />
  {/if}
  {#if opening.kind !== 'passage'}
    <FinishField
      label="Finish"
      value={opening.finish ?? PANEL_FINISH[opening.kind]}
      onchange={(finish) => set({ finish })}
    />
  {/if}
</Section>

<style>
  .swing {
    align-items: end;
  }
</style>
