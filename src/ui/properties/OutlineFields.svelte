<script lang="ts">
  import { frameAlong, frameOf, fromFrame, toFrame, type Frame } from '../../advice/frame.ts';
  import { roundToMm } from '../../plan/units.ts';
  import { rotate2, headingDeg, type Vec2 } from '../../plan/vector.ts';
  import WallDistances from './WallDistances.svelte';
  import LengthField from '../widgets/LengthField.svelte';

  const { outline, onchange }: { outline: Vec2[]; onchange: (outline: Vec2[]) => void } = $props();

  /** Along whichever side runs more east-west, so that the fields do not swap when the shape changes. */
  const frame = $derived.by(() => {
    const turnDeg = ((headingDeg(frameOf(outline).along) + 405) % 90) - 45;
    return frameAlong(outline, rotate2([1, 0], turnDeg));
  });

  function reshape(fields: Partial<Frame>): void {
    const next = { ...frame, ...fields };
    const moved = outline
      .map((corner) => toFrame(frame, corner))
      .map(([u, v]) => fromFrame(next, (u * next.length) / frame.length, (v * next.depth) / frame.depth));
    onchange(moved.map(([x, y]) => [roundToMm(x), roundToMm(y)]));
  }
</script>

<div class="columns">
  <LengthField
    label="East to west"
    value={frame.length}
    min={0.02}
    max={100}
    onchange={(length) => reshape({ length })}
  />
  <LengthField
    label="North to south"
    value={frame.depth}
    min={0.02}
    max={100}
    onchange={(depth) => reshape({ depth })}
  />
</div>
<p class="muted small">Its centre:</p>
<WallDistances point={frame.centre} onchange={(centre) => reshape({ centre })} />
