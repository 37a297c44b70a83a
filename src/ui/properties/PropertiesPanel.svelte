<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash-2';
  import X from '@lucide/svelte/icons/x';
  import { isCopyable } from '../../geometry/edits/copy.ts';
  import { refKey } from '../../plan/lookup.ts';
  import { deleteSelection, duplicate } from '../../workspace/commands.ts';
  import { titleOf } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { select, selection } from '../../workspace/selection.ts';
  import { viewMode } from '../../workspace/view/view.ts';
  import { propertiesOpen } from '../frame/layout.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import Section from '../widgets/Section.svelte';
  import GroupProperties from './GroupProperties.svelte';
  import RecordProperties from './RecordProperties.svelte';
  import RepeatSection from './RepeatSection.svelte';

  const lone = $derived($selection.length === 1 ? $selection : []);
  const title = $derived(lone.length ? titleOf($plan, lone[0]) : `${$selection.length || 'Nothing'} selected`);
  const copyable = $derived($selection.some((ref) => isCopyable($plan, ref)));
  const clickable = $derived($viewMode === 'walk' ? 'a light' : 'a light, a floor, a wall or a piece of furniture');

  function close(): void {
    select();
    propertiesOpen.set(false);
  }
</script>

<section aria-label="Properties">
  <div class="header">
    <h2 class="grow truncate" {title}>{title}</h2>
    {#if copyable}<IconButton label="Duplicate" icon={Copy} onclick={() => duplicate()} />{/if}
    {#if $selection.length}<IconButton label="Delete" icon={Trash} onclick={deleteSelection} />{/if}
    <IconButton label={$selection.length ? 'Deselect' : 'Close the properties'} icon={X} onclick={close} />
  </div>
  <div class="body">
    <!-- A luminaire's fields keep the focus when an edit gives it a new id. -->
    {#each lone as ref (ref.list === 'luminaires' ? ref.list : refKey(ref))}
      <RecordProperties {ref} />
    {:else}
      {#if $selection.length}
        <GroupProperties />
      {:else}
        <Section><p class="muted">Click {clickable} to change it.</p></Section>
      {/if}
    {/each}
    {#if copyable}<RepeatSection />{/if}
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
  }
  .header {
    display: flex;
    align-items: center;
    padding: 3px var(--space-1) 3px var(--space-3);
    border-bottom: 1px solid var(--line);
  }
  .body {
    position: relative;
    overflow: hidden auto;
    scrollbar-width: thin;
  }
  /* Below the picture: `Viewport.svelte` has the same query. */
  @media (width < 960px) and (height >= 480px) {
    .body {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    }
  }
</style>
