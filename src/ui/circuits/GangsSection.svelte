<script lang="ts">
  import { type Gang, gangName, gangsOf, plateWith } from '../../advice/gangs.ts';
  import { rulesOf } from '../../advice/rules.ts';
  import type { Switch } from '../../plan/records/switch.ts';
  import { pressSwitch } from '../../workspace/switches.ts';
  import { change } from '../properties/change.ts';
  import { plan } from '../../workspace/document.ts';
  import Pointer from '@lucide/svelte/icons/pointer';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Segmented from '../widgets/Segmented.svelte';

  const { control }: { control: Switch } = $props();

  const kinds = [
    { value: 'switch', label: 'Switch' },
    { value: 'dimmer', label: 'Dimmer' },
  ] as const;
  const gangs = $derived(gangsOf($plan, control));
  const setGangs = (next: Gang[]): void => change('switches', control.id, plateWith(next));
  const setGang = (index: number, fields: Partial<Gang>): void =>
    setGangs(gangs.with(index, { ...gangs[index], ...fields }));

  const moveLeft = (index: number): void => setGangs(gangs.toSpliced(index - 1, 2, gangs[index], gangs[index - 1]));
  const joinLeft = (index: number): void =>
    setGangs(
      gangs.toSpliced(index - 1, 2, {
        ...gangs[index - 1],
        circuits: [...gangs[index - 1].circuits, ...gangs[index].circuits],
      }),
    );
  const part = (index: number): void =>
    setGangs(gangs.toSpliced(index, 1, ...gangs[index].circuits.map((id) => ({ ...gangs[index], circuits: [id] }))));
  const titleAt = (index: number): string => `${index + 1}. ${gangName($plan, gangs[index])}`;
</script>

<Section title={gangs.length > 1 ? 'Gangs, from the left' : undefined}>
  {#each gangs as gang, index (index)}
    {#if gangs.length > 1}
      <p class="truncate small">
        {titleAt(index)}{#if gang.isTwoWay}<span class="muted">, two-way</span>{/if}
      </p>
    {/if}
    <div class="row">
      <div class="grow">
        <Segmented
          label={gangs.length > 1 ? `Kind of ${titleAt(index)}` : 'Kind'}
          value={gang.kind}
          options={kinds}
          onchange={(kind) => setGang(index, { kind })}
        />
      </div>
      {#if gangs.length > 1}
        <IconButton label="Press {titleAt(index)}" icon={Pointer} onclick={() => pressSwitch(control.id, index)} />
      {:else}
        <Button icon={Pointer} onclick={() => pressSwitch(control.id)}>Press</Button>
      {/if}
    </div>
  {/each}
</Section>
{#if control.circuits.length > 1 || gangs[0].kind === 'dimmer'}
  <Section title={control.circuits.length > 1 ? 'Order and rating of the gangs' : 'Rating'} folded>
    {#each gangs as gang, index (index)}
      {#if control.circuits.length > 1}
        <div class="row">
          <p class="grow truncate small">{titleAt(index)}</p>
          {#if gang.circuits.length > 1}<Button variant="quiet" onclick={() => part(index)}>Part</Button>{/if}
          {#if index > 0}
            <Button
              variant="quiet"
              aria-label="Join {titleAt(index)} to the gang before it"
              onclick={() => joinLeft(index)}
            >
              Join
            </Button>
            <IconButton label="Move {titleAt(index)} to the left" icon={ArrowUp} onclick={() => moveLeft(index)} />
          {/if}
        </div>
      {/if}
      {#if gang.kind === 'dimmer'}
        <NumberField
          label="Rated LED load"
          unit="W"
          value={gang.maxWatts}
          placeholder={String(rulesOf($plan).dimmerWatts)}
          min={0}
          onchange={(maxWatts) => setGang(index, { maxWatts })}
          onclear={() => setGang(index, { maxWatts: undefined })}
        />
      {/if}
    {/each}
  </Section>
{/if}
