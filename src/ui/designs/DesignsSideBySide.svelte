<script lang="ts">
  import { untrack } from 'svelte';
  import type { Design } from '../../advice/design/design.ts';
  import { STYLE_IDS } from '../../advice/design/styles.ts';
  import { findRecord } from '../../plan/lookup.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { planWithDesign, previewedStyle, wishes } from '../../workspace/designs/home-design.ts';
  import { plan } from '../../workspace/document.ts';
  import { setPreview } from '../../workspace/preview.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { viewMode } from '../../workspace/view/view.ts';
  import Button from '../widgets/Button.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import DesignFacts from './DesignFacts.svelte';
  import DesignOfRoom from './DesignOfRoom.svelte';
  import DesignPicture from './DesignPicture.svelte';
  import { roomChoices, roomThatDiffers } from './compare.ts';
  import { picturesOf } from './pictures.svelte.ts';

  const { offered, onaccept }: { offered: Design[]; onaccept: (design: Design) => void } = $props();

  const lit = $derived(
    offered.map((design) =>
      planWithDesign(
        untrack(() => $plan),
        design,
      ),
    ),
  );
  const rooms = $derived(roomChoices($plan).filter(({ value }) => offered[0].rooms.some(({ id }) => id === value)));
  let roomId = $state(
    untrack(() => roomThatDiffers(lit[lit.length - 1], lit.length > 1 ? lit[0] : $plan)?.id ?? rooms.at(0)?.value),
  );
  const pictures = picturesOf(() => ({ designs: lit, room: findRecord(lit[0], 'rooms', roomId) }));
  const usual = $derived(offered.find(({ style }) => style === 'balanced') ?? offered[0]);
  const changesNothing = ({ lighting }: Design): boolean =>
    Object.values(lighting).every((list: unknown[]) => !list.length);

  function preview({ style }: Design): void {
    // A picture may still be being taken, and the design must not be laid over the one that it shows.
    setPreview('alternative', null);
    previewedStyle.set(style);
    viewMode.set('plan');
    const room = findRecord($plan, 'rooms', $wishes?.roomId);
    if (room) showPlace(room.outline, undefined, storeyOf($plan, room).id);
  }
</script>

<div class="sides" style:--count={offered.length}>
  {#each offered as design, i (design.style)}
    <section aria-label={design.name}>
      <h3>{design.name}</h3>
      <DesignPicture url={pictures.urls[i]} name={design.name} />
      <p class="muted">{design.summary}</p>
      <div class="stack"><DesignFacts {design} /></div>
      <div class="columns">
        <Button disabled={changesNothing(design)} aria-label="Preview {design.name}" onclick={() => preview(design)}>
          Preview
        </Button>
        <Button
          variant={design === usual ? 'primary' : 'plain'}
          disabled={changesNothing(design)}
          aria-label="Use {design.name}"
          onclick={() => onaccept(design)}
        >
          Use this
        </Button>
      </div>
    </section>
  {/each}
</div>

<div class="row wrap below">
  {#if rooms.length > 1}
    <span class="muted small" aria-hidden="true">Pictures of</span>
    <div class="place">
      <SelectField label="Pictures of" hideLabel value={roomId} options={rooms} onchange={(id) => (roomId = id)} />
    </div>
  {/if}
  <p class="grow muted small">
    {#if offered.length > 1}The pictures share one exposure.{/if}
    {#if offered.length < STYLE_IDS.length}Other designs would hardly differ from {offered.length > 1
        ? 'these'
        : 'this'}.{/if}
    {#if offered.some(({ cost }) => cost.purchase === undefined || cost.unpriced.length)}Guessed costs are only for
      comparing.{/if}
    {#if !$plan.furniture.length}Add a counter, table, desk, bed or basin in the Home tab, and each gets light of its
      own.{/if}
  </p>
</div>

{#each rooms as { value: id, label } (id)}
  <section class="room stack" aria-label={label}>
    <h3 class="truncate">{label}</h3>
    <div class="sides" style:--count={offered.length}>
      {#each offered as design (design.style)}
        <div><span class="style muted small">{design.name}</span><DesignOfRoom {design} roomId={id} /></div>
      {/each}
    </div>
  </section>
{/each}

<style>
  .sides {
    display: grid;
    flex: none;
    grid-template-columns: repeat(var(--count), minmax(0, 520px));
    gap: var(--space-2) var(--space-4);
  }
  .sides > section {
    display: grid;
    grid-row: span 5;
    grid-template: subgrid / minmax(0, 1fr);
  }
  .sides h3 {
    font-size: var(--text-title);
  }
  .below {
    flex: none;
  }
  .below p {
    min-width: 200px;
  }
  .place {
    width: 200px;
  }
  .room {
    flex: none;
    gap: var(--space-1);
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }

  @media (width >= 700px) {
    .style {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
    .room {
      position: relative;
    }
  }

  @media (width < 700px) {
    .sides {
      grid-template-columns: minmax(0, 1fr);
    }
    .sides > section {
      padding-bottom: var(--space-3);
    }
  }
</style>
