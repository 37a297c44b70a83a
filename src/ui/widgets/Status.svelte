<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';

  /** Undefined while the verdict is being worked out. */
  const { met }: { met: boolean | undefined } = $props();
  const Glyph = $derived(met === undefined ? CircleDashed : met ? CircleCheck : CircleAlert);
</script>

<span class={met === undefined ? 'muted' : met ? 'good' : 'bad'}>
  <Glyph size={16} aria-hidden="true" />
  {#if met !== undefined}<span class="visually-hidden">{met ? 'Met:' : 'Not met:'}</span>{/if}
</span>

<style>
  span:not(.visually-hidden) {
    position: relative;
    display: flex;
    flex: none;
    align-self: flex-start;
    margin-top: 1px;
  }
</style>
