<script lang="ts">
  import { LENGTH_UNITS, UNIT_NAMES } from '../../import/length-units.ts';
  import type { ModelUse, UpAxis } from '../../import/meshes/frame.ts';
  import type { ClosingPart } from '../../import/meshes/placed-home.ts';
  import type { Mounting } from '../../plan/records/luminaire.ts';
  import type { Choice, Summary } from '../../scene/model-import/jobs.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  interface Props {
    choice: Choice;
    summary: Summary | undefined;
    onchange: (fields: Partial<Choice>) => void;
  }

  const { choice, summary, onchange }: Props = $props();

  const uses: { value: ModelUse; label: string }[] = [
    { value: 'home', label: 'A home' },
    { value: 'furniture', label: 'A piece of furniture' },
    { value: 'body', label: 'The body of a light' },
  ];
  const axes: { value: UpAxis | undefined; label: string }[] = [
    { value: 'y', label: 'Y is up' },
    { value: 'z', label: 'Z is up' },
    { value: 'x', label: 'X is up' },
  ];
  const mountings: { value: Mounting | undefined; label: string }[] = [
    { value: 'ceiling', label: 'Hangs from the ceiling' },
    { value: 'wall', label: 'Is fixed to a wall' },
    { value: 'standing', label: 'Stands on a floor or table' },
  ];
  const unitOptions = $derived([
    ...LENGTH_UNITS.map((value) => ({ value, label: UNIT_NAMES[value] })),
    ...(choice.heightM ? [{ value: undefined, label: 'by its height' }] : []),
  ]);

  function setClosed(part: ClosingPart, closed: boolean): void {
    const others = choice.leaveOpen?.filter((open) => open !== part) ?? [];
    onchange({ leaveOpen: closed ? others : [...others, part] });
  }
</script>

<SelectField
  label="Import it as"
  value={choice.use}
  options={uses}
  onchange={(use) => onchange({ use, heightM: undefined, level: undefined })}
/>
<div class="columns">
  <SelectField
    label="Unit"
    value={choice.heightM ? undefined : (choice.unit ?? summary?.unit)}
    options={unitOptions}
    onchange={(unit) => onchange({ unit, up: choice.up ?? summary?.up, heightM: undefined })}
  />
  <SelectField
    label="Up axis"
    value={choice.up ?? summary?.up}
    options={axes}
    onchange={(up) => onchange({ up, level: undefined })}
  />
</div>
<LengthField
  label={choice.use === 'home' ? 'Real height, floor to ceiling' : 'Real height'}
  value={choice.heightM ?? summary?.heightM}
  min={0.01}
  max={20}
  onchange={(heightM) => onchange({ heightM })}
/>
{#if choice.use === 'body'}
  <SelectField
    label="Mounting"
    value={choice.mounting ?? summary?.mounting}
    options={mountings}
    onchange={(mounting) => onchange({ mounting })}
  />
{/if}
{#each summary?.missing ?? [] as part (part)}
  <Toggle
    label="Add the missing {part}"
    checked={!choice.leaveOpen?.includes(part)}
    onchange={(closed) => setClosed(part, closed)}
  />
{/each}
{#if summary?.missing.length}<p class="muted small">An open room loses its reflected light.</p>{/if}
