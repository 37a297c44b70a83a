<script lang="ts">
  import type { Design, DesignVerdict } from '../../advice/design/design.ts';
  import { hasWayIn } from '../../advice/switch-places.ts';
  import { findRecord, refKey, roomAt } from '../../plan/lookup.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { plan } from '../../workspace/document.ts';
  import Status from '../widgets/Status.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { design, roomId }: { design: Design; roomId: string } = $props();

  const text = $derived(design.rooms.find(({ id }) => id === roomId)?.text ?? '');
  const verdicts = $derived(design.verdicts.filter((verdict) => verdict.roomId === roomId));
  const whyNot = ({ ref, name, summary }: DesignVerdict): string =>
    design.unmet.find(({ id }) => id === ref.id)?.text ?? `${name}: ${summary}`;
  const met = $derived(verdicts.filter((verdict) => verdict.met));
  const room = $derived(findRecord($plan, 'rooms', roomId));
  const isSwitchGuessed = $derived(
    room &&
      !hasWayIn($plan, room) &&
      design.lighting.switches.some(
        (plate) => storeyOf($plan, plate) === storeyOf($plan, room) && roomAt([room], plate.position),
      ),
  );
</script>

<div class="stack">
  <p>{text}</p>
  {#if met.length}
    <p class="row muted small">
      <Status met />{met.map(({ ref, name }) => (ref.list === 'rooms' ? 'The room' : name)).join(' · ')}
    </p>
  {/if}
  {#each verdicts.filter((verdict) => !verdict.met) as verdict (refKey(verdict.ref))}
    <p class="row small"><Status met={false} />{unbroken(whyNot(verdict))}</p>
  {/each}
  {#if isSwitchGuessed}<p class="doubt small">The plan shows no way in, so the switch’s place is a guess.</p>{/if}
</div>

<style>
  div {
    gap: var(--space-1);
    overflow-wrap: anywhere;
  }
</style>
