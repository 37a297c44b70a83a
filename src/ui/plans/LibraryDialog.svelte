<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { messageOf } from '../../plan/input-error.ts';
  import type { Entry } from '../../storage/library/entry.ts';
  import { erasePlan, listEntries } from '../../storage/library/library.ts';
  import {
    deletePlan,
    duplicatePlan,
    formatTime,
    openStoredPlan,
    restorePlan,
  } from '../../workspace/plans/plan-library.ts';
  import { openPlanId, saveNow } from '../../workspace/plans/saving.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import PlanCard from './PlanCard.svelte';

  let { open = $bindable(), oncreate }: { open: boolean; oncreate: () => void } = $props();

  let entries = $state.raw<Entry[]>();
  let problem = $state('');
  let news = $state('');
  let status = $state<HTMLElement>();
  let erasing = $state('');
  const kept = $derived(entries?.filter((entry) => !entry.deletedAt) ?? []);
  const deleted = $derived(entries?.filter((entry) => entry.deletedAt) ?? []);

  /** Does something to the stored plans, and lists them afresh. */
  async function change(action: () => Promise<unknown>, outcome = ''): Promise<void> {
    problem = news = erasing = '';
    try {
      await action();
      await saveNow();
      entries = await listEntries();
      news = outcome;
      // The button that was pressed may be gone, and the keyboard's place with it.
      if (outcome) status?.focus();
    } catch (error) {
      problem = messageOf(error);
    }
  }

  const openEntry = (entry: Entry): Promise<void> =>
    change(async () => {
      await openStoredPlan(entry.id);
      open = false;
    });

  function create(): void {
    open = false;
    oncreate();
  }

  void change(saveNow);
</script>

<Dialog title="My homes" size="medium" bind:open>
  {#if problem}<p class="bad" role="alert">{problem}</p>{/if}
  <ul class="plain-list cards" aria-label="Saved in this browser">
    {#each kept as entry (entry.id)}
      {@const { name } = entry.versions[0]}
      <PlanCard
        {entry}
        isOpen={entry.id === $openPlanId}
        onopen={() => openEntry(entry)}
        onduplicate={() => change(() => duplicatePlan(entry.id), `Made a copy of “${name}”.`)}
        ondelete={() => change(() => deletePlan(entry.id), `Deleted “${name}”. You can restore it below.`)}
      />
    {/each}
  </ul>
  {#if entries && !kept.length}<p class="muted">Nothing is saved in this browser yet. Choose New to begin.</p>{/if}
  {#if deleted.length}
    <h3>Deleted</h3>
    <ul class="plain-list stack" aria-label="Deleted">
      {#each deleted as { id, versions: [{ name }], deletedAt = 0 } (id)}
        <li class="row wrap">
          <span class="grow truncate">{name} <span class="muted small">deleted {formatTime(deletedAt)}</span></span>
          <Button aria-label="Restore {name}" onclick={() => change(() => restorePlan(id), `Restored “${name}”.`)}>
            Restore
          </Button>
          <Button
            variant="danger"
            onclick={() => (erasing === id ? change(() => erasePlan(id), `Erased “${name}”.`) : (erasing = id))}
          >
            {erasing === id ? 'Yes, erase it for good' : 'Erase'}<span class="visually-hidden">{name}</span>
          </Button>
        </li>
      {/each}
    </ul>
  {/if}
  {#snippet footer()}
    <p bind:this={status} class="grow muted small" role="status" tabindex="-1">
      {news || 'These are kept in this browser only.'}
    </p>
    <Button variant="primary" icon={FilePlus} onclick={create}>New…</Button>
  {/snippet}
</Dialog>

<style>
  p:focus {
    outline: none;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
    gap: var(--space-3);
  }
</style>
