<script lang="ts">
  import { onMount } from 'svelte';
  import type { Found } from '../../import/recognise/found.ts';
  import type { ModelFormat } from '../../import/source-file.ts';
  import { addCatalogueLuminaire } from '../../photometry/catalogue/catalogue.ts';
  import { messageOf } from '../../plan/input-error.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { polygonArea } from '../../plan/polygon.ts';
  import { counted, withoutEnding } from '../../plan/text.ts';
  import { formatArea, formatLength } from '../../plan/units.ts';
  import { Importer } from '../../scene/model-import/importer.ts';
  import type { Choice, Opened, Summary } from '../../scene/model-import/jobs.ts';
  import { plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { addImportedBody, addImportedFurniture, openImportedHome } from '../../workspace/plans/imported.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import type { ImportDialogProps } from './dialog-props.ts';
  import ModelChoices from './ModelChoices.svelte';
  import ModelReview from './ModelReview.svelte';
  import PreviewPicture from './PreviewPicture.svelte';

  const { request, onclose, onrefuse }: ImportDialogProps = $props();
  const USUAL_STOREY_M = 2.5;

  let importer: Importer;
  let opened = $state.raw<Opened>();
  let choice = $state.raw<Choice>({ use: 'home', turnDeg: 30 });
  /** The latest answer, and the choice that it is for. */
  let shown = $state.raw<{ choice: Choice; summary?: Summary; fault?: string }>();
  let fractionDone = $state<number>();
  let lightId = $state<string>();
  let reviewing = $state(false);

  const summary = $derived(shown?.summary);
  const stale = $derived(shown?.choice !== choice);
  const lights = $derived([
    { value: undefined, label: 'A generic opal globe' },
    ...$plan.luminaires.map((luminaire) => ({ value: luminaire.id, label: nameOf(luminaire) })),
  ]);

  async function choose(fields: Partial<Choice>): Promise<void> {
    const asked = (choice = { ...choice, ...fields });
    try {
      shown = { choice: asked, summary: await importer.summarise(asked) };
    } catch (error) {
      shown = { choice: asked, summary, fault: messageOf(error) };
    }
  }

  async function confirm(reviewed?: Found[]): Promise<void> {
    reviewing = false;
    fractionDone = 0;
    const result = await importer.finish({ ...choice, reviewed }, (fraction) => (fractionDone = fraction));
    const [use, light] = [choice.use, lightId];
    onclose();
    if ('home' in result) await openImportedHome(result.home);
    else if (use === 'furniture') addImportedFurniture(result.object, result.warnings);
    else addImportedBody(result.object, (draft) => light ?? addCatalogueLuminaire(draft, 'globe-large'));
  }

  onMount(() => {
    importer = new Importer(request.file);
    importer.open(request.format as ModelFormat, request.others).then((found) => {
      opened = found;
      return choose(found.kind === 'model' ? { use: found.likelyUse } : {});
    }, onrefuse);
    return () => importer.close();
  });

  const lengthText = (metres: number): string => formatLength(Math.round(metres * 100) / 100, $units);

  function contents({ storeys: taken, lights }: Summary): string {
    const roomAreasM2 = taken.flatMap(({ found }) => found.rooms.map(({ outline }) => polygonArea(outline)));
    const area = formatArea(
      roomAreasM2.reduce((sum, each) => sum + each, 0),
      $units,
    );
    const storeys = taken.length > 1 ? ` on ${taken.length} storeys` : '';
    return `${counted(roomAreasM2.length, 'room')}${storeys}, ${area} in all${lights ? `, and ${counted(lights, 'light')}` : ''}.`;
  }
</script>

{#if reviewing && summary}
  <ModelReview
    name={withoutEnding(request.file.name)}
    storeys={summary.storeys}
    onaccept={(reviewed) => confirm(reviewed).catch(onrefuse)}
    onback={() => (reviewing = false)}
    {onclose}
  />
{:else}
  <Dialog
    open
    title="Import {request.file.name}"
    size={shown && fractionDone === undefined ? 'large' : 'small'}
    {onclose}
  >
    {#if !shown || fractionDone !== undefined}
      <Progress
        label={shown ? 'Preparing it for lighting' : opened ? 'Measuring it' : 'Reading the file'}
        fraction={fractionDone}
      />
    {:else}
      <div class="layout">
        <div class="stack">
          {#if summary}
            <PreviewPicture
              preview={summary.preview}
              stale={stale || Boolean(shown.fault)}
              onturn={() => choose({ turnDeg: choice.turnDeg + 90 })}
            />
          {/if}
          <div class="stack" role="status">
            {#if shown.fault}
              <p class="bad">{shown.fault}</p>
            {:else if summary}
              <p>
                <strong>
                  {lengthText(summary.size[0])} by {lengthText(summary.size[1])}, {lengthText(summary.size[2])} high.
                </strong>
                {#if shown.choice.use === 'home'}{contents(summary)}{/if}
              </p>
              {#if summary.doubt}<p class="doubt">{summary.doubt}</p>{/if}
            {/if}
          </div>

          {#if choice.use === 'home' && summary?.doubt?.includes('implausible')}
            <div>
              <Button onclick={() => choose({ heightM: USUAL_STOREY_M })}>
                Make it {lengthText(USUAL_STOREY_M)} high
              </Button>
            </div>
          {/if}
        </div>
        <div class="stack">
          {#if summary && summary.levels.length > 1}
            <SelectField
              label="Storeys"
              value={choice.level ?? summary.level}
              options={[
                { value: undefined, label: `All ${summary.levels.length}` },
                ...summary.levels.map((value) => ({ value, label: `Only ${value}` })),
              ]}
              onchange={(level) => choose({ level })}
            />
          {/if}
          <ModelChoices {choice} {summary} onchange={choose} />
          {#if choice.use === 'body'}
            <SelectField
              label="It gives the light of"
              value={lightId}
              options={lights}
              onchange={(id) => (lightId = id)}
            />
            <p class="muted small">A model has no light in it, and its body casts no shadow.</p>
          {:else if choice.use === 'home'}
            <p class="muted small">It opens as a new plan. "{$plan.name}" stays as it is.</p>
          {/if}
        </div>
      </div>
    {/if}
    {#snippet footer()}
      <Button onclick={onclose}>Cancel</Button>
      {#if shown && fractionDone === undefined && choice.use === 'home'}
        <Button variant="primary" disabled={stale || Boolean(shown.fault)} onclick={() => (reviewing = true)}>
          Check the rooms
        </Button>
      {:else if shown && fractionDone === undefined}
        <Button variant="primary" disabled={Boolean(shown.fault)} onclick={() => confirm().catch(onrefuse)}>
          Import
        </Button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 240px;
    gap: var(--space-4);
    align-items: start;
  }

  @media (max-width: 700px) {
    .layout {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
