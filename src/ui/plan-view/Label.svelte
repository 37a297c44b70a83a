<svelte:options namespace="svg" />

<script lang="ts">
  import type { Vec2 } from '../../plan/vector.ts';

  interface Props {
    /** In pixels. */
    at: Vec2;
    text: string;
    turnDeg?: number;
    accent?: boolean;
    strong?: boolean;
  }

  const { at, text, turnDeg = 0, accent = false, strong = false }: Props = $props();
</script>

<text transform="translate({at[0]} {at[1]}) rotate({turnDeg})" class:accent class:strong>{text}</text>

<style>
  text {
    fill: var(--text);
    stroke: var(--ground);
    stroke-width: 3;
    stroke-linejoin: round;
    paint-order: stroke;
    font-size: 11px;
    font-weight: 500;
    text-anchor: middle;
    dominant-baseline: central;
  }
  .accent {
    fill: var(--accent);
  }
  .strong {
    font-size: 12px;
    font-weight: 700;
  }
</style>
