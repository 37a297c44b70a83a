<script lang="ts">
  import { scaleUnderlay } from '../../import/drawings/scale.ts';
  import { messageOf } from '../../plan/input-error.ts';
  import { parseLength } from '../../plan/units.ts';
  import type { Vec2 } from '../../plan/vector.ts';
  import { editor } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { notify } from '../../workspace/notices.ts';
  import { startDrawingWalls } from '../../workspace/tools/wall-tools.ts';
  import { knownLength } from '../../workspace/tools/underlay-tools.ts';
  import { showUnderlay } from '../../workspace/underlays.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';

  const { underlayId, from, to }: { underlayId: string; from: Vec2; to: Vec2 } = $props();
  const formId = $props.id();
  let typed = $state('');
  let fault = $state('');

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const lengthM = parseLength(typed, $units);
    try {
      if (!lengthM || lengthM < 0) throw new Error(`Type a length, such as 4.2, 420 cm or 13' 9".`);
      editor.edit('Scale the drawing', (draft) => scaleUnderlay(draft, underlayId, from, to, lengthM));
    } catch (error) {
      fault = messageOf(error);
      return;
    }
    showUnderlay(underlayId);
    knownLength.set(null);
    notify({
      tone: 'info',
      text: 'The drawing is to scale.',
      action: { label: 'Draw walls over it', run: startDrawingWalls },
    });
  }
</script>

<Dialog open title="How long is that?" onclose={() => knownLength.set(null)}>
  <form id={formId} class="stack" onsubmit={submit}>
    <label class="stack">
      <span class="muted small">Real length</span>
      <input
        type="text"
        autocomplete="off"
        placeholder={$units === 'metric' ? '4.2 m' : `13' 9"`}
        aria-invalid={Boolean(fault)}
        bind:value={typed}
      />
    </label>
    {#if fault}<p class="bad small" role="alert">{fault}</p>{/if}
  </form>
  {#snippet footer()}<Button variant="primary" type="submit" form={formId}>Set the scale</Button>{/snippet}
</Dialog>
