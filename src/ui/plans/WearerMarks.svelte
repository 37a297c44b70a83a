<script lang="ts">
  import { nameOf, roomAt } from '../../plan/lookup.ts';
  import { storeyView } from '../../plan/storey-view.ts';
  import { onCanvas } from '../../scene/cameras/pointer-ray.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { plan } from '../../workspace/document.ts';
  import { building } from '../../workspace/home.ts';
  import { wearers } from '../../workspace/link/link.ts';
  import { storeyId } from '../../workspace/storey.ts';
  import { inVr, viewMode, viewpoint } from '../../workspace/view/view.ts';
  import { storeyUnderfoot } from '../../workspace/walking/standing.ts';
  import { wearerFigure } from './wearer-figure.ts';

  let resizes = $state(0);
  $effect(() => {
    const observer = $currentStage?.engine.onResizeObservable.add(() => resizes++);
    return () => observer?.remove();
  });

  /** The Plan view has its own layer. */
  const marks = $derived.by(() => {
    const stage = $currentStage;
    if (!$wearers.size || !stage || $viewMode === 'plan' || $inVr) return [];
    // The projection changes with these.
    void [$viewpoint, resizes];
    const walker = $viewMode === 'walk' ? { eye: $viewpoint.eye, surfaces: $building.surfaces } : undefined;
    return [...$wearers].flatMap(([guest, pose]) => {
      const figure = wearerFigure(pose, walker);
      const head = figure && onCanvas(stage, figure.head);
      if (!head) return [];
      const storey = storeyUnderfoot($plan, pose.floorM);
      // From outside, only the active storey is cut open.
      const hidden = walker ? figure.hidden : storey.id !== $storeyId;
      const room = roomAt(storeyView($plan, storey.id).rooms, figure.head);
      const where = [room, storey.id !== $storeyId && storey]
        .flatMap((place) => (place ? nameOf(place) : []))
        .join(', ');
      const label = hidden ? `Headset, out of sight${where && `: ${where}`}` : 'Headset';
      const floor = [figure.feet, ...figure.footprint].map((point) => onCanvas(stage, point));
      const body = !hidden && floor.every((point) => point !== null);
      return [
        {
          guest,
          head,
          label,
          hidden,
          leg: body && `M${head}L${floor[0]}`,
          footprint: body && floor.slice(1).join(' '),
        },
      ];
    });
  });
</script>

{#each marks as { guest, head: [x, y], label, hidden, leg, footprint } (guest)}
  <svg role="img" aria-label={label}>
    {#if leg && footprint}
      <polygon points={footprint} />
      <path class="edge" d={leg} />
      <path d={leg} />
    {/if}
    <circle class={{ hidden }} cx={x} cy={y} r="7" />
    <text {x} y={y - 13}>{label}</text>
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
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 2;
  }
  polygon {
    fill-opacity: 0.7;
    stroke-width: 1;
  }
  path {
    stroke: var(--good);
  }
  .edge {
    stroke: var(--ground);
    stroke-width: 4;
  }
  .hidden {
    fill-opacity: 0.4;
    stroke-dasharray: 2 4;
  }
  text {
    font-size: var(--text-small);
    font-weight: 600;
    paint-order: stroke;
    stroke-width: 3;
    text-anchor: middle;
  }
</style>
