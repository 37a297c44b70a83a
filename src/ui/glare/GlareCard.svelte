<script lang="ts">
  import { ugrText } from '../../advice/glare/glare.ts';
  import { glareAnswer, type Inquiry, inquiry } from '../../workspace/light/inquiry.ts';
  import Card from '../inquiry/Card.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import GlaringLamps from './GlaringLamps.svelte';

  const POSTURES = [
    { value: 'standing', label: 'Standing' },
    { value: 'sitting', label: 'Sitting' },
  ] as const;

  const { question }: { question: Extract<Inquiry, { kind: 'glare' }> } = $props();
</script>

<Card title="Glare at this point">
  <p role="status">
    {#if $glareAnswer}
      {$glareAnswer.text}
      <span class="muted small">UGR {ugrText($glareAnswer.ugr)}, at worst when you look all round.</span>
    {:else}
      Looking round…
    {/if}
  </p>
  {#if $glareAnswer?.lamps.length}<GlaringLamps glare={$glareAnswer} />{/if}
  <Segmented
    label="Posture"
    value={question.posture}
    options={POSTURES}
    onchange={(posture) => inquiry.set({ ...question, posture })}
  />
</Card>
