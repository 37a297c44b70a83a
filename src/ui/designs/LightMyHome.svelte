<script lang="ts">
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import type { Room } from '../../plan/records/room.ts';
  import { lightMyHome } from '../../workspace/designs/home-design.ts';
  import { isNarrow, sideOpen } from '../frame/layout.ts';
  import Button from '../widgets/Button.svelte';

  const { room, urgent = false }: { room?: Room; urgent?: boolean } = $props();

  function ask(): void {
    lightMyHome(room?.id);
    if (isNarrow()) sideOpen.set(false);
  }
</script>

<Button variant={urgent ? 'primary' : 'plain'} icon={WandSparkles} onclick={ask}>
  {room ? 'Design this room' : 'Light my home'}
</Button>
