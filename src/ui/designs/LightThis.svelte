<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import type { GoalRef } from '../../advice/design/goal.ts';
  import { lightThis } from '../../workspace/light/suggestion.ts';
  import { isNarrow, sideOpen } from '../frame/layout.ts';
  import Button from '../widgets/Button.svelte';

  const { goal, name, urgent = false }: { goal: GoalRef; name: string; urgent?: boolean } = $props();

  function ask(): void {
    lightThis(goal);
    if (isNarrow()) sideOpen.set(false);
  }
</script>

<Button variant={urgent ? 'primary' : 'plain'} icon={Sparkles} aria-label="Light this: {name}" onclick={ask}>
  Light this
</Button>
