<script lang="ts">
  import { cctHex } from '../../photometry/color.ts';
  import { downwardFraction, maxCandela } from '../../photometry/distribution.ts';
  import type { ResolvedLuminaire } from '../../photometry/luminaire.ts';
  import { polarCurvesOf } from '../../photometry/polar-curve.ts';

  /** `detailed` adds the grid and a name; without it the curve is an ornament beside its figures. */
  const { resolved, detailed = false }: { resolved: ResolvedLuminaire; detailed?: boolean } = $props();

  const points = $derived(polarCurvesOf(resolved.distribution));
  const downward = $derived(downwardFraction(resolved.distribution));
  const peakCd = $derived(Math.round(maxCandela(resolved.distribution) * resolved.scale));
</script>

<svg
  viewBox={detailed ? '-1.05 -1.05 2.1 2.1' : points.viewBox}
  class={{ detailed }}
  style:color={cctHex(resolved.cctK)}
  role={detailed ? 'img' : undefined}
  aria-label={detailed
    ? `Polar curve. Its peak is ${peakCd} candela, and ${Math.round(downward * 100)} % of the light goes down.`
    : undefined}
  aria-hidden={!detailed}
>
  {#each detailed ? [0.25, 0.5, 0.75, 1] : [0.5, 1] as radius (radius)}<circle r={radius} />{/each}
  {#each detailed ? [0, 30, 60, 90, 120, 150] : [0, 90] as angle (angle)}<line
      y1="-1"
      y2="1"
      transform="rotate({angle})"
    />{/each}
  {#if points.c90 !== points.c0}<polygon class="across" points={points.c90} />{/if}
  <polygon points={points.c0} />
</svg>

<style>
  svg {
    flex: none;
    width: 46px;
    height: 46px;
    border-radius: var(--radius);
    background: var(--ground);
  }

  .detailed {
    width: 124px;
    height: 124px;
  }

  circle,
  line,
  polygon {
    fill: none;
    stroke: var(--line);
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }

  polygon {
    fill: currentColor;
    fill-opacity: 0.3;
    stroke: currentColor;
  }

  .across {
    fill: none;
    stroke: var(--muted);
    stroke-dasharray: 2 2;
  }
</style>
