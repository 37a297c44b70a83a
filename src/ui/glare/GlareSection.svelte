<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import {
    GLARE_ADVICE,
    isSeatGlaring,
    type SeatGlare,
    seatName,
    seatRoom,
    ugrText,
  } from '../../advice/glare/glare.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { plan } from '../../workspace/document.ts';
  import { seatsGlare } from '../../workspace/light/glare.ts';
  import { startLookingRound } from '../../workspace/tools/inquiry-tools.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import GlaringLamps from './GlaringLamps.svelte';

  const MOST_SHOWN = 3;

  const seats = $derived(($seatsGlare ?? []).toSorted((a, b) => b.ugr - a.ugr || 0));
  const glaring = $derived(seats.filter(isSeatGlaring));
  const pieces = $derived(seats.filter(({ posture }) => posture === 'sitting').length);
  const worst = $derived(glaring.slice(0, MOST_SHOWN));
  const others = $derived(seats.filter((seat) => !worst.includes(seat)));
  const keyOf = ({ piece, posture }: SeatGlare): string => `${posture} ${piece.id}`;
</script>

{#snippet row(seat: SeatGlare)}
  {@const room = seatRoom($plan, seat)}
  <li>
    <p>
      <strong>{seatName(seat)}{room ? ` (${nameOf(room)})` : ''}:</strong>
      {seat.text}
      <span class="muted small">UGR&nbsp;{ugrText(seat.ugr)}</span>
    </p>
    {#if seat.lamps.length}<GlaringLamps glare={seat} />{/if}
  </li>
{/snippet}

<Section title="Glare">
  {#snippet actions()}
    <Button variant="quiet" icon={Eye} onclick={startLookingRound}>At a point</Button>
  {/snippet}
  <p class="muted">
    {#if !$seatsGlare}
      Looking from each seat…
    {:else if !pieces}
      Add a sofa, a bed or a chair to learn which lamps dazzle there.
    {:else if !glaring.length}
      No lamp is too bright for someone who sits on a sofa, a bed or a chair.
    {:else}
      A lamp is too bright from {glaring.length} of {pieces} seats. {GLARE_ADVICE}
    {/if}
  </p>
  {#if worst.length}
    <ul class="plain-list stack" aria-label="Seats with glare">
      {#each worst as seat (keyOf(seat))}{@render row(seat)}{/each}
    </ul>
  {/if}
  {#if others.length}
    <details>
      <summary class="muted">{worst.length ? 'The other seats' : 'Each seat'}</summary>
      <ul class="plain-list stack">
        {#each others as seat (keyOf(seat))}{@render row(seat)}{/each}
      </ul>
    </details>
  {/if}
</Section>

<style>
  li {
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
  summary {
    cursor: pointer;
  }
  details ul {
    margin-top: var(--space-2);
  }
</style>
