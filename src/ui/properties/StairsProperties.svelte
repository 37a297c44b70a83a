<script lang="ts">
  import { withFixedThings } from '../../geometry/edits/fixed.ts';
  import {
    arrivalOf,
    changeStairs,
    cutStairwell,
    goingOf,
    HEADROOM_M,
    headroomOf,
    isSpiral,
    pathFields,
    risingBy,
    turnedStairs,
    voidOf,
    withLegLength,
    withTurn,
  } from '../../geometry/edits/stairs.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Stairs } from '../../plan/records/stairs.ts';
  import { storeyAbove } from '../../plan/storeys.ts';
  import { counted } from '../../plan/text.ts';
  import { stairPath } from '../../plan/treads.ts';
  import { formatLength } from '../../plan/units.ts';
  import { add2, distance2, headingDeg, sub2, type Vec2 } from '../../plan/vector.ts';
  import { newStorey } from '../../workspace/building.ts';
  import { plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { attempt, notify } from '../../workspace/notices.ts';
  import { activeStorey, editStorey } from '../../workspace/storey.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import StairsLight from '../verdicts/StairsLight.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import WallDistances from './WallDistances.svelte';

  const { stairs }: { stairs: Stairs } = $props();

  /** Beyond these, the building codes of most countries refuse stairs in a home. */
  const [HIGHEST_RISER_M, SHORTEST_GOING_M] = [0.22, 0.22];
  const rails: { value: Stairs['rail']; label: string }[] = [
    { value: 'left', label: 'On the left' },
    { value: 'right', label: 'On the right' },
    { value: 'both', label: 'On both sides' },
    { value: undefined, label: 'None' },
  ];

  const path = $derived(stairPath(stairs));
  const arrival = $derived(arrivalOf($plan, stairs));
  const above = $derived(storeyAbove($plan, $activeStorey.storey));
  const hole = $derived(voidOf($plan, stairs));
  const riserM = $derived(stairs.height / stairs.steps);
  /** A spiral's treads are wedges, with no one depth. */
  const goingM = $derived(isSpiral(stairs) ? undefined : goingOf(stairs));
  const headroomM = $derived(headroomOf($activeStorey, stairs));
  const headingNow = $derived(headingDeg(sub2(path[1], path[0])));
  const length = (metres: number): string => formatLength(metres, $units);

  const set = (fields: Partial<Stairs>): void =>
    editStorey('Change the stairs', (draft) => changeStairs(draft, stairs.id, fields));
  const setPath = (points: Vec2[]): void => set(pathFields(points));

  function cut(): void {
    editStorey('Cut a void', (draft) => withFixedThings(draft, () => cutStairwell(draft, stairs)));
    if (!voidOf(plan.get(), stairs)) notify({ tone: 'info', text: 'The floor over these stairs is open already.' });
  }
</script>

<Section>
  <p>
    {isSpiral(stairs) ? 'A spiral of ' : ''}{counted(stairs.steps, 'step')}{arrival ? ` up to ${nameOf(arrival)}` : ''},
    each {length(riserM)} high{goingM ? ` and ${length(goingM)} deep` : ''}.
    {#if riserM > HIGHEST_RISER_M || (goingM ?? Infinity) < SHORTEST_GOING_M}<span class="doubt">
        That is very steep.
      </span>{/if}
    {#if !arrival}<span class="doubt">They reach no floor.</span>
    {:else if headroomM <= 0}<span class="doubt">They run into the ceiling.</span>
    {:else if headroomM < HEADROOM_M}<span class="doubt">The headroom is only {length(headroomM)}.</span>{/if}
  </p>
  {#if !arrival && above}
    <Button onclick={() => set(risingBy(stairs, above.elevation - $activeStorey.storey.elevation))}>
      Rise to {nameOf(above)}
    </Button>
  {:else if !arrival}
    <Button onclick={() => newStorey('above', true)}>Add the storey above</Button>
  {/if}
  <div class="columns">
    <LengthField label="Width" value={stairs.width} min={0.3} max={10} onchange={(width) => set({ width })} />
    <NumberField
      label="Steps"
      value={stairs.steps}
      min={1}
      max={PLAN_LIMITS.steps}
      digits={0}
      onchange={(steps) => set({ steps })}
    />
    <LengthField
      label="Rise"
      value={stairs.height}
      min={0.05}
      max={PLAN_LIMITS.heightM}
      onchange={(metres) => set(risingBy(stairs, metres))}
    />
  </div>
  <SelectField label="Rail, going up" value={stairs.rail} options={rails} onchange={(rail) => set({ rail })} />
  {#if arrival && !hole && headroomM < HEADROOM_M}
    <Button onclick={cut}>Cut their void in {nameOf(arrival)}</Button>
  {/if}
</Section>
<StairsLight {stairs} />
{#if !isSpiral(stairs)}
  <Section title="Flights, along their middle">
    <div class="legs">
      {#each path.slice(1) as end, i (i)}
        <LengthField
          label={path.length > 2 ? `Flight ${i + 1}` : 'Length'}
          value={distance2(path[i], end)}
          min={0.1}
          max={PLAN_LIMITS.furnitureM}
          onchange={(metres) => setPath(withLegLength(path, i, metres))}
        />
      {/each}
    </div>
    <div class="columns">
      <Button onclick={() => attempt(() => setPath(withTurn(stairs, 1)))}>Turn left</Button>
      <Button onclick={() => attempt(() => setPath(withTurn(stairs, -1)))}>Turn right</Button>
    </div>
    {#if path.length > 2}
      <Button onclick={() => setPath(path.slice(0, -1))}>Remove the last flight</Button>
      <Toggle
        label="Winders in place of landings"
        checked={stairs.winders ?? false}
        onchange={(winders) => set({ winders: winders || undefined })}
      />
    {/if}
  </Section>
{/if}
<Section title="Where the middle of their foot is">
  <WallDistances
    point={stairs.from}
    onchange={(place) => setPath(path.map((point) => add2(point, sub2(place, stairs.from))))}
  />
  <NumberField
    label="Going up towards (0 is east)"
    unit="°"
    value={headingNow}
    min={-360}
    max={360}
    onchange={(heading) => set(turnedStairs(stairs, stairs.from, heading - headingNow))}
  />
</Section>
<Section title="Name and finish" folded>
  <TextField label="Name" value={stairs.name} onchange={(name) => set({ name })} />
  <Toggle
    label="Open underneath"
    checked={stairs.underside === 'open'}
    onchange={(open) => set({ underside: open ? 'open' : undefined })}
  />
  <FinishField label="Finish" value={stairs.finish} onchange={(finish) => set({ finish })} />
</Section>

<style>
  .legs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(70px, 1fr));
    gap: var(--space-2);
  }
</style>
