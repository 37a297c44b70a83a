<script lang="ts">
  import Sun from '@lucide/svelte/icons/sun';
  import { showDaylight } from '../../workspace/daylight.ts';
  import { plan } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';
</script>

<Button
  variant="quiet"
  icon={Sun}
  pressed={Boolean($plan.daylight)}
  aria-label="Daylight"
  title="Daylight: see the home at any hour"
  onclick={() => showDaylight(!$plan.daylight)}
/>
