<svelte:options namespace="svg" />

<script lang="ts">
  import { gangsOf } from '../../advice/gangs.ts';
  import { switchesOf, switchTag } from '../../advice/switch-names.ts';
  import { plateNormal } from '../../advice/switch-plate.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import type { Switch } from '../../plan/records/switch.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { along2, clamp, left2, lerp2, sub2 } from '../../plan/vector.ts';
  import { shownPlan } from '../../workspace/document.ts';
  import { isSelected } from '../../workspace/selection.ts';
  import { shownStorey, storeyId } from '../../workspace/storey.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import Label from '../plan-view/Label.svelte';
  import { toScreen } from '../plan-view/projection.ts';

  const SYMBOLS = { switch: 'M0 -4H6V4H0Z', dimmer: 'M0 -4.5L9 0L0 4.5Z' };
  /** Two strokes before it, as for the two ways. */
  const TWO_WAY = 'M9 -4H12V4H9ZM13 -4H16V4H13Z';

  /** The lights that a switch works, while it or their circuit is selected. */
  const wired = ({ id, circuits }: Switch): Fixture[] =>
    $shownStorey.fixtures.filter(
      ({ circuit }) =>
        circuit &&
        circuits.includes(circuit) &&
        ($isSelected({ list: 'switches', id }) || $isSelected({ list: 'circuits', id: circuit })),
    );

  /** As in " ↔ Attic": the other storeys that its circuits have lights or switches on. */
  function otherStoreys({ circuits }: Switch): string {
    const parts = [
      ...$shownPlan.fixtures.filter(({ circuit }) => circuit && circuits.includes(circuit)),
      ...circuits.flatMap((id) => switchesOf($shownPlan, id)),
    ];
    const others = [...new Set(parts.map((part) => storeyOf($shownPlan, part)))].filter(({ id }) => id !== $storeyId);
    return others.length ? ` ↔ ${others.map(nameOf).join(', ')}` : '';
  }

  function curve({ position: from }: Switch, { position: to }: Fixture): string {
    return `M${$toScreen(from)}Q${$toScreen(along2(lerp2(from, to, 0.5), left2(sub2(to, from)), 0.18))} ${$toScreen(to)}`;
  }
</script>

{#each $shownStorey.switches as control (control.id)}
  {@const selected = $isSelected({ list: 'switches', id: control.id })}
  {@const wires = wired(control)}
  {@const gangs = gangsOf($shownPlan, control)}
  {@const pitchPx = clamp($planViewport.pixelsPerMetre * 0.09, gangs.length > 1 ? 4 : 9, 12)}
  {#if wires.length}<path class="wire" d={wires.map((fixture) => curve(control, fixture)).join('')} />{/if}
  <g
    class="plate"
    class:existing={control.existing}
    class:selected={selected || wires.length}
    transform="translate({$toScreen(control.position)}) rotate({-control.rotation})"
  >
    {#each gangs as { kind, isTwoWay }, i (i)}
      <!-- Seen from above, the right of someone who faces the plate is up, before it is turned. -->
      <g transform="translate(0 {((gangs.length - 1) / 2 - i) * pitchPx}) scale({pitchPx / 9})">
        <path d={SYMBOLS[kind]} />
        {#if isTwoWay}<path class="two-way" d={TWO_WAY} />{/if}
      </g>
    {/each}
  </g>
  {#if selected || wires.length || $planViewport.pixelsPerMetre > 160}
    <Label
      at={$toScreen(
        along2(
          control.position,
          plateNormal(control),
          (gangs.some(({ isTwoWay }) => isTwoWay) ? 34 : 23) / $planViewport.pixelsPerMetre,
        ),
      )}
      text={switchTag($shownPlan, control) + (selected || wires.length ? otherStoreys(control) : '')}
      accent={selected}
    />
  {/if}
{/each}

<style>
  .plate {
    color: var(--text);
    fill: currentcolor;
    stroke: var(--ground);
  }

  /* Hollow, since it is there already. */
  .existing path:not(.two-way) {
    fill: var(--ground);
    stroke: currentcolor;
  }

  .selected {
    color: var(--accent);
  }
  .wire {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
    stroke-dasharray: 5 4;
  }
</style>
