<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileCheck from '@lucide/svelte/icons/file-check';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import History from '@lucide/svelte/icons/history';
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import Link from '@lucide/svelte/icons/link';
  import Menu from '@lucide/svelte/icons/menu';
  import MonitorDown from '@lucide/svelte/icons/monitor-down';
  import { PHOTOMETRY_ENDINGS } from '../../photometry/read.ts';
  import { PLAN_ENDINGS } from '../../storage/plan-files.ts';
  import { canTieFiles } from '../../storage/tied-file.ts';
  import { tiedFile, tieOpenPlan, untieOpenPlan } from '../../workspace/plans/tied-file.ts';
  import { installApp } from '../../workspace/plans/offline.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { IMPORT_ACCEPT } from '../../workspace/plans/importing.ts';
  import { openFiles } from '../../workspace/plans/open-files.ts';
  import { downloadPlan } from '../../workspace/plans/persistence.ts';
  import type { Icon } from '../widgets/icon.ts';
  import Popover from '../widgets/Popover.svelte';
  import LibraryDialog from './LibraryDialog.svelte';
  import ShareDialog from './ShareDialog.svelte';
  import { takeThumbnail } from './thumbnails.ts';
  import VersionsDialog from './VersionsDialog.svelte';

  let open = $state(false);
  const dialogs = $state({ create: false, library: false, versions: false, share: false });
  let picker: HTMLInputElement;
  let menu: HTMLElement;

  const accept = [...[...PLAN_ENDINGS, ...PHOTOMETRY_ENDINGS].map((ending) => `.${ending}`), IMPORT_ACCEPT].join(',');

  // These dialogs are the way to another plan, so it is the last chance to picture this one.
  $effect(() => void ((dialogs.create || dialogs.library) && takeThumbnail()));

  function choose(action: () => void): void {
    open = false;
    // A dialog gives the focus back to where it was, and the menu's items are gone by then.
    menu.querySelector('button')?.focus();
    action();
  }

  async function openPicked(): Promise<void> {
    await openFiles([...(picker.files ?? [])]).catch(notifyError);
    picker.value = '';
  }
</script>

{#snippet item(Glyph: Icon, label: string, action: () => void)}
  <li>
    <button type="button" class="list-button" onclick={() => choose(action)}>
      <Glyph size={16} aria-hidden="true" />{label}
    </button>
  </li>
{/snippet}

<span class="row" bind:this={menu}>
  <Popover label="File" icon={Menu} bind:open>
    <ul class="plain-list">
      {@render item(FilePlus, 'New…', () => (dialogs.create = true))}
      {@render item(LayoutGrid, 'My homes…', () => (dialogs.library = true))}
      {@render item(History, 'Earlier versions…', () => (dialogs.versions = true))}
    </ul>
    <ul class="plain-list files">
      {@render item(FolderOpen, 'Open a file…', () => picker.click())}
      {@render item(Download, 'Download as a file', downloadPlan)}
      {#if $tiedFile}
        {@render item(FileCheck, `Stop saving to ${$tiedFile.name}`, () => void untieOpenPlan().catch(notifyError))}
      {:else if canTieFiles}
        {@render item(FileCheck, 'Save to a file as I work…', () => void tieOpenPlan().catch(notifyError))}
      {/if}
      {@render item(Link, 'Share as a link…', () => (dialogs.share = true))}
      {#if $installApp}{@render item(MonitorDown, 'Install as an app', $installApp)}{/if}
    </ul>
  </Popover>
</span>
<input bind:this={picker} type="file" multiple hidden {accept} onchange={openPicked} />

{#if dialogs.create}
  {#await import('../drawing/NewPlanDialog.svelte') then { default: NewPlanDialog }}
    <NewPlanDialog bind:open={dialogs.create} />
  {/await}
{/if}
{#if dialogs.library}<LibraryDialog bind:open={dialogs.library} oncreate={() => (dialogs.create = true)} />{/if}
{#if dialogs.versions}<VersionsDialog bind:open={dialogs.versions} />{/if}
{#if dialogs.share}<ShareDialog bind:open={dialogs.share} />{/if}

<style>
  span {
    flex: none;
  }
  .files {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
