<script lang="ts">
  import { withStoreyName } from '../../advice/storey-names.ts';
  import { percent } from '../../advice/verdict.ts';
  import { findRecord } from '../../plan/lookup.ts';
  import { titleOf } from '../../workspace/describe.ts';
  import { shownPlan } from '../../workspace/document.ts';
  import { pointAnswer } from '../../workspace/light/inquiry.ts';
  import { select } from '../../workspace/selection.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import Card from './Card.svelte';

  const MOST_LISTED = 6;
  const lux = (value: number): string => `${value < 9.95 ? value.toFixed(1) : Math.round(value)} lx`;

  const light = $derived($pointAnswer);
  const nameOfFixture = (id: string): string =>
    withStoreyName(
      $shownPlan,
      titleOf($shownPlan, { list: 'fixtures', id }),
      findRecord($shownPlan, 'fixtures', id) ?? {},
      $activeStorey.storey,
    );
  const direct = $derived(
    (light?.fixtures ?? []).filter(({ directLux }) => directLux >= 0.05).sort((a, b) => b.directLux - a.directLux),
  );
  const others = $derived(direct.slice(MOST_LISTED));
  const [bouncer] = $derived((light?.fixtures ?? []).toSorted((a, b) => b.reflectedLux - a.reflectedLux));
</script>

{#snippet part(name: string, value: number)}
  <span class="grow truncate" title={name}>{name}</span>
  <span>{lux(value)}</span>
  <span class="share" style:--share={value / (light?.lux || 1)}></span>
{/snippet}

<Card title="Light at this point">
  <p role="status">
    {#if !light}
      Measuring…
    {:else if light.lux < 0.05}
      No light reaches this point.
    {:else}
      <strong>{lux(light.lux)}</strong>, of which {percent(light.reflectedLux / light.lux)} is reflected{direct.length
        ? ''
        : ': no fixture shines straight on it'}.
    {/if}
  </p>
  {#if light && light.lux >= 0.05}
    <ul class="plain-list small">
      {#each direct.slice(0, MOST_LISTED) as { fixtureId: id, directLux } (id)}
        <li>
          <button type="button" class="list-button" onclick={() => select({ list: 'fixtures', id })}>
            {@render part(nameOfFixture(id), directLux)}
          </button>
        </li>
      {/each}
      {#if others.length}
        <li class="row">
          {@render part(
            `${others.length} more`,
            others.reduce((sum, { directLux }) => sum + directLux, 0),
          )}
        </li>
      {/if}
      <li class="row">{@render part('Reflected by the room', light.reflectedLux)}</li>
    </ul>
    {#if bouncer?.reflectedLux >= 0.05}
      <p class="muted small">
        Of the reflected light, {nameOfFixture(bouncer.fixtureId)} gives most.
      </p>
    {/if}
  {/if}
</Card>

<style>
  ul {
    margin-inline: calc(-1 * var(--space-2));
  }
  li.row,
  button {
    min-height: 26px;
    padding: 0 var(--space-2);
  }
  .share {
    flex: none;
    width: 36px;
    height: 5px;
    border-radius: 3px;
    background: linear-gradient(to right, var(--accent) calc(100% * var(--share)), var(--line) 0);
  }
</style>
