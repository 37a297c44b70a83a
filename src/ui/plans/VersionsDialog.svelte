<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { messageOf } from '../../plan/input-error.ts';
  import { counted } from '../../plan/text.ts';
  import type { Version } from '../../storage/library/entry.ts';
  import { findEntry } from '../../storage/library/library.ts';
  import { downloadPlanFile } from '../../storage/plan-files.ts';
  import { notify } from '../../workspace/notices.ts';
  import { earlierPlan, restoreVersion } from '../../workspace/plans/plan-library.ts';
  import { openPlanId, saveNow } from '../../workspace/plans/saving.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import IconButton from '../widgets/IconButton.svelte';

  let { open = $bindable() }: { open: boolean } = $props();

  let versions = $state.raw<Version[]>();
  let problem = $state('');

  const showProblem = (error: unknown): string => (problem = messageOf(error));
  const timeOf = ({ savedAt }: Version): string =>
    new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

  async function restore(version: Version): Promise<void> {
    await restoreVersion(version);
    notify({ tone: 'info', text: `Back to ${timeOf(version)}. Undo returns to where you were.` });
    open = false;
  }

  saveNow()
    .then(() => findEntry($openPlanId))
    .then((entry) => (versions = entry?.versions ?? []), showProblem);
</script>

<Dialog title="Earlier versions" bind:open>
  {#if problem}<p class="bad" role="alert">{problem}</p>{/if}
  <p class="muted">
    {versions && versions.length < 2
      ? 'None yet. Versions are kept by themselves as you edit.'
      : 'Going back loses nothing: the present version stays in this list.'}
  </p>
  <ol class="plain-list stack">
    {#each versions ?? [] as version, i (version.revision)}
      <li class="row">
        <p class="grow truncate">
          {timeOf(version)}<br />
          <span class="muted small">{counted(version.fixtures, 'light')} · {version.landmark ?? version.name}</span>
        </p>
        {#if i === 0}
          <span class="muted">Latest</span>
        {:else}
          <Button aria-label="Restore {timeOf(version)}" onclick={() => restore(version).catch(showProblem)}>
            Restore
          </Button>
        {/if}
        <IconButton
          label="Download {timeOf(version)}"
          icon={Download}
          onclick={() => earlierPlan(version).then(downloadPlanFile, showProblem)}
        />
      </li>
    {/each}
  </ol>
</Dialog>
