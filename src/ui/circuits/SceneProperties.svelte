<script lang="ts">
  import { hourOf, overwriteScene, setInScene } from '../../advice/edits/scenes.ts';
  import { momentText } from '../../daylight/clock.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import type { LightScene } from '../../plan/records/light-scene.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { activeSceneId, fadeToScene } from '../../workspace/scenes.ts';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import TextField from '../widgets/TextField.svelte';
  import WhiteField from './WhiteField.svelte';

  const { scene }: { scene: LightScene } = $props();
  const isShown = $derived($activeSceneId === scene.id);

  function set({ id }: Circuit, fields: Partial<Pick<Circuit, 'level' | 'cct'>> | null): void {
    editor.edit(`Change ${nameOf(scene)}`, (draft) => setInScene(draft, scene.id, id, fields));
  }
</script>

<Section>
  <TextField label="Name" value={scene.name} onchange={(name) => change('scenes', scene.id, { name })} />
  <Button disabled={isShown} onclick={() => fadeToScene(scene.id)}>Show this scene</Button>
  <Button onclick={() => editor.edit(`Change ${nameOf(scene)}`, (draft) => overwriteScene(draft, scene.id))}>
    Take the lights as they are now
  </Button>
  {#if $plan.site}
    <Toggle
      label={!scene.daylight
        ? 'Hold the hour too'
        : scene.daylight === 'night'
          ? 'At night'
          : momentText(scene.daylight)}
      checked={Boolean(scene.daylight)}
      onchange={(holds) => change('scenes', scene.id, { daylight: holds ? hourOf($plan) : undefined })}
    />
  {/if}
</Section>
<Section title="Each circuit">
  <p class="muted small">A circuit with no level is left as it is.</p>
  {#each $plan.circuits as circuit (circuit.id)}
    {@const setting = scene.circuits.find(({ id }) => id === circuit.id)}
    <div class="columns">
      <NumberField
        label={nameOf(circuit)}
        unit="%"
        value={setting && setting.level * 100}
        min={0}
        max={100}
        digits={0}
        onchange={(level) => set(circuit, { level: level / 100 })}
        onclear={() => set(circuit, null)}
      />
      <WhiteField
        label="Colour temperature of {nameOf(circuit)}"
        hideLabel
        value={setting?.cct}
        onchange={(cct) => set(circuit, { cct })}
      />
    </div>
  {/each}
</Section>

<style>
  .columns {
    align-items: end;
  }
</style>
