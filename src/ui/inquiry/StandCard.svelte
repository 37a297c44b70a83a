<script lang="ts">
  import { personAlong, shareAlong, type Person } from '../../advice/own-shadow.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { TaskArea } from '../../plan/records/task-area.ts';
  import { plan } from '../../workspace/document.ts';
  import { inquiry, standAnswer } from '../../workspace/light/inquiry.ts';
  import Slider from '../widgets/Slider.svelte';
  import Card from './Card.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { area, person }: { area: TaskArea; person: Person } = $props();
  const share = $derived(shareAlong($plan, area, person));
  const move = (to: number): void =>
    inquiry.set({ kind: 'stand', areaId: area.id, person: personAlong($plan, area, to) });
</script>

<Card title="Standing at {nameOf(area)}">
  <p role="status">{unbroken($standAnswer?.text ?? 'Measuring…')}</p>
  <Slider
    label="Where you stand"
    value={share}
    step={0.02}
    text={share < 0.35 ? 'left' : share > 0.65 ? 'right' : 'middle'}
    oninput={move}
  />
</Card>
