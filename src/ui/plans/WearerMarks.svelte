<script lang="ts">
  import type { Vec3 } from '../../plan/vector.ts';
  import { screenOf } from '../../scene/cameras/pointer-ray.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { wearers } from '../../workspace/link.ts';
  import { inVr, viewMode, viewpoint } from '../../workspace/view.ts';

  /** The Plan view has its own layer. */
  const marks = $derived.by(() => {
    const stage = $currentStage;
    if (!$wearers.size || !stage || $viewMode === 'plan' || $inVr) return [];
    // The camera has moved whenever the viewpoint has.
    void $viewpoint;
    const { left, top } = stage.canvas.getBoundingClientRect();
    return [...$wearers].flatMap(([guest, { eye }]) => {
      const [head, feet] = [eye, [eye[0], eye[1], 0] as Vec3].map((point) => screenOf(stage, point));
      return head && feet
        ? [{ guest, x: head[0] - left, y: head[1] - top, x2: feet[0] - left, y2: feet[1] - top }]
        : [];
    });
  });
</script>

{#each marks as { guest, x, y, x2, y2 } (guest)}
  <svg role="img" aria-label="Where the headset is">
    <line x1={x} y1={y} {x2} {y2} />
    <circle cx={x} cy={y} r="7" />
    <text {x} y={y - 13}>Headset</text>
  </svg>
{/each}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: var(--good);
    pointer-events: none;
    stroke: var(--ground);
    stroke-width: 2;
  }
  line {
    stroke: var(--good);
  }
  text {
    font-size: var(--text-small);
    font-weight: 600;
    paint-order: stroke;
    stroke-width: 3;
    text-anchor: middle;
  }
</style>
