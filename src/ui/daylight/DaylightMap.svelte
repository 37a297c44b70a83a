<script lang="ts">
  import { percentOf } from '../../advice/daylight/words.ts';
  import { placeOf } from '../../geometry/edits/arrange.ts';
  import { isGlazed } from '../../geometry/shell/glazing.ts';
  import { nameOf, referredIn } from '../../plan/lookup.ts';
  import { interiorPoint, polygonBounds } from '../../plan/polygon.ts';
  import { storeyView } from '../../plan/storey-view.ts';
  import { storeysOf } from '../../plan/storeys.ts';
  import { add2, sub2, type Vec2 } from '../../plan/vector.ts';
  import { regionsReaching } from '../../report/sheets/lux-field.ts';
  import { placesOf, type Probes } from '../../solver/probes.ts';
  import { plan } from '../../workspace/document.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import SelectField from '../widgets/SelectField.svelte';
  import ShadeKey from './ShadeKey.svelte';
  import { shadeOf } from './shades.ts';

  interface Props {
    title: string;
    north: number;
    /** Fractions, as are the values. */
    steps: number[];
    rooms: { id: string; probes: Probes; values: Float32Array }[];
  }

  const { title, north, steps, rooms }: Props = $props();

  const MARGIN_M = 0.8;
  const uid = $props.id();

  let chosenId = $state<string>();
  const view = $derived(storeyView($plan, chosenId ?? $activeStorey.storey.id));
  const { min, max } = $derived(
    polygonBounds(view.rooms.length ? view.rooms.flatMap(({ outline }) => outline) : [[0, 0]]),
  );
  const sizeM = $derived(add2(sub2(max, min), [2 * MARGIN_M, 2 * MARGIN_M]));
  const letterM = $derived(Math.max(...sizeM) / 36);
  const windows = $derived(view.openings.filter(isGlazed).map(({ id }) => placeOf(view, { list: 'openings', id })));
  const maps = $derived(
    rooms.flatMap(({ id, probes, values }) =>
      referredIn(view, 'rooms', { list: 'rooms', id }).map((room) => ({
        room,
        label: interiorPoint(room.outline),
        regions: regionsReaching({ outline: room.outline, points: placesOf(probes), lux: values }, steps),
      })),
    ),
  );

  const pathOf = (rings: Vec2[][]): string => rings.map((ring) => `M${ring.join('L')}Z`).join('');
</script>

<figure class="stack">
  <div class="row">
    <h3 class="grow">{title}</h3>
    {#if $plan.storeys.length > 1}
      <SelectField
        label="Storey"
        hideLabel
        value={view.storey.id}
        options={storeysOf($plan).map((storey) => ({ value: storey.id, label: nameOf(storey) }))}
        onchange={(id) => (chosenId = id)}
      />
    {/if}
  </div>
  <svg
    viewBox="{min[0] - MARGIN_M} {-max[1] - MARGIN_M} {sizeM[0] + 2 * letterM} {sizeM[1]}"
    role="img"
    aria-label="{title}, as a map"
    font-size={letterM}
  >
    <g transform="scale(1 -1)">
      {#each maps as { room, regions }, i (room.id)}
        <clipPath id="{uid}-{i}"><polygon points={room.outline.join(' ')} /></clipPath>
        <g clip-path="url(#{uid}-{i})">
          <polygon points={room.outline.join(' ')} fill={shadeOf(0, steps)} />
          {#each regions as rings, band (band)}<path
              d={pathOf(rings)}
              fill={shadeOf(band + 1, steps)}
              fill-rule="evenodd"
            />{/each}
        </g>
      {/each}
      {#each windows as ends, i (i)}<polyline points={ends.join(' ')} />{/each}
      {#each view.rooflights as { id, outline } (id)}<polyline
          class="rooflight"
          points={[...outline, outline[0]].join(' ')}
        />{/each}
    </g>
    {#each maps as { room, label } (room.id)}<text x={label[0]} y={-label[1]} stroke-width={letterM / 4}>
        {nameOf(room)}
      </text>{/each}
    <g transform="translate({max[0] + MARGIN_M / 2 + letterM} {-max[1] + letterM}) scale({letterM}) rotate({-north})">
      <path class="north" d="M0,-0.6 L0.45,1 L0,0.7 L-0.45,1 Z" />
      <text transform="translate(0 -1.2) rotate({north})" font-size="1" stroke-width="0">N</text>
    </g>
  </svg>
  <ShadeKey {steps} unit="%" textOf={percentOf} />
</figure>

<style>
  figure {
    margin: 0;
  }

  svg {
    max-height: 55vh;
  }

  polyline {
    fill: none;
    stroke: var(--ghost);
    stroke-width: 4;
    vector-effect: non-scaling-stroke;
  }

  .rooflight {
    stroke-dasharray: 4 3;
    stroke-width: 2;
  }

  .north {
    fill: var(--accent);
  }

  text {
    fill: var(--text);
    stroke: var(--ground);
    stroke-linejoin: round;
    paint-order: stroke;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
