<script lang="ts">
  import { onCanvas } from '../../scene/cameras/pointer-ray.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { fromActiveStorey } from '../../workspace/storey.ts';
  import { placementPreview } from '../../workspace/tools/place-tool.ts';

  const [fixture, pointed] = $derived(
    [$placementPreview?.position, $placementPreview?.pointedAt].map(
      (point) => point && $currentStage && onCanvas($currentStage, fromActiveStorey(point)),
    ),
  );
</script>

{#if fixture && pointed}
  <svg aria-hidden="true">
    <line x1={pointed[0]} y1={pointed[1]} x2={fixture[0]} y2={fixture[1]} />
    <circle cx={fixture[0]} cy={fixture[1]} r="8" />
  </svg>
{/if}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: var(--accent-soft);
    filter: drop-shadow(0 0 1px black);
    pointer-events: none;
    stroke: var(--accent);
    stroke-width: 2;
  }
  line {
    stroke-dasharray: 3 4;
  }
</style>
