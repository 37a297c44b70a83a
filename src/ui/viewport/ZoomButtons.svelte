<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Scan from '@lucide/svelte/icons/scan';
  import { zoomView } from '../../workspace/commands.ts';
  import { cameraRequest } from '../../workspace/view/view.ts';
  import IconButton from '../widgets/IconButton.svelte';

  const STEP = 1.5;
</script>

<div class="floating" role="group" aria-label="Zoom">
  <IconButton label="Zoom out" icon={Minus} onclick={() => zoomView(1 / STEP)} />
  <IconButton label="Zoom in" icon={Plus} onclick={() => zoomView(STEP)} />
  <IconButton label="Show the whole home" icon={Scan} onclick={() => cameraRequest.set({ kind: 'show' })} />
</div>

<style>
  div {
    display: flex;
    padding: 1px;
  }
</style>
