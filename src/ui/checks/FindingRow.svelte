<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Finding } from '../../advice/checks/finding.ts';
  import { applyMend, type Mend } from '../../advice/checks/mend.ts';
  import { isAccepted } from '../../advice/checks/site-checks.ts';
  import { acceptFinding } from '../../advice/edits/guidance.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { attempt } from '../../workspace/notices.ts';
  import { selection } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { addSwitchByDoor } from '../../workspace/tools/switch-tool.ts';
  import Button from '../widgets/Button.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { finding }: { finding: Finding } = $props();
  const accepted = $derived(isAccepted($plan, finding));
  const Glyph = $derived(finding.severity === 'problem' ? TriangleAlert : Info);

  function show(): void {
    selection.set(finding.refs);
    showPlace(finding.positions, undefined, finding.storeyId);
  }

  function apply(mend: Mend): void {
    attempt(() => editor.edit(mend.label, (draft) => applyMend(draft, mend)));
  }

  function toggle(): void {
    editor.edit(`${accepted ? 'Reopen' : 'Accept'}: ${finding.title}`, (draft) =>
      acceptFinding(draft, finding.id, !accepted),
    );
  }
</script>

<li>
  <button type="button" class="list-button" onclick={show}>
    <span class={['glyph', accepted ? 'muted' : finding.severity]}><Glyph size={16} aria-hidden="true" /></span>
    <span class="grow"><strong>{finding.title}</strong> <span class="muted">{unbroken(finding.text)}</span></span>
  </button>
  <div class="row">
    {#if finding.kind === 'no-switch' && finding.circuitId && !accepted}
      <Button onclick={() => addSwitchByDoor('switch', finding.circuitId)}>Add by the door</Button>
    {/if}
    {#if finding.mend && !accepted}{@const mend = finding.mend}<Button onclick={() => apply(mend)}>
        {mend.label}
      </Button>{/if}
    <Button variant="quiet" onclick={toggle}>{accepted ? 'Reopen' : 'That is fine'}</Button>
  </div>
</li>

<style>
  li {
    margin-inline: calc(-1 * var(--space-2));
  }
  button {
    align-items: flex-start;
    overflow-wrap: anywhere;
  }
  strong {
    display: block;
    font-weight: 600;
  }
  .glyph {
    display: flex;
    margin-top: 1px;
  }
  .problem {
    color: var(--bad);
  }
  .note {
    color: var(--warning);
  }
  div {
    justify-content: flex-end;
    gap: var(--space-1);
    padding: 2px var(--space-2) 0;
  }
</style>
