<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash-2';
  import X from '@lucide/svelte/icons/x';
  import { isCopyable } from '../../geometry/edits/copy.ts';
  import { deleteSelection, duplicate } from '../../workspace/commands.ts';
  import { titleOf } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { select, selection } from '../../workspace/selection.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import GroupProperties from './GroupProperties.svelte';
  import RecordProperties from './RecordProperties.svelte';
  import RepeatSection from './RepeatSection.svelte';

  const lone = $derived($selection.length === 1 ? $selection : []);
  const title = $derived(lone.length ? titleOf($plan, lone[0]) : `${$selection.length} selected`);
  const copyable = $derived($selection.some((ref) => isCopyable($plan, ref)));
</script>

<section aria-label="Properties">
  <div class="header">
    <h2 class="grow truncate" {title}>{title}</h2>
    {#if copyable}<IconButton label="Duplicate" icon={Copy} onclick={() => duplicate()} />{/if}
    <IconButton label="Delete" icon={Trash} onclick={deleteSelection} />
    <IconButton label="Deselect" icon={X} onclick={() => select()} />
  </div>
  <div class="body">
    {#each lone as ref (`${ref.list}/${ref.id}`)}
      <RecordProperties {ref} />
    {:else}
      <GroupProperties />
    {/each}
    {#if copyable}<RepeatSection />{/if}
  </div>
</section>

<style>
  section {
    position: absolute;
    top: var(--space-2);
    right: var(--space-2);
    z-index: 4;
    display: flex;
    flex-direction: column;
    width: 274px;
    max-height: calc(100% - var(--space-4));
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
  }
  .header {
    display: flex;
    align-items: center;
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
    border-bottom: 1px solid var(--line);
  }
  .body {
    position: relative;
    overflow: hidden auto;
    scrollbar-width: thin;
  }
  @media (width < 760px) {
    section {
      inset: auto var(--space-2) var(--space-2);
      width: auto;
      max-height: 45%;
    }
  }
</style>
