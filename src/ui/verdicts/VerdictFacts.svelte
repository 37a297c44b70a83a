<script lang="ts">
  import { percent, roundedDown, type Verdict, wholeLux } from '../../advice/verdict.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import Facts from '../widgets/Facts.svelte';
  import Status from '../widgets/Status.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { verdict }: { verdict: Verdict | undefined } = $props();
</script>

<p class="row">
  <Status met={verdict?.met} />{verdict ? `${capitalised(unbroken(verdict.summary))}.` : 'Measuring…'}
</p>
{#if verdict}
  <Facts
    facts={[
      ['Mean', `${wholeLux(verdict.mean)} lx`],
      ['Darkest spot', `${wholeLux(verdict.min)} lx`],
      ['Uniformity', `${roundedDown(verdict.uniformity)}, limit ${verdict.minUniformity}`],
      [`Reaches ${verdict.targetLux} lx`, percent(verdict.coverage)],
    ]}
  />
{/if}
