<script lang="ts">
  import PersonStanding from '@lucide/svelte/icons/person-standing';
  import { areaRef, isUpright, type Area } from '../../advice/areas.ts';
  import { TASK_TARGETS, useFromName } from '../../advice/targets.ts';
  import { uniformityLimit } from '../../advice/verdict.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { nameOf, sameRef } from '../../plan/lookup.ts';
  import { TASK_USES, type TaskArea } from '../../plan/records/task-area.ts';
  import { standHere } from '../../workspace/tools/inquiry-tools.ts';
  import { judgedAreas } from '../../workspace/light/verdicts.ts';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';
  import VerdictFacts from './VerdictFacts.svelte';
  import LightThis from '../designs/LightThis.svelte';
  import OutlineFields from '../properties/OutlineFields.svelte';

  import UprightFields from './UprightFields.svelte';

  const { area }: { area: Area } = $props();
  const ref = $derived(areaRef(area));
  const verdict = $derived($judgedAreas.find((judged) => sameRef(areaRef(judged.area), ref))?.verdict);
  const uses = TASK_USES.map((value) => ({ value, label: TASK_TARGETS[value].label }));
  const set = (fields: Partial<TaskArea>): void => change(ref.list, ref.id, fields);
</script>

<Section>
  <VerdictFacts {verdict} />
  <div class="columns">
    <LightThis goal={ref} name={nameOf(area)} urgent={verdict?.met === false} />
    {#if !isUpright(area)}<Button icon={PersonStanding} onclick={() => standHere(area)}>Stand here</Button>{/if}
  </div>
</Section>
<Section>
  <TextField label="Name" value={area.name} onchange={(name) => set({ name })} />
  <div class="columns">
    <SelectField
      label="Used for"
      value={area.use ?? useFromName(area.name)}
      options={uses}
      onchange={(use) => set({ use, targetLux: TASK_TARGETS[use].lux })}
    />
    <NumberField
      label="Target"
      unit="lx"
      value={area.targetLux}
      min={0}
      max={100_000}
      digits={0}
      onchange={(targetLux) => set({ targetLux })}
    />
  </div>
</Section>
<Section title="Size, place and uniformity" folded>
  {#if isUpright(area)}
    <UprightFields {area} />
  {:else}
    <LengthField
      label="Height above the floor"
      value={area.height}
      min={0}
      max={PLAN_LIMITS.heightM}
      onchange={(height) => set({ height })}
    />
    <OutlineFields outline={area.outline} onchange={(outline) => set({ outline })} />
  {/if}
  <NumberField
    label="Uniformity limit (darkest spot over mean)"
    value={uniformityLimit(area)}
    min={0}
    max={1}
    onchange={(minUniformity) => set({ minUniformity })}
    onclear={() => set({ minUniformity: undefined })}
  />
</Section>
