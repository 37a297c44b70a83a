<script lang="ts">
  import { findLevelArea } from '../../advice/areas.ts';
  import { goalName } from '../../advice/design/goal.ts';
  import { refKey } from '../../plan/lookup.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { plan } from '../../workspace/document.ts';
  import { inquiry } from '../../workspace/light/inquiry.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { selectedFixtureIds } from '../../workspace/selection.ts';
  import { areasInFocus, judgedRef, stairsInFocus } from '../../workspace/light/verdicts.ts';
  import GlareCard from '../glare/GlareCard.svelte';
  import PointCard from '../inquiry/PointCard.svelte';
  import StandCard from '../inquiry/StandCard.svelte';
  import VerdictLine from './VerdictLine.svelte';

  $effect(() => {
    const stage = $currentStage;
    if (stage)
      import('../../scene/advice-marks/attach.ts').then(
        ({ attachAdviceMarks }) => attachAdviceMarks(stage),
        notifyError,
      );
  });

  const inFocus = $derived([...$areasInFocus, ...$stairsInFocus]);
  /** As lists, so that a card is gone before its question is. */
  const questions = $derived($inquiry ? [$inquiry] : []);
</script>

<div class="stack">
  {#each questions as question (question.kind)}
    {#if question.kind === 'point'}
      <PointCard />
    {:else if question.kind === 'glare'}
      <GlareCard {question} />
    {:else if question.kind === 'stand'}
      {#each [findLevelArea($plan, question.areaId) ?? []].flat() as area (area.id)}
        <StandCard {area} person={question.person} />
      {/each}
    {/if}
  {:else}
    {#if $selectedFixtureIds.length && inFocus.length}
      <ul class="floating plain-list stack" aria-label="Task areas in this room">
        {#each inFocus as judged (refKey(judgedRef(judged)))}
          <li class="row"><VerdictLine name={goalName($plan, judgedRef(judged))} verdict={judged.verdict} /></li>
        {/each}
      </ul>
    {/if}
  {/each}
</div>

<style>
  div {
    position: absolute;
    top: var(--space-2);
    left: var(--space-2);
    z-index: 2;
    width: 280px;
    max-width: calc(100% - var(--space-4));
    max-height: calc(100% - 110px);
  }
  ul {
    padding: var(--space-2) var(--space-3);
    overflow: hidden;
    pointer-events: none;
  }
</style>
