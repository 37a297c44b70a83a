<script lang="ts">
  import { endDesigning, designs, type Wishes } from '../../workspace/designs/home-design.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import DesignProgress from './DesignProgress.svelte';
  import DesignsSideBySide from './DesignsSideBySide.svelte';
  import DesignWishes from './DesignWishes.svelte';
  import { useDesign } from './use-design.ts';

  const { wanted }: { wanted: Wishes } = $props();

  /** As a list, so that the columns are gone before their designs are. */
  const answers = $derived($designs.state === 'done' ? [$designs.designs] : []);
</script>

<Dialog open title="Light my home" size="large" onclose={endDesigning}>
  <DesignWishes {wanted} />
  {#each answers as offered (offered)}
    <DesignsSideBySide {offered} onaccept={useDesign} />
  {:else}
    <div class="waiting"><DesignProgress /></div>
  {/each}
</Dialog>

<style>
  .waiting {
    display: grid;
    align-content: center;
    width: min(420px, 100%);
    min-height: min(300px, 40dvh);
    margin-inline: auto;
  }
</style>
