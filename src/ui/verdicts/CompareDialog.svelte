<script lang="ts">
  const { onclose }: { onclose: () => void } = $props();
</script>

<button onclick={onclose}>Close</button>
