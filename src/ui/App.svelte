<script lang="ts">
  import { daylightTab } from '../workspace/daylight.ts';
  import { previewedStyle, wishes } from '../workspace/designs/home-design.ts';
  import { plan } from '../workspace/document.ts';
  import { activeTool } from '../workspace/tools/tool.ts';
  import { lightOffers } from '../workspace/lights/light-files.ts';
  import LightChooser from './catalogue/LightChooser.svelte';
  import CircuitsBar from './circuits/CircuitsBar.svelte';
  import FileDrop from './frame/FileDrop.svelte';
  import HelpDialog from './frame/HelpDialog.svelte';
  import { sideOpen } from './frame/layout.ts';
  import { handleShortcut } from './frame/shortcuts.ts';
  import SidePanel from './frame/SidePanel.svelte';
  import TopBar from './frame/TopBar.svelte';
  import ImportDialog from './importing/ImportDialog.svelte';
  import StorageBanner from './plans/StorageBanner.svelte';
  import HintBar from './viewport/HintBar.svelte';
  import Viewport from './viewport/Viewport.svelte';

  const isDay = $derived($plan.daylight !== undefined);
</script>

<svelte:head><title>{$plan.name} · Luxwalk</title></svelte:head>
<svelte:window onkeydown={handleShortcut} />

<div class="app">
  <header>
    <TopBar />
    <StorageBanner />
  </header>
  <div class="middle">
    {#if $sideOpen}<SidePanel />{/if}
    <Viewport />
  </div>
  {#if isDay}
    {#await import('./daylight/DaylightBar.svelte') then { default: DaylightBar }}{#if $plan.daylight}<DaylightBar
          moment={$plan.daylight}
        />{/if}{/await}
  {/if}
  <footer>
    <HintBar />
    <div class="circuits" class:behind={$activeTool}><CircuitsBar /></div>
  </footer>
</div>
<FileDrop />
<HelpDialog />
{#if $daylightTab}
  {#await import('./daylight/DaylightDialog.svelte') then { default: DaylightDialog }}<DaylightDialog
      tab={$daylightTab ?? 'rooms'}
    />{/await}
{/if}
<ImportDialog />
{#each $wishes && !$previewedStyle ? [$wishes] : [] as wanted, slot (slot)}
  {#await import('./designs/DesignDialog.svelte') then { default: DesignDialog }}<DesignDialog {wanted} />{/await}
{/each}
{#each $lightOffers.slice(0, 1) as offer (offer)}<LightChooser {offer} />{/each}

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);

    height: 100dvh;
    background: var(--panel);
  }
  .middle {
    position: relative;
    display: flex;
  }
  footer {
    position: relative;
    display: flex;
    border-top: 1px solid var(--line);
  }
  .circuits {
    flex: 1;
    min-width: 0;
  }
  /* The hint lies over them. They keep their place, so that the picture keeps its size. */
  @media (width < 1280px) {
    .behind {
      visibility: hidden;
    }
  }
</style>
