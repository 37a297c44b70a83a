<script lang="ts">
  import type { Snippet } from 'svelte';
  import { IMPORT_ACCEPT, importFiles } from '../../workspace/plans/importing.ts';
  import Button from '../widgets/Button.svelte';
  import type { Icon } from '../widgets/icon.ts';

  const { icon, onpicked, children }: { icon?: Icon; onpicked?: () => void; children: Snippet } = $props();
  let picker: HTMLInputElement;

  function importPicked(): void {
    const files = [...(picker.files ?? [])];
    // Or picking the same file again would change nothing.
    picker.value = '';
    if (!files.length) return;
    onpicked?.();
    void importFiles(files);
  }
</script>

<Button {icon} onclick={() => picker.click()}>{@render children()}</Button>
<input bind:this={picker} type="file" multiple hidden accept={IMPORT_ACCEPT} onchange={importPicked} />
