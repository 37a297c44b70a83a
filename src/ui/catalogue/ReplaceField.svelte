<script lang="ts">
  import { nameOf } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import type { Luminaire } from '../../plan/records/luminaire.ts';
  import { offerGroups } from '../../workspace/catalogue.ts';
  import { plan } from '../../workspace/document.ts';
  import { ownLights } from '../../workspace/lights/own-lights.ts';
  import { canReplace, replaceAll } from '../../workspace/lights/retype.ts';

  interface Props {
    label: string;
    luminaire: Luminaire;
    /** Those to replace, which are all of that luminaire. */
    fixtures: Fixture[];
    onreplaced?: (luminaireId: string) => void;
  }

  const { label, luminaire, fixtures, onreplaced }: Props = $props();

  const groups = $derived(
    offerGroups($plan, '', $ownLights)
      .map(({ title, offers }) => ({ title, offers: offers.filter((offer) => canReplace($plan, luminaire, offer)) }))
      .filter(({ offers }) => offers.length),
  );

  function replace(list: HTMLSelectElement): void {
    const offer = groups.flatMap(({ offers }) => offers).find((each) => each.luminaire.id === list.value);
    const tell = onreplaced;
    list.value = '';
    if (!offer) return;
    const id = replaceAll(fixtures, offer);
    tell?.(id);
  }
</script>

<label>
  <span class="muted small truncate" title={label}>{label}</span>
  <select aria-label={label} onchange={(event) => replace(event.currentTarget)}>
    <option value="">Replace with…</option>
    {#each groups as { title, offers } (title)}
      <optgroup label={title}>
        {#each offers as { luminaire: other } (other.id)}<option value={other.id}>{nameOf(other)}</option>{/each}
      </optgroup>
    {/each}
  </select>
</label>

<style>
  label {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
  }
</style>
