<script lang="ts">
  import { activeTool, stopTool } from '../../workspace/tools/tool.ts';
  import type { Icon } from '../widgets/icon.ts';

  interface Props {
    /** The name of the tool that `start` starts. */
    name: string;
    label: string;
    icon: Icon;
    start: () => void;
  }

  const { name, label, icon: Glyph, start }: Props = $props();
  const active = $derived($activeTool?.name === name);
</script>

<button type="button" class="small" aria-pressed={active} onclick={() => (active ? stopTool() : start())}>
  <Glyph size={20} aria-hidden="true" />{label}
</button>

<style>
  button {
    display: grid;
    align-content: start;
    justify-items: center;
    gap: var(--space-1);
    padding: var(--space-2) 2px 6px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--raised);
    line-height: 1.15;
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
