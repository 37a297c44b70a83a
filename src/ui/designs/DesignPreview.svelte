<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Design } from '../../advice/design/design.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { endDesigning, designs, previewedDesign, previewedStyle } from '../../workspace/designs/home-design.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Section from '../widgets/Section.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import DesignFacts from './DesignFacts.svelte';
  import DesignOfRoom from './DesignOfRoom.svelte';
  import DesignProgress from './DesignProgress.svelte';
  import { useDesign } from './use-design.ts';

  const styles = $derived(
    $designs.state === 'done' ? $designs.designs.map(({ style, name }) => ({ value: style, label: name })) : [],
  );
  /** As a list, so that its parts are gone before the design is. */
  const shown = $derived($previewedDesign ? [$previewedDesign] : []);
  const roomsOf = ({ rooms }: Design): Room[] =>
    $activeStorey.rooms.filter((room) => rooms.some(({ id }) => id === room.id));

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    previewedStyle.set(null);
  }
</script>

<svelte:document {onkeydown} />

<section aria-label="Preview of a design" tabindex="-1" {@attach (panel) => panel.focus()}>
  <Section title="Preview">
    {#snippet actions()}<IconButton label="Cancel the design" icon={X} onclick={endDesigning} />{/snippet}
    {#each shown as design, slot (slot)}
      {#if styles.length > 1}
        <div class="styles small">
          <Segmented
            label="Design"
            value={design.style}
            options={styles}
            onchange={(style) => previewedStyle.set(style)}
          />
        </div>
      {/if}
      <DesignFacts {design} />
      <p class="muted small">Nothing has changed yet. In Plan, the new lights have a ring.</p>
      <div class="columns">
        <Button onclick={() => previewedStyle.set(null)}>Back</Button>
        <Button variant="primary" aria-label="Use {design.name}" onclick={() => useDesign(design)}>Use this</Button>
      </div>
    {:else}
      <DesignProgress />
    {/each}
  </Section>
  {#each shown as design (design)}
    {#each roomsOf(design) as room (room.id)}
      <Section title={nameOf(room)}><DesignOfRoom {design} roomId={room.id} /></Section>
    {/each}
  {/each}
</section>

<style>
  section {
    position: relative;
    min-height: 0;
    overflow: hidden auto;
    outline: none;
  }
  .styles :global(button) {
    padding: 0;
  }
</style>
