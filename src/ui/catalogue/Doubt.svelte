<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  const { text }: { text: string } = $props();
</script>

<p class="row small"><TriangleAlert size={14} aria-hidden="true" /><span class="grow">{text}</span></p>

<style>
  p {
    align-items: start;
    color: var(--warning);
    overflow-wrap: anywhere;
  }
</style>
