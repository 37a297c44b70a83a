<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { counted } from '../../plan/text.ts';
  import { findingCounts } from '../../workspace/problems.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import Catalogue from '../catalogue/Catalogue.svelte';
  import HomePanel from '../drawing/HomePanel.svelte';
  import ChecksPanel from '../checks/ChecksPanel.svelte';
  import RoomsPanel from '../verdicts/RoomsPanel.svelte';
  import FirstSteps from './FirstSteps.svelte';
  import { isNarrow, sideOpen, sideTab } from './layout.ts';

  const MOST_SHOWN = 99;
  const open = $derived($findingCounts?.open ?? 0);
  const tabs = [
    { value: 'lights', label: 'Lights', Panel: Catalogue },
    { value: 'home', label: 'Home', Panel: HomePanel },
    { value: 'rooms', label: 'Rooms', Panel: RoomsPanel },
    { value: 'checks', label: 'Checks', Panel: ChecksPanel },
  ];

  // On a phone the panel would cover what the tool needs.
  $effect(() => activeTool.listen((tool) => tool && isNarrow() && sideOpen.set(false)));
</script>

<aside aria-label="Tools">
  <Tabs.Root class="tabs" bind:value={$sideTab}>
    <Tabs.List class="list" aria-label="Tools">
      {#each tabs as { value, label } (value)}<Tabs.Trigger {value}>
          {label}{#if value === 'checks' && open}<span
              class="count"
              class:notes={!$findingCounts?.problems}
              role="img"
              aria-label="{counted(open, 'thing')} to look at"
            >
              {open > MOST_SHOWN ? `${MOST_SHOWN}+` : open}
            </span>{/if}
        </Tabs.Trigger>{/each}
    </Tabs.List>
    {#each tabs as { value, label, Panel } (value)}
      <Tabs.Content class="content" {value}>
        {#if $sideTab === value}
          <h2 class="visually-hidden">{label}</h2>
          <Panel />
        {/if}
      </Tabs.Content>
    {/each}
  </Tabs.Root>
  <FirstSteps />
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: var(--panel-width);
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  aside > :global(.tabs) {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  aside :global(.tabs > .list) {
    display: flex;
    border-bottom: 1px solid var(--line);
  }
  aside :global(.tabs > .list > button) {
    flex: 1;
    height: calc(var(--control) + 6px);
    border: 0;
    background: none;
    color: var(--muted);
    font-weight: 600;
    white-space: nowrap;
    cursor: pointer;
  }
  aside :global(.tabs > .list > [aria-selected='true']) {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
  .count {
    margin-left: 3px;
    padding: 0 5px;
    border-radius: 8px;
    background: var(--bad);
    color: var(--ground);
    font-size: 11px;
  }
  .notes {
    background: var(--warning);
  }

  aside :global(.tabs > .content) {
    position: relative;
    flex: 1;
    overflow: hidden auto;
  }
  @media (width < 760px), (width < 960px) and (height < 480px) {
    aside {
      position: absolute;
      inset: 0 auto 0 0;
      z-index: 5;
      box-shadow: var(--shadow);
    }
  }
</style>
