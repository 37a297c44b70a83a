<svelte:options namespace="svg" />

<script lang="ts" module>
  import {
    add2,
    along2,
    distance2,
    headingDeg,
    left2,
    lerp2,
    sub2,
    unit2,
    type Vec2,
    type Xy,
  } from '../../plan/vector.ts';
  import type { LabelWish } from './label-layout.ts';

  const ROOM_FOR_LABEL_PX = 56;
  const LETTER_PX = 7;
  const CLEAR_PX = 34;

  // The screen's y runs down, so its left is the plan's right.
  const acrossOf = (ends: Vec2[]): Vec2 => left2(unit2(sub2(ends[0], ends[1])));
  const uprightOf = (a: Xy, b: Xy): number => ((headingDeg(sub2(b, a)) + 270.5) % 180) - 90.5;

  /** Where a dimension's label can slide to, those clear of `avoid` first. All in pixels. */
  export function dimensionWish(ends: Vec2[], asidePx: number, text: string, avoid: Xy[]): LabelWish {
    const [a, b] = ends.map((end) => along2(end, acrossOf(ends), asidePx));
    const lengthPx = distance2(a, b);
    const spots = (lengthPx > ROOM_FOR_LABEL_PX ? [0.5, 0.35, 0.65, 0.22, 0.78, 0.1, 0.9] : [])
      .filter((share) => share === 0.5 || Math.min(share, 1 - share) * lengthPx > (text.length * LETTER_PX) / 2)
      .map((share) => lerp2(a, b, share));
    const isClear = (spot: Xy): boolean => avoid.every((place) => distance2(place, spot) > CLEAR_PX);
    return { text, spots: [...spots.filter(isClear), ...spots], turnDeg: uprightOf(a, b) };
  }
</script>

<script lang="ts">
  import { formatLength } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import Label from './Label.svelte';
  import { toScreen } from './projection.ts';

  interface Props {
    from: Xy;
    to: Xy;
    /** How far to the left of the measured line it is drawn. */
    asidePx?: number;
    /** An accented dimension is labelled however short it is. */
    accent?: boolean;
    /** In pixels, on the line; its middle unless given. */
    labelAt?: Vec2;
    /** Follows the length. */
    note?: string;
  }

  const { from, to, asidePx = 0, accent = false, labelAt, note }: Props = $props();

  const ends = $derived([$toScreen(from), $toScreen(to)]);
  const across = $derived(acrossOf(ends));
  const [a, b] = $derived(ends.map((end) => along2(end, across, asidePx)));
  const lengthPx = $derived(distance2(a, b));
  const ticks = $derived([a, b].map((end) => `M${along2(end, across, -4)}L${along2(end, across, 4)}`).join(''));
  const middle = $derived(labelAt ?? lerp2(a, b, 0.5));
  const upright = $derived(uprightOf(a, b));
  const text = $derived(formatLength(distance2(from, to), $units) + (note ? ` ${note}` : ''));
  /** A level label is wider than it is high. */
  const beside = $derived<Xy>([30 * across[0], 16 * across[1]]);
  const hasRoom = $derived(lengthPx > ROOM_FOR_LABEL_PX);

  /** Broken for the label, or it would show between the letters. */
  const line = $derived.by(() => {
    if (!hasRoom) return `M${a}L${b}`;
    const gapEnd = (end: Xy): Xy =>
      along2(middle, unit2(sub2(end, middle)), Math.min((text.length * LETTER_PX) / 2, distance2(middle, end)));
    return `M${a}L${gapEnd(a)}M${gapEnd(b)}L${b}`;
  });
</script>

{#if hasRoom || (accent && lengthPx > 2)}
  <path d="{line}{ticks}" class:accent />
  <Label at={hasRoom ? middle : add2(middle, beside)} {text} turnDeg={hasRoom ? upright : 0} {accent} />
{/if}

<style>
  path {
    fill: none;
    stroke: var(--muted);
  }
  .accent {
    stroke: var(--accent);
    stroke-width: 1.5;
  }
</style>
