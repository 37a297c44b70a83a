<script lang="ts">
  import { fixtureWays, WAY_COLOURS, type Way } from '../../workspace/view/display.ts';
  import { plan } from '../../workspace/document.ts';

  const MEANINGS: Record<Way, string> = {
    real: 'Real: a live shadow',
    fake: 'Fake: no shadow yet',
    baked: 'Baked: in the lightmap',
  };
  const MOST_TAGS = 8;

  const rows = $derived(
    (Object.keys(MEANINGS) as Way[]).map((way) => ({
      way,
      tags: $plan.fixtures.filter(({ id }) => $fixtureWays.get(id)?.includes(way)).map(({ tag }) => tag),
    })),
  );
</script>

<section class="floating" aria-label="How each light is drawn">
  <ul class="plain-list">
    {#each rows as { way, tags } (way)}
      <li class="row">
        <span class="swatch" style:background={WAY_COLOURS[way]}></span>
        <span class="grow">{MEANINGS[way]}</span>
        <span class="muted" title={tags.join(', ')}>
          {tags.length && tags.length <= MOST_TAGS ? tags.join(', ') : tags.length}
        </span>
      </li>
    {/each}
  </ul>
</section>

<style>
  .swatch {
    width: 12px;
    height: 12px;
    border-radius: 50%;
  }
</style>
