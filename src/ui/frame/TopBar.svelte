<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { editor, plan } from '../../workspace/document.ts';
  import { viewMode, type ViewMode } from '../../workspace/view/view.ts';
  import DaylightButton from '../daylight/DaylightButton.svelte';
  import DisplayMenu from '../display/DisplayMenu.svelte';
  import ExportButton from '../export/ExportButton.svelte';
  import HeadsetLink from '../plans/HeadsetLink.svelte';
  import PlansMenu from '../plans/PlansMenu.svelte';
  import SaveStatus from '../plans/SaveStatus.svelte';
  import ControlSettings from '../vr/ControlSettings.svelte';
  import PassthroughButton from '../passthrough/PassthroughButton.svelte';
  import EnterVr from '../vr/EnterVr.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { helpOpen, sideOpen } from './layout.ts';

  const { history } = editor;
  const views: { value: ViewMode; label: string }[] = [
    { value: 'plan', label: 'Plan' },
    { value: 'orbit', label: '3D' },
    { value: 'walk', label: 'Walk' },
  ];
</script>

<div class="bar">
  <h1 class="visually-hidden">Luxwalk</h1>
  <div class="group start">
    <IconButton
      label="Side panel"
      icon={PanelLeft}
      aria-expanded={$sideOpen}
      onclick={() => sideOpen.set(!$sideOpen)}
    />
    <PlansMenu />
    <div class="name">
      <TextField
        label="Project name"
        hideLabel
        value={$plan.name}
        check={(name) => (name ? undefined : 'Type a name.')}
        onchange={(name) => editor.edit('Rename', (draft) => (draft.name = name))}
      />
    </div>
    <SaveStatus />
    <HeadsetLink />
  </div>
  <div class="group">
    <Segmented label="View" value={$viewMode} options={views} onchange={(view) => viewMode.set(view)} />
    <IconButton
      label="Undo"
      title="Undo {$history.undo ?? ''}"
      icon={Undo}
      disabled={!$history.undo}
      onclick={() => editor.undo()}
    />
    <IconButton
      label="Redo"
      title="Redo {$history.redo ?? ''}"
      icon={Redo}
      disabled={!$history.redo}
      onclick={() => editor.redo()}
    />
  </div>
  <div class="group end">
    <DaylightButton />
    <DisplayMenu />
    <ControlSettings />
    <div class="group roomy">
      <IconButton label="Help and shortcuts" icon={CircleHelp} onclick={() => helpOpen.set(true)} />
    </div>
    <ExportButton />
    <PassthroughButton />
    <EnterVr />
  </div>
</div>

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-3);
    padding: var(--space-2);
    border-bottom: 1px solid var(--line);
  }
  .group {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  .start {
    flex: 1 1 0;
    min-width: min(230px, 100%);
  }
  .end {
    flex: 1 1 0;
    justify-content: flex-end;
  }
  .name {
    flex: 0 1 190px;
    min-width: 0;
    font-weight: 600;
  }
  .name :global(input:not(:focus, :hover)) {
    border-color: transparent;
    background: none;
    text-overflow: ellipsis;
  }
  @media (width < 560px), (width < 960px) and (height < 480px) {
    .bar {
      column-gap: 0;
      padding: var(--space-1);
    }
    .group {
      gap: 0;
    }
    .start {
      min-width: fit-content;
    }
    /* Never around a dialog, which would block the page unseen. */
    .name,
    .bar :global(.roomy) {
      display: none;
    }
    .end {
      justify-content: space-between;
      gap: var(--space-1);
    }
  }
  @media (width < 420px) and (pointer: coarse) {
    .group {
      --control: 36px;
    }
  }
  @media (width < 420px) {
    .end {
      gap: 0;
    }
    /* The words say enough. */
    .end :global(.primary svg) {
      display: none;
    }
  }
</style>
