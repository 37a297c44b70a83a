<script lang="ts">
  import Headset from '@lucide/svelte/icons/rectangle-goggles';
  import { currentStage } from '../../scene/current-stage.ts';
  import { notify } from '../../workspace/notices.ts';
  import { inVr } from '../../workspace/view/view.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Markers from './Markers.svelte';
  import { OBSTACLE_TEXTS, refusalText, vrObstacle, type VrObstacle } from './vr-support.ts';

  let obstacle = $state<VrObstacle>();
  let explaining = $state(false);

  const loadVr = (): Promise<typeof import('../../scene/xr/enter.ts')> => import('../../scene/xr/enter.ts');

  /** A click allows a session for a few seconds only, so the download starts as the pointer arrives. */
  async function preload(): Promise<void> {
    if (!(await vrObstacle())) await loadVr().catch(() => {});
  }

  async function toggle(): Promise<void> {
    try {
      if ($inVr) return await (await loadVr()).leaveVr();
      obstacle = await vrObstacle();
      explaining = obstacle !== undefined;
      if (!obstacle && $currentStage) await (await loadVr()).enterVr($currentStage);
    } catch (error) {
      notify({ tone: 'error', text: refusalText(error) });
    }
  }
</script>

<Markers />
<Button
  variant="primary"
  icon={Headset}
  disabled={!$currentStage}
  onpointerenter={preload}
  onfocus={preload}
  onclick={toggle}
>
  {$inVr ? 'Leave VR' : 'Enter VR'}
</Button>

{#if obstacle}
  <Dialog bind:open={explaining} title="VR cannot start here">
    <div class="stack">
      <p>{OBSTACLE_TEXTS[obstacle].why} {OBSTACLE_TEXTS[obstacle].remedy}</p>
      <h3>With a standalone headset, such as a Quest</h3>
      <ol>
        <li>On this computer, start Luxwalk with <kbd>luxwalk serve --lan</kbd>.</li>
        <li>Choose Headset link, the QR code in the top bar, for an address and a pairing code.</li>
        <li>Open that address in the headset’s browser, and start VR there.</li>
      </ol>
      <p class="muted">No headset? The Walk view shows the same rooms at eye height.</p>
    </div>
  </Dialog>
{/if}

<style>
  h3 {
    margin-top: var(--space-2);
  }

  ol {
    display: grid;
    gap: var(--space-1);
    padding-left: var(--space-5);
  }
</style>
