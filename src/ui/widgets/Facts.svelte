<script lang="ts">
  const { facts }: { facts: [label: string, value: string][] } = $props();
</script>

<dl>
  {#each facts as [label, value] (label)}
    <div>
      <dt class="muted small">{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
  }
  dd {
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
