<script lang="ts">
  import { endDesigning, redesign, designs } from '../../workspace/designs/home-design.ts';
  import Button from '../widgets/Button.svelte';
  import Progress from '../widgets/Progress.svelte';
</script>

{#if $designs.state === 'working'}
  <Progress label="Choosing lights for each room…" fraction={$designs.fraction} oncancel={endDesigning} />
{:else if $designs.state === 'failed'}
  <div class="stack">
    <p class="bad" role="alert">{$designs.message}</p>
    <div class="row"><Button onclick={redesign}>Try again</Button><Button onclick={endDesigning}>Cancel</Button></div>
  </div>
{/if}
