<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { counted } from '../../plan/text.ts';
  import type { Entry } from '../../storage/library/entry.ts';
  import { formatTime } from '../../workspace/plans/plan-library.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import Thumbnail from './Thumbnail.svelte';

  interface Props {
    entry: Entry;
    isOpen: boolean;
    onopen: () => void;
    onduplicate: () => void;
    ondelete: () => void;
  }

  const { entry, isOpen, onopen, onduplicate, ondelete }: Props = $props();
  const { name, fixtures, savedAt } = $derived(entry.versions[0]);
</script>

<li class={{ open: isOpen }}>
  <button type="button" aria-label="Open {name}" aria-current={isOpen} onclick={onopen}>
    <Thumbnail id={entry.id} outlines={entry.outlines} />
    <strong class="truncate" title={name}>{name}</strong>
  </button>
  <div class="row">
    <p class="grow muted small">{counted(fixtures, 'light')}{isOpen ? ' · open now' : ''}<br />{formatTime(savedAt)}</p>
    <IconButton label="Duplicate {name}" icon={Copy} onclick={onduplicate} />
    <IconButton label="Delete {name}" icon={Trash} onclick={ondelete} />
  </div>
</li>

<style>
  li {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--raised);
  }
  li:has(> button:hover) {
    background: var(--hover);
  }
  .open {
    border-color: var(--accent);
  }
  button {
    display: block;
    width: 100%;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large) var(--radius-large) 0 0;
    background: none;
    text-align: left;
    cursor: pointer;
  }
  strong {
    display: block;
    padding: var(--space-2) var(--space-2) 0;
    font-weight: 600;
  }
  .row {
    gap: 0;
    padding: 0 var(--space-1) var(--space-2) var(--space-2);
  }
</style>
