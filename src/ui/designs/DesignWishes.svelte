<script lang="ts">
  import { installedFixtures } from '../../advice/installed.ts';
  import { productKeyOf } from '../../photometry/catalogue/catalogue.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import { wishes, type Wishes } from '../../workspace/designs/home-design.ts';
  import { plan } from '../../workspace/document.ts';
  import { ownLights } from '../../workspace/lights/own-lights.ts';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { roomChoices } from './compare.ts';

  const { wanted }: { wanted: Wishes } = $props();

  const set = (fields: Partial<Wishes>): void => wishes.set({ ...wanted, ...fields });
  const places = $derived([{ value: undefined, label: 'The whole home' }, ...roomChoices($plan)]);
  const present = $derived(
    installedFixtures($plan).filter(({ room }) => room && room.id === (wanted.roomId ?? room.id)).length,
  );

  const lamps = $derived([
    ...$plan.luminaires,
    ...$ownLights.map(({ luminaire }) => luminaire).filter(({ id }) => !findRecord($plan, 'luminaires', id)),
  ]);

  /** The user's own, where there are some; otherwise whatever they have picked from the catalogue. */
  function ownIds(): string[] {
    const ids = lamps.map(({ id }) => id);
    const own = ids.filter((id) => !productKeyOf(id));
    return own.length ? own : ids;
  }

  function allow(id: string, isAllowed: boolean): void {
    const others = wanted.luminaireIds?.filter((other) => other !== id) ?? [];
    if (isAllowed || others.length) set({ luminaireIds: isAllowed ? [...others, id] : others });
  }
</script>

<div class="row wrap wishes">
  <div class="place">
    <SelectField
      label="What to light"
      hideLabel
      value={wanted.roomId}
      options={places}
      onchange={(roomId) => set({ roomId })}
    />
  </div>
  {#if present}
    <Toggle
      label="Keep my {present > 1 ? `${present} lights` : 'light'}"
      checked={wanted.keepsLights}
      onchange={(keepsLights) => set({ keepsLights })}
    />
  {/if}
  {#if lamps.length}
    <Toggle
      label="Use only my own lamps"
      checked={wanted.luminaireIds !== undefined}
      onchange={(only) => set({ luminaireIds: only ? ownIds() : undefined })}
    />
  {:else}
    <span class="muted small">To design with your own lamps, add them in the Lights tab first.</span>
  {/if}
</div>

{#if wanted.luminaireIds}
  <div class="row wrap lamps small" role="group" aria-label="Lamps to use">
    {#each lamps as luminaire (luminaire.id)}
      {@const checked = wanted.luminaireIds.includes(luminaire.id)}
      <label class="row">
        <input
          type="checkbox"
          {checked}
          disabled={checked && wanted.luminaireIds.length === 1}
          onchange={(event) => allow(luminaire.id, event.currentTarget.checked)}
        />
        <span class="truncate">{nameOf(luminaire)}</span>
      </label>
    {/each}
  </div>
{/if}

<style>
  .wishes {
    flex: none;
    gap: var(--space-2) var(--space-5);
  }
  .place {
    width: 220px;
  }
  .lamps {
    flex: none;
    gap: 0 var(--space-3);
    max-height: 100px;
    overflow-y: auto;
  }
  label {
    gap: var(--space-1);
    min-height: 24px;
    max-width: 100%;
  }
</style>
