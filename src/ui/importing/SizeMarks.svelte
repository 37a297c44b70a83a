<script lang="ts">
  import type { Segment } from '../../import/recognise/evidence.ts';
  import { lengthOf, pointBeside } from '../../import/recognise/segments.ts';
  import type { Vec2 } from '../../plan/vector.ts';

  /** Shows what Width and Depth measure. They stand `leftM` to the left of their lines, in letters of `letterM`. */
  const { lines, leftM, letterM }: { lines: Segment[]; leftM: number; letterM: number } = $props();

  const place = (line: Segment, share: number, beyondM = 0): Vec2 => {
    const [x, y] = pointBeside(line, share * lengthOf(line), leftM + beyondM);
    return [x, -y];
  };
  const tick = (line: Segment, share: number): string =>
    `M${place(line, share, letterM / 2).join()} L${place(line, share, -letterM / 2).join()}`;
</script>

{#each lines as line, i (i)}
  {@const [x, y] = place(line, 0.5)}
  <path d="M{place(line, 0).join()} L{place(line, 1).join()} {tick(line, 0)} {tick(line, 1)}" />
  <text {x} {y} transform="rotate({-90 * i} {x} {y})">{i ? 'Depth' : 'Width'}</text>
{/each}

<style>
  path {
    stroke: #b3261e;
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
  text {
    fill: #b3261e;
    stroke: white;
    stroke-width: 0.4em;
    stroke-linejoin: round;
    paint-order: stroke;
    dominant-baseline: central;
  }
</style>
