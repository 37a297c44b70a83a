<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { plan } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { dismissGuide, guideStep } from './first-steps.ts';
  import { showTab, sideTab, type SideTab } from './layout.ts';

  interface Step {
    title: string;
    text: string;
    tab?: SideTab;
  }

  let choosing = $state(false);

  const step = $derived.by((): Step => {
    if (!$plan.rooms.length)
      return { title: 'First, a room', text: 'Draw one, or bring in a file, in the Home tab.', tab: 'home' };
    if ($guideStep === 'fixture')
      return {
        title: '1 of 3: add a light',
        text: 'Choose one in the Lights tab, then click in a room.',
        tab: 'lights',
      };
    if ($guideStep === 'verdict')
      return {
        title: '2 of 3: is it enough?',
        text: 'The Rooms tab says whether each room and counter is lit.',
        tab: 'rooms',
      };
    return {
      title: '3 of 3: hand it over',
      text: 'Export, at the top right, makes the drawings for your electrician.',
    };
  });
</script>

{#if $guideStep}
  <section aria-label="First steps">
    <div class="row">
      <h2 class="grow">{step.title}</h2>
      <IconButton label="Close the guide" icon={X} onclick={dismissGuide} />
    </div>
    <div class="row">
      <p class="grow small" aria-live="polite">{step.text}</p>
      {#if !step.tab}
        <Button onclick={dismissGuide}>Got it</Button>
      {:else if step.tab !== $sideTab}
        <Button onclick={() => showTab(step.tab ?? $sideTab)}>Show me</Button>
      {/if}
    </div>
    {#if $guideStep === 'fixture' && $plan.fixtures.length > 0}
      <p class="small">Or <button type="button" onclick={() => (choosing = true)}>start your own home</button>.</p>
    {/if}
  </section>
{/if}
{#if choosing}
  {#await import('../drawing/NewPlanDialog.svelte') then { default: NewPlanDialog }}
    <NewPlanDialog bind:open={choosing} />
  {/await}
{/if}

<style>
  section {
    padding: var(--space-1) var(--space-2) var(--space-3) var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--accent-soft);
  }
  h2 {
    color: var(--accent);
  }
  button {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-decoration: underline;
    cursor: pointer;
  }
</style>
