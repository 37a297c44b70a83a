<script lang="ts">
  import { type TapeClosure, closureOf } from '../../geometry/edits/refit/closing.ts';
  import { outwardOf } from '../../geometry/edits/refit/framework.ts';
  import { TAPE_ROUNDING_M } from '../../geometry/edits/refit/taping.ts';
  import {
    sidesOfRoom,
    sidesToTape,
    type Tapes,
    tapesOf,
    uncheckedSource,
    WORTH_TAPING_M,
  } from '../../geometry/rooms/sides.ts';
  import { isInputError } from '../../plan/input-error.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { counted } from '../../plan/text.ts';
  import { formatLength, parseLength } from '../../plan/units.ts';
  import { left2, scale2 } from '../../plan/vector.ts';
  import { compassName } from '../../report/wall-names.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import { sideInFocus, tapeRoom } from '../../workspace/taping.ts';
  import Button from '../widgets/Button.svelte';
  import { LENGTH_EXAMPLES } from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';

  const { room }: { room: Room } = $props();

  /** A larger gap is a misread tape, and no unevenness of the walls. */
  const MOST_SHARED_M = 0.05;

  const id = $props.id();
  const { walls } = $derived($activeStorey);
  const sides = $derived(sidesOfRoom(room, walls));
  const taped = $derived(tapesOf(room, sides));
  const source = $derived(uncheckedSource($plan, room));
  const length = (metres: number): string => formatLength(metres, $units);

  /** What is typed and not yet applied, by side. It goes when the room changes. */
  let typed = $derived<Record<number, string | undefined>>(room && {});
  let refused = $state.raw<{ typed: object; reason: string }>();

  const rows = $derived.by(() => {
    const shown = sides.flatMap((side, i) =>
      !side.isCurved && (side.lengthM >= WORTH_TAPING_M || taped[i])
        ? { side, i, wind: capitalised(compassName(outwardOf(side))) }
        : [],
    );
    return shown.map((row) => {
      const alike = shown.filter(({ wind }) => wind === row.wind);
      return { ...row, label: `${row.wind} side${alike.length > 1 ? ` ${alike.indexOf(row) + 1}` : ''}` };
    });
  });

  /** NaN for what is no length. */
  const tapes = $derived(
    taped.map((tapedM, i) => {
      const text = typed[i]?.trim();
      if (!text) return text === undefined ? tapedM : undefined;
      const metres = parseLength(text, $units) ?? NaN;
      return metres > 0 && metres <= PLAN_LIMITS.furnitureM ? metres : NaN;
    }),
  );
  const isChanged = $derived(tapes.some((metres, i) => metres !== taped[i]));
  const closure = $derived(tapes.some(Number.isNaN) ? undefined : closureOf(sides, tapes, walls));
  const gapM = $derived(closure ? Math.hypot(...closure.gap) : 0);
  const left = $derived(sidesToTape(sides, taped).length);
  const fault = $derived(refused?.typed === typed ? refused.reason : undefined);

  function gapText({ gap }: TapeClosure): string {
    const [long, short] = [1, -1].map((sign) => compassName(left2(scale2(gap, -sign))));
    return `These lengths cannot close: the ${long} side comes to ${length(gapM)} more than the ${short} side. Check them, or leave one empty.`;
  }

  function apply(lengths: Tapes): void {
    try {
      tapeRoom(room.id, lengths);
      typed = {};
    } catch (error) {
      if (!isInputError(error)) throw error;
      refused = { typed, reason: error.message };
    }
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!closure) refused = { typed, reason: LENGTH_EXAMPLES };
    else if (gapM > TAPE_ROUNDING_M) refused = { typed, reason: gapText(closure) };
    else apply(tapes);
  }

  const confirmRest = (): void =>
    apply(
      sides.map(({ lengthM, isCurved }, i) => taped[i] ?? (isCurved || lengthM < WORTH_TAPING_M ? undefined : lengthM)),
    );

  let focused = $state<number>();
  $effect(() => {
    sideInFocus.set(focused === undefined ? null : (sides.at(focused) ?? null));
    return () => sideInFocus.set(null);
  });
</script>

<Section title="Taped lengths" folded={!room.dimensionsFrom}>
  {#if source}
    <p class="small warning">
      These dimensions come from a {source} and must be checked on site. {left < rows.length
        ? `Still to tape: ${counted(left, 'side')}, or those facing them.`
        : ''}
    </p>
  {:else if room.dimensionsFrom}
    <p class="small good">Checked with a tape.</p>
  {/if}
  <form class="stack" onsubmit={submit}>
    <p class="muted small">Type what a tape gives from corner to corner. The home adjusts to it.</p>
    <div class="sides">
      {#each rows as { side, i, label } (i)}
        <div class="field">
          <label for="{id}-{i}" class="muted small truncate">{label}{taped[i] ? ' ✓' : ''}</label>
          <input
            id="{id}-{i}"
            type="text"
            autocomplete="off"
            placeholder={length(side.lengthM)}
            value={typed[i] ?? (taped[i] ? length(side.lengthM) : '')}
            aria-invalid={Boolean(fault) && Number.isNaN(tapes[i])}
            data-settled={typed[i] === undefined}
            oninput={({ currentTarget }) => (typed = { ...typed, [i]: currentTarget.value })}
            onfocus={() => (focused = i)}
            onblur={() => (focused = undefined)}
          />
        </div>
      {/each}
    </div>
    {#if fault}<p class="bad small" role="alert">{fault}</p>{/if}
    {#if fault && closure && gapM > TAPE_ROUNDING_M && gapM <= MOST_SHARED_M}
      <Button onclick={() => apply(closure.tapes)}>Share out the {length(gapM)}</Button>
    {/if}
    <Button type="submit" variant={isChanged ? 'primary' : 'plain'} disabled={!isChanged}>Adjust the home</Button>
    {#if source && !isChanged}<Button variant="quiet" onclick={confirmRest}>I have checked: they are right</Button>{/if}
  </form>
</Section>

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
  .field {
    display: grid;
    gap: 2px;
  }
  input {
    min-width: 0;
  }
  .warning {
    color: var(--warning);
  }
</style>
