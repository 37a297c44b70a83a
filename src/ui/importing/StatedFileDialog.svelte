<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { StatedFormat } from '../../import/source-file.ts';
  import { withoutEnding } from '../../plan/text.ts';
  import { Importer } from '../../scene/model-import/importer.ts';
  import type { ImportDialogProps } from './dialog-props.ts';
  import StatedHomeDialog from './StatedHomeDialog.svelte';

  const { request, onclose, onrefuse }: ImportDialogProps = $props();
  const importer = new Importer(untrack(() => request.file));
  onDestroy(() => importer.close());
</script>

<StatedHomeDialog
  name={withoutEnding(request.file.name)}
  imported={(level) => importer.statedHome(request.format as StatedFormat, level)}
  {onclose}
  {onrefuse}
/>
