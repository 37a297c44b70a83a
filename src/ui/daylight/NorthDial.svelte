<script lang="ts">
  import { placeOf } from '../../geometry/edits/arrange.ts';
  import { isGlazed } from '../../geometry/shell/glazing.ts';
  import { polygonBounds } from '../../plan/polygon.ts';
  import { distance2, headingDeg, lerp2 } from '../../plan/vector.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import NumberField from '../widgets/NumberField.svelte';

  const { north, onchange }: { north: number; onchange: (north: number) => void } = $props();

  const RADIUS = 100;
  const STEP_DEG = 5;

  let dragged = $state<number>();
  const shown = $derived(dragged ?? north);
  const outlines = $derived($activeStorey.rooms.map(({ outline }) => outline));
  const { min, max } = $derived(polygonBounds(outlines.length ? outlines.flat() : [[0, 0]]));
  const scale = $derived((1.35 * RADIUS) / (distance2(min, max) || 1));
  const centre = $derived(lerp2(min, max, 0.5));
  const windows = $derived(
    $activeStorey.openings.filter(isGlazed).map(({ id }) => placeOf($activeStorey, { list: 'openings', id })),
  );

  const within360 = (angleDeg: number): number => ((Math.round(angleDeg) % 360) + 360) % 360;

  function point(event: PointerEvent & { currentTarget: Element }): void {
    const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
    dragged = within360(headingDeg([event.clientX - left - width / 2, top + height / 2 - event.clientY]) - 90);
  }

  function release(): void {
    if (dragged !== undefined) onchange(dragged);
    dragged = undefined;
  }

  function nudge(event: KeyboardEvent): void {
    const turn = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }[event.key];
    if (!turn) return;
    event.preventDefault();
    onchange(within360(north + turn * STEP_DEG));
  }
</script>

<div class="row dial">
  <svg
    viewBox="-120 -120 240 240"
    role="slider"
    tabindex="0"
    aria-label="North"
    aria-valuemin={0}
    aria-valuemax={359}
    aria-valuenow={within360(shown)}
    onpointerdown={(event) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      point(event);
    }}
    onpointermove={(event) => dragged !== undefined && point(event)}
    onpointerup={release}
    onpointercancel={() => (dragged = undefined)}
    onkeydown={nudge}
  >
    <circle class="ring" r={RADIUS} />
    <g transform="scale({scale} {-scale}) translate({-centre[0]} {-centre[1]})">
      {#each outlines as outline, i (i)}<polygon class="room" points={outline.join(' ')} />{/each}
      {#each windows as ends, i (i)}<polyline class="window" points={ends.join(' ')} />{/each}
    </g>
    <g transform="rotate({-shown})">
      <path class="arrow" d="M0,-119 L14,-84 L0,-91 L-14,-84 Z" />
      {#each ['N', 'E', 'S', 'W'] as letter, i (letter)}
        <text transform="rotate({90 * i}) translate(0 {i ? -RADIUS - 10 : -75}) rotate({shown - 90 * i})">
          {letter}
        </text>
      {/each}
    </g>
  </svg>
  <div class="stack grow">
    <p class="muted">Drag the arrow to where north is. A map of your street shows it, and so does a phone's compass.</p>
    <NumberField label="Anticlockwise from the top" unit="°" value={shown} min={-360} max={360} digits={0} {onchange} />
  </div>
</div>

<style>
  .dial {
    gap: var(--space-4);
  }

  svg {
    flex: none;
    width: 190px;
    border-radius: 50%;
    cursor: grab;
    touch-action: none;
  }

  .ring {
    fill: var(--ground);
    stroke: var(--line);
  }

  .room {
    fill: var(--raised);
    stroke: var(--muted);
    vector-effect: non-scaling-stroke;
  }

  .window {
    stroke: var(--ghost);
    stroke-width: 4;
    vector-effect: non-scaling-stroke;
  }

  .arrow {
    fill: var(--accent);
  }

  text {
    fill: var(--muted);
    font-size: 15px;
    font-weight: 600;
    text-anchor: middle;
    dominant-baseline: central;
    user-select: none;
  }
</style>
