<script lang="ts">
  import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
  import { polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
  import { emptyPlan, type Plan } from '../../plan/schema.ts';
  import { units } from '../../workspace/home.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { openAsNewPlan } from '../../workspace/plans/persistence.ts';
  import { sampleFlat } from '../../workspace/sample/sample-flat.ts';
  import { planFromTemplate, TEMPLATES, type Template } from '../../workspace/plans/templates.ts';
  import { viewMode } from '../../workspace/view/view.ts';
  import { showTab } from '../frame/layout.ts';
  import ImportButton from '../importing/ImportButton.svelte';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import LengthField from '../widgets/LengthField.svelte';

  let { open = $bindable() }: { open: boolean } = $props();
  let width = $state(4);
  let depth = $state(3);
  let height = $state(DEFAULT_HEIGHT_M);

  async function start(plan: Plan): Promise<void> {
    open = false;
    await openAsNewPlan({ ...plan, units: $units }).catch(notifyError);
    viewMode.set(plan.fixtures.length ? 'orbit' : 'plan');
    showTab(plan.furniture.length ? 'lights' : 'home');
  }

  const typedRoom = (): Plan =>
    planFromTemplate({
      name: 'My room',
      rooms: [{ name: 'Room', outline: rectangleBetween([0, 0], [width, depth]), height }],
    });

  function viewBoxOf({ rooms }: Template): string {
    const { max } = polygonBounds(rooms.flatMap(({ outline }) => outline));
    return `-0.3 ${-max[1] - 0.3} ${max[0] + 0.6} ${max[1] + 0.6}`;
  }
</script>

<Dialog bind:open title="Start a new home" size="medium">
  <p class="muted">The one you have open stays saved.</p>
  <h3>One room, to your measurements</h3>
  <div class="columns sizes">
    <LengthField label="Width" value={width} min={0.6} max={100} onchange={(metres) => (width = metres)} />
    <LengthField label="Depth" value={depth} min={0.6} max={100} onchange={(metres) => (depth = metres)} />
    <LengthField label="Ceiling height" value={height} min={1} max={30} onchange={(metres) => (height = metres)} />
    <Button variant="primary" onclick={() => start(typedRoom())}>Make the room</Button>
  </div>
  <h3>A furnished template, to stretch and light</h3>
  <div class="columns">
    {#each TEMPLATES as template (template.name)}
      <button type="button" class="list-button" onclick={() => start(planFromTemplate(template))}>
        <svg viewBox={viewBoxOf(template)} aria-hidden="true">
          {#each template.rooms as { name, outline } (name)}<polygon
              points={outline.map(([x, y]) => `${x},${-y}`).join(' ')}
            />{/each}
        </svg>
        {template.name}
      </button>
    {/each}
  </div>
  {#snippet footer()}
    <Button onclick={() => start(sampleFlat())}>The sample flat</Button>
    <ImportButton onpicked={() => (open = false)}>From a drawing or model…</ImportButton>
    <Button onclick={() => start(emptyPlan('My home'))}>Empty, to draw</Button>
  {/snippet}
</Dialog>

<style>
  .sizes {
    align-items: end;
  }
  .list-button {
    flex-direction: column;
    padding: var(--space-3);
    border: 1px solid var(--line);
    text-align: center;
  }
  svg {
    width: 100%;
    height: 84px;
    fill: var(--accent-soft);
    stroke: var(--muted);
    stroke-width: 0.12;
  }
</style>
