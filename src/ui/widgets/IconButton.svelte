<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Button from './Button.svelte';
  import type { Icon } from './icon.ts';

  const { label, ...rest }: ComponentProps<typeof Button> & { label: string; icon: Icon } = $props();
</script>

<Button variant="quiet" aria-label={label} title={label} {...rest} />
