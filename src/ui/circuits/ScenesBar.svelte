<script lang="ts">
  import Clapperboard from '@lucide/svelte/icons/clapperboard';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { addScene } from '../../advice/edits/scenes.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { activeSceneId, fadeToScene } from '../../workspace/scenes.ts';
  import { select } from '../../workspace/selection.ts';
  import Button from '../widgets/Button.svelte';
  import Popover from '../widgets/Popover.svelte';

  const USUAL_NAMES = ['Cooking', 'Dinner', 'Night'];

  let open = $state(false);
  let typed = $state('');
  const offered = $derived(
    USUAL_NAMES.find((name) => $plan.scenes.every((scene) => scene.name !== name)) ??
      `Scene ${$plan.scenes.length + 1}`,
  );

  function save(event: SubmitEvent): void {
    event.preventDefault();
    const name = typed.trim() || offered;
    fadeToScene(editor.edit(`Save the scene ${name}`, (draft) => addScene(draft, name)));
    [open, typed] = [false, ''];
  }

  function edit(id: string): void {
    open = false;
    select({ list: 'scenes', id });
  }
</script>

<div class="row bar" role="group" aria-label="Scenes">
  <Popover
    bind:open
    label="Save and edit scenes"
    icon={Clapperboard}
    text={$plan.scenes.length ? undefined : 'Save a scene'}
    side="top"
  >
    <form class="stack" onsubmit={save}>
      <label class="stack">
        <span>Set the dimmers as you like them, and keep that as a scene called:</span>
        <input type="text" autocomplete="off" placeholder={offered} bind:value={typed} />
      </label>
      <Button type="submit" variant="primary" disabled={!$plan.circuits.length && !$plan.daylight}>Save scene</Button>
    </form>
    {#if $plan.scenes.length}
      <ul class="plain-list">
        {#each $plan.scenes as scene (scene.id)}
          <li>
            <button type="button" class="list-button" aria-label="Edit {nameOf(scene)}" onclick={() => edit(scene.id)}>
              <span class="grow truncate">{nameOf(scene)}</span><Pencil size={14} aria-hidden="true" />
            </button>
          </li>
        {/each}
      </ul>
    {/if}
  </Popover>
  {#each $plan.scenes as scene (scene.id)}
    <Button pressed={$activeSceneId === scene.id} onclick={() => fadeToScene(scene.id)}>{nameOf(scene)}</Button>
  {/each}
</div>

<style>
  .bar {
    flex: none;
    gap: var(--space-1);
  }
</style>
