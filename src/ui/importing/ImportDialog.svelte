<script lang="ts">
  import type { Component } from 'svelte';
  import { isStatedFormat } from '../../import/source-file.ts';
  import { importRequest, type ImportRequest } from '../../workspace/plans/importing.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { knownLength } from '../../workspace/tools/underlay-tools.ts';
  import { snapToUnderlays } from '../../workspace/underlays.ts';
  import type { ImportDialogProps } from './dialog-props.ts';
  import KnownLengthDialog from './KnownLengthDialog.svelte';

  $effect(snapToUnderlays);

  const close = (): void => importRequest.set(null);

  function refuse(error: unknown): undefined {
    close();
    notifyError(error);
  }

  async function dialogFor({ format }: ImportRequest): Promise<Component<ImportDialogProps>> {
    if (isStatedFormat(format)) return (await import('./StatedFileDialog.svelte')).default;
    const isFlat = format === 'dxf' || format === 'pdf' || format === 'picture';
    return (await (isFlat ? import('./TraceDialog.svelte') : import('./ModelDialog.svelte'))).default;
  }
</script>

{#each $importRequest ? [$importRequest] : [] as request (request)}
  {#await dialogFor(request).catch(refuse) then Shown}
    {#if Shown}<Shown {request} onclose={close} onrefuse={refuse} />{/if}
  {/await}
{/each}
{#each $knownLength ? [$knownLength] : [] as measured (measured)}<KnownLengthDialog {...measured} />{/each}
