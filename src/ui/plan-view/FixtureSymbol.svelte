<svelte:options namespace="svg" />

<script lang="ts">
  import type { Body } from '../../geometry/bodies/bodies.ts';
  import { headingDeg, type Vec2 } from '../../plan/vector.ts';
  import { kindOutline, SYMBOL_RADIUS_MM } from '../../report/drawing/symbols.ts';

  const { body, at, radiusPx, accent }: { body: Body; at: Vec2; radiusPx: number; accent: boolean } = $props();

  const scale = $derived(radiusPx / SYMBOL_RADIUS_MM);
  /** A wall light has its flat back to its wall. */
  const turnDeg = $derived(body.kind === 'wall' ? headingDeg(body.mount.normal) : 0);
</script>

<g class:accent data-kind={body.kind} transform="translate({at}) scale({scale} {-scale}) rotate({turnDeg})">
  <!-- A pale edge first, so that a pendant's cross shows on a dark floor too. -->
  {#each ['edge', 'ink'] as pass (pass)}
    {#each kindOutline(body.kind) as shape, i (i)}
      {@const filled = shape.fillGrey !== undefined}
      {#if shape.kind === 'circle'}
        {#if pass === 'ink'}<circle class:filled cx={shape.at[0]} cy={shape.at[1]} r={shape.radiusMm} />{/if}
      {:else if pass === 'ink' || !shape.closed}
        <path class={pass} class:filled d="M{shape.rings[0].join('L')}{shape.closed ? 'Z' : ''}" />
      {/if}
    {/each}
  {/each}
</g>

<style>
  g {
    --paper: white;
    fill: none;
    stroke: var(--ground);
    stroke-width: 1.25;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .accent {
    --paper: var(--accent);
  }
  circle,
  path {
    vector-effect: non-scaling-stroke;
  }
  .filled {
    fill: var(--paper);
  }
  .edge {
    stroke: var(--paper);
    stroke-width: 3.25;
  }
</style>
