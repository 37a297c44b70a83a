<script lang="ts">
  import { untrack } from 'svelte';
  import { frameOf } from '../../advice/frame.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { acrossJoists } from '../../geometry/joists.ts';
  import { LEAST_JOIST_SPACING_M, type Joists, type Room } from '../../plan/records/room.ts';
  import { headingDeg } from '../../plan/vector.ts';
  import { joistsToType, USUAL_JOISTS } from '../../workspace/tools/site-tools.ts';
  import { change } from '../properties/change.ts';
  import { plan } from '../../workspace/document.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { room }: { room: Room } = $props();

  /** The one that the tool has just marked starts unfolded. */
  const isInHand = untrack(() => joistsToType.get() === room.id);
  joistsToType.set(null);

  const { joists, solidCeiling } = $derived(room);
  const build = $derived(solidCeiling ? 'solid' : joists ? 'joists' : 'unknown');
  const builds = [
    { value: 'unknown', label: 'Not known' },
    { value: 'joists', label: 'Boards on joists' },
    { value: 'solid', label: 'Solid: it cannot be cut' },
  ] as const;
  const side = $derived(
    joists && Math.abs(acrossJoists(joists)[0]) > Math.abs(acrossJoists(joists)[1]) + 1e-9 ? 'west' : 'south',
  );

  /** Joists usually span a room's shorter way. */
  function usualJoists(): Joists {
    const usual = USUAL_JOISTS[$plan.units];
    return {
      ...usual,
      direction: Number(((headingDeg(frameOf(room.outline).across) + 360) % 180).toFixed(1)),
      offset: usual.spacing,
    };
  }

  const setBuild = (choice: (typeof builds)[number]['value']): void =>
    change('rooms', room.id, {
      solidCeiling: choice === 'solid' || undefined,
      joists: choice === 'joists' ? (joists ?? usualJoists()) : undefined,
    });
  const set = (fields: Partial<Joists>): void =>
    joists && change('rooms', room.id, { joists: { ...joists, ...fields } });
</script>

<Section title="Above the ceiling" folded={!isInHand}>
  <SelectField label="The ceiling is" value={build} options={builds} onchange={setBuild} />
  {#if solidCeiling}
    <p class="muted small">
      Recessed lights need a low ceiling under it. Surface lights, pendants and tracks are fine.
    </p>
  {:else if joists}
    <div class="columns">
      <LengthField
        label="Joists' width"
        value={joists.width}
        min={0.01}
        max={Math.min(joists.spacing - 0.01, PLAN_LIMITS.wallThicknessM)}
        onchange={(width) => set({ width })}
      />
      <LengthField
        label="Centre to centre"
        value={joists.spacing}
        min={Math.max(LEAST_JOIST_SPACING_M, joists.width + 0.01)}
        max={PLAN_LIMITS.heightM}
        onchange={(spacing) => set({ spacing })}
      />
    </div>
    <div class="columns">
      <NumberField
        label="Direction (0 is east)"
        unit="°"
        value={joists.direction}
        min={-360}
        max={360}
        onchange={(direction) => set({ direction })}
      />
      <LengthField
        label="One, from the {side}"
        value={joists.offset}
        min={0}
        max={PLAN_LIMITS.furnitureM}
        onchange={(offset) => set({ offset })}
      />
    </div>
    <Toggle
      label="These are measured"
      checked={!joists.assumed}
      onchange={(isMeasured) => set({ assumed: !isMeasured || undefined })}
    />
    {#if joists.assumed}
      <p class="muted small">
        The figures start as typical ones, and the report says so. Find two joists with a stud finder, and measure from
        the {side} wall to their middles.
      </p>
    {/if}
  {/if}
</Section>
